#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# usage: run.sh [PATTERN]
#
# Tests "bcd-display config" on the host, and prints "ok", "not ok" or "skip" for each test.
# It merges with the dtmerge that is on the PATH, or else with the project's stand-in.

# shellcheck source=scripts/lib/common.sh
. "$(dirname "$0")/../../lib/common.sh"
# shellcheck source=scripts/emulate/pi/pi.sh
. "$ROOT/scripts/emulate/pi/pi.sh"
# shellcheck source=scripts/test/overlays/configurations.sh
. "$ROOT/scripts/test/overlays/configurations.sh"

TESTS=$ROOT/scripts/test/config
PATTERN=${1:-}
failures=0
# A sanitizer's finding must not pass for a mistake in config.txt.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99

fail() {
	echo "$*"
	exit 1
}

# check TITLE COMMAND...: it gets a fresh boot folder, and a board that runs no display.
check() {
	local status

	[[ $1 == *"$PATTERN"* ]] || return 0
	rm -rf "${work:?}"/{boot,sys}
	cp -r "$work"/fresh/{boot,sys} "$work"
	set +e
	(set -e && "${@:2}") >"$work/log" 2>&1 </dev/null
	status=$?
	set -e
	case $status in
	0) echo "ok $1" ;;
	77) echo "skip $1: $(cat "$work/log")" ;;
	*) echo "not ok $1: $(cat "$work/log")" && failures=$((failures + 1)) ;;
	esac
}

# configure LINE...: the whole of config.txt
configure() {
	printf '%s\n' "$@" >"$boot/config.txt"
}

# exits STATUS ARGUMENT...: keeps what the command has printed, for "says".
exits() {
	local status=0

	"$work/bcd-display" "${@:2}" >"$work/said" 2>&1 || status=$?
	said=$(tr -s ' \n' ' ' <"$work/said")
	[ $status = "$1" ] || fail "'${*:2}' exits with $status, not $1: $said"
}

# says WORDS...: but none of those that start with a !
says() {
	local words

	for words; do
		case $words in
		!*) [[ $said != *"${words#!}"* ]] || fail "'${words#!}' is in: $said" ;;
		*) [[ $said == *"$words"* ]] || fail "'$words' is not in: $said" ;;
		esac
	done
}

# judges LINES STATUS WORDS...: a semicolon ends each line.
judges() {
	configure "${1//;/$'\n'}"
	exits "$2" config
	says "${@:3}"
}

prepare() {
	local fresh=$work/fresh/boot/firmware tree=$work/fresh/sys/firmware/devicetree/base

	mkdir -p "$tree"
	printf '%s\0' raspberrypi,3-model-b brcm,bcm2837 >"$tree/compatible"
	compile_overlays "$fresh/overlays"
	compile_overlay "$TESTS/sensor-overlay.dts" "$fresh/overlays/sensor.dtbo" -q
	compile_overlay "$TESTS/board.dts" "$fresh/bcm2710-rpi-3-b.dtb" -q

	make -C "$ROOT/scripts/tools/bcd-display" "OUT=$work" \
		"CPPFLAGS=-DSYSFS='\"$work/sys\"' -DBOOT='\"$work/boot\"'" \
		'CFLAGS=-Wall -Wextra -Werror -fsanitize=address,undefined -fno-sanitize-recover=all'
}

prepare_host python3
prepare_kernel stock
command -v dtmerge >/dev/null || PATH=$(build_dtmerge):$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
boot=$work/boot/firmware
step "Building the command, and a boot folder" prepare

while IFS=$'\t' read -ra fields; do
	check "config: ${fields[0]}" judges "${fields[@]:1}"
done < <(grep -v '^#' "$TESTS/cases.tsv")

# shellcheck source=scripts/test/config/files.sh
. "$TESTS/files.sh"
# shellcheck source=scripts/test/config/trees.sh
. "$TESTS/trees.sh"
# shellcheck source=scripts/test/config/status.sh
. "$TESTS/status.sh"
((!failures))
