# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154 # the variables are those of guest/words.sh
# Open-drain lines, and the lines that the display itself exports.
# trees: scripts/emulate/boards/boards.dts scripts/emulate/boards/odd-lines.dts
# runs on: debug 6.1 newest

# open_drain BOARD DEVICE
open_drain() {
	odd_controller
	use "$1" "$2"
	for text in 7878 1234; do
		echo $text >"$message"
		shows $text
	done
	[ "$(cat "$ODD/turns")" -ge 30 ] || fail "no line was turned"
	expect_file "$ODD/atomic_turns" 0
}
check "open-drain lines of glass are turned only where they may sleep" open_drain plain drained-glass
check "open-drain lines of LEDs are turned only where they may sleep" open_drain at-5v drained-leds

hog_and_names() {
	use icons hogged
	shows '    _*'
	grep -q '(battery ' /sys/kernel/debug/gpio || fail "the line has no name"
}
check "exported lines can be named, and hogged" hog_and_names

# The remedy of Documentation/troubleshooting.md
icons_after_rebinding() {
	local leds=/sys/bus/platform/drivers/leds-gpio

	use icons
	echo icon-leds >$leds/bind
	unbind
	bind
	[ ! -e $leds/icon-leds ] || echo icon-leds >$leds/unbind
	echo icon-leds >$leds/bind
	echo 1 >/sys/class/leds/battery/brightness
	shows '    *_'
	echo icon-leds >$leds/unbind
}
check "icons work again once gpio-leds is bound again too" icons_after_rebinding
