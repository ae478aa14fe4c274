#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# usage: run.sh [PATTERN]
#
# Tests the command on the host, where a folder of plain files stands in for sysfs.
# Prints "ok" or "not ok" for each test. BCD_SEED picks other random cases.

# shellcheck source=scripts/lib/common.sh
. "$(dirname "$0")/../../lib/common.sh"

# build FOLDER FLAG...
build() {
	step "Building the command, $1" make -C "$ROOT/scripts/tools/bcd-display" "OUT=$work/$1" \
		"CPPFLAGS=-DSYSFS='\"$work/sys\"' -DKERNEL_LOG='\"$work/sys/kmsg\"'" \
		"CFLAGS=-Wall -Wextra -Werror ${*:2}"
}

need_packages make gcc libc6-dev python3 systemd groff-base
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

build sanitized -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
build plain -O2
for name in fake-clock hanging-read; do
	gcc -Wall -Wextra -Werror -shared -fPIC -o "$work/$name.so" "$ROOT/scripts/test/command/$name.c"
done
BCD_WORK=$work /usr/bin/python3 -B "$ROOT/scripts/test/command/main.py" "$@"
