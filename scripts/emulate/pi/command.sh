# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Builds the bcd-display command for the emulated Pi. It follows pi.sh.

# make_command COMPILER
make_command() {
	step "Building the command for the emulated Pi" make -C "$ROOT/scripts/tools/bcd-display" \
		"OUT=$PWD" "CC=$1" 'CFLAGS=-O2 -Wall -Wextra -Werror' LDFLAGS=-static
}

# build_command KERNEL
build_command() {
	local key

	key=$(fingerprint "$ROOT"/scripts/tools/bcd-display \
		"$ROOT"/drivers/auxdisplay/bcd-display/{chips.?,text,tree})
	build_once "command-$(guest_arch "$1")" "$key" make_command "$(guest_compiler "$1")"
}
