# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154 # the variables are those of guest/words.sh
# Multiplexing and dimming. The models count a ghost as a violation. KUnit has more cases.
# runs on: stock debug

brightness() {
	echo "$1" >"/sys/class/leds/$board::backlight/brightness"
}

check "one CD4543B scans four digits, with points" draws scanned 1.23.4 1.23.4

even() {
	draws "$1" 8888 8888
	expect_even_scan 2
	expect_near scan_millihertz "${2}000"
}
check "each scanned digit is lit a quarter of the time" even scanned 200

dims() {
	draws "$1" 8888 8888
	expect_file "/sys/class/leds/$1::backlight/max_brightness" 32
	brightness 8
	observe 1
	expect least_lit_ppm -ge 235000
	expect most_lit_ppm -le 265000
	brightness 0
	sleep 0.1
	pins_show '    '
	expect_no_timer
}
check "the blanking line dims LEDs, and zero brightness needs no timer" dims dimmed

tubes() {
	[ "$KERNEL" != debug ] || skip "its checkers lengthen the gap"
	draws scanned-tubes 8888 8888
	observe 1
	expect dark_gap_ns -lt 220000
	expect_near scan_millihertz 200000
}
check "multiplexed tubes are dark for 200 us between turns" tubes

trigger() {
	draws "$1" 1234 1234
	brightness 0
	echo timer >"/sys/class/leds/$1::backlight/trigger"
	sleep 0.2
	mark
	sleep 1.5
	measure
	expect views = '|1234|    |1234|    |'
}
check "an LED trigger blinks a scanned display" trigger scanned
