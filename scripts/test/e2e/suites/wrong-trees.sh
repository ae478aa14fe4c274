# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154 # the variables are those of guest/words.sh
# A wrong tree is refused with one message: one case for each stage of the probe. KUnit has all.
# trees: scripts/emulate/boards/boards.dts scripts/emulate/boards/wrong.dts
# runs on: stock 6.1 newest

refused() {
	watch_board "$1"
	! bind 2>/dev/null || fail "it was accepted"
	dmesg | grep -q ": /$1$2" || fail "the log has: $(dmesg)"
	[ "$(dmesg | grep "bcd-display $1:" | grep -vc 'probe.* failed with error')" = 1 ] ||
		fail "more than one message: $(dmesg)"
	dmesg | grep -q 'expected' || fail "it does not say what was expected"
}

check "a tree with three data lines is refused" refused three-data-lines ': data-gpios: has 3 lines'
check "a tree with a pin that the controller lacks is refused" \
	refused no-such-pin '/digits/digit@0: strobe-gpios: cannot get entry 0'
check "a tree whose PWM is too fast is refused" refused fast-pwm ': pwms: the period is 1000000 ns'
