# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154 # the variables are those of guest/words.sh
# The bcd-display command, where it does one thing and exits.
# trees: scripts/emulate/boards/boards.dts scripts/test/command/boards.dts
# prepare: scripts/test/command/add-command.sh
# runs on: stock

# shellcheck source=scripts/test/command/words.sh
. /command-words

# gives STATUS VIEW ARGUMENT...
gives() {
	local status=$1 view=$2

	shift 2
	exits "$status" bcd-display "$@"
	shows "$view"
}

show_and_clear() {
	use clock
	gives 0 12:34 show 12:34
	gives 0 '  -3' show -3
	gives 0 -H1- show -- -HI-
	gives 0 '    ' clear
	exits 0 bcd-display show 123456
	expect_file "$device/status" scrolling
}
check "show and clear" show_and_clear

# refuses BOARD TEXT VIEW WORDS...
refuses() {
	use "$1"
	gives 1 "$3" show "$2"
	shift 3
	says "$@"
}
check "show explains a missing point" refuses plain 12.34 ---- 'no point' bcd-points
check "show explains a half digit" refuses meter 2000 ' ---' 'half digit' --scale
check "show explains a multiplier" refuses clock 1.2k ---- 'changes the value' 'plain digits'
check "show explains missing letters" refuses led HELP '    ' 'no shape' CD4056B

too_long() {
	use plain
	echo 0 >"$device/linedisp/scroll_step_ms"
	gives 1 ---- show 12345
	says 'too long' scroll_step_ms
}
check "show explains text that cannot scroll" too_long

numbers_on_clock() {
	use clock
	gives 0 21.70 number 21.700000000000003
	gives 0 48.31 number --scale 0.001 48312
	gives 1 ---- number unavailable
	says "'unavailable' is not a number"
}
check "number rounds to the points of a display" numbers_on_clock

numbers_on_plain() {
	use plain
	gives 0 '  22' number 21.7
	gives 0 -999 number -999.4
	gives 1 ---- number 10000
	says 'does not fit' 8888
	gives 1 ---- number -999.5
	expect_file "$device/linedisp/scroll_step_ms" 500
	during 0.6 "|----|"
}
check "number rounds to plain digits, and never scrolls" numbers_on_plain

numbers_on_meter() {
	use meter
	gives 0 ' 2.35' number 2.3456
	gives 0 '[-]1.999' number -1.9994
	gives 0 '[-] 2.00' number -1.9995
	gives 0 ' .123' number 0.1234
	gives 1 ' ---' number 2000
	gives 1 ' ---' number -2000
}
check "number uses a sign and a half digit" numbers_on_meter

no_minus() {
	use led
	gives 0 '  1.5' number 1.5
	gives 1 '    ' number -1.5
	says pin_minus
	gives 0 '  0.0' number --decimals 1 -0.04
	gives 1 '    ' number nan
}
check "number blanks a display that has no minus and no dash" no_minus

# A 7447 has no dash, and its spare codes are odd shapes.
numbers_on_ttl() {
	use sn7447
	gives 0 '  22' number 21.7
	gives 1 '    ' number unavailable
}
check "number leaves a 7447 blank when it has no reading" numbers_on_ttl

# dims VALUE PERCENT: the pins are lit for that share of the time, within one in a hundred.
dims() {
	exits 0 bcd-display brightness "$1"
	[ "$(bcd-display brightness)" = "$2%" ] || fail "$1 gives $(bcd-display brightness)"
	observe 1
	expect most_lit_ppm -ge $((($2 - 1) * 10000))
	expect most_lit_ppm -le $((($2 + 1) * 10000))
}

brightness() {
	use dimmed
	bcd-display show 8888
	dims 50% 50
	# The nearest of the 32 levels
	dims +10% 59
	dims 0% 0
	exits 0 bcd-display show 1
	says 'the brightness is 0'
}
check "brightness sets how long the LEDs are lit" brightness

no_dimmer() {
	use plain
	exits 1 bcd-display brightness 50%
	says 'cannot be dimmed' dimming
}
check "brightness says what dimming needs" no_dimmer

several() {
	use second
	use plain
	exits 2 bcd-display show 1
	says '-d: plain, second'
	exits 1 bcd-display -d third show 1
	says "no display 'third'" 'plain, second'
	gives 0 '  12' -d plain show 12
	watch_board second
	gives 0 34 number 34 -d second
}
check "-d picks among several displays" several

status() {
	use clock
	bcd-display show 12:3.4
	exits 0 bcd-display -d clock status
	head -n 4 /tmp/said >/tmp/picture
	expect_file /tmp/picture 'clock
       _     _
    |  _| o  _| |_|
    | |_  o  _|.  |'
	says '"12:3.4"' 8.8.:8.8 'data        GPIO 5 6 13 19' 'phase       GPIO 18' \
		'4th digit   CD4056B, strobe GPIO 23 (position 3)' 'CD4054B, strobe GPIO 24' \
		'OUT4: colon after the 2nd digit (position 1)'
	exits 0 bcd-display -d clock status --json
	says '"shown": "12:3.4", "status": "drawn", "layout": "8.8.:8.8", "problem": null'
}
check "status draws the display, and names its chips and pins" status

scanned() {
	use scanned
	exits 0 bcd-display -d scanned status
	says 'select GPIO 27 22 23 24' 'brightness  100%'
}
check "status names a scan, and the brightness" scanned

failed_probe() {
	watch_board no-chips
	! bind 2>/dev/null || fail "a display with no chip has bound"
	exits 1 bcd-display -d no-chips status
	says 'no-chips is not bound' 'probe did not succeed' expected
	exits 1 bcd-display show 1
	says 'no display is bound'
}
check "status gives the cause of a failed probe" failed_probe

no_module() {
	local status=0

	rmmod bcd_display
	bcd-display -d plain status >/tmp/said || status=$?
	load bcd-display
	[ $status = 1 ] || fail "it exits with $status"
	says 'modprobe bcd-display'
}
check "status says that the module is not loaded" no_module

as_pi() {
	su pi -c "bcd-display $*"
}

# The udev rule itself is tested where it is installed.
group() {
	only_with_our_core
	use dimmed
	exits 0 as_pi status
	exits 1 as_pi show 1
	says 'no gpio group' groupadd
	echo gpio:x:997: >>/etc/group
	exits 1 as_pi clock
	says 'udev rule'

	chgrp gpio "$message" "$device"/leds/*/brightness
	chmod g+w "$message" "$device"/leds/*/brightness
	exits 1 as_pi brightness 50%
	says 'not in the gpio group' usermod

	sed -i 's/^gpio:.*/&pi/' /etc/group
	exits 0 as_pi number 4.25
	shows ' 4.25'
	exits 0 as_pi brightness 0%
	after 0.1 '    '
}
check "each step to the gpio group is named, and the group is enough" group
