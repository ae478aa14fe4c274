# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154 # the variables are those of guest/words.sh
# Text through each line-display core to the pins: one case of each kind. KUnit has the rest.
# runs on: stock kernel-core debug-hosts 6.1-hosts newest-hosts zero

text_case() {
	use "$1"
	echo 8888 >"$message"
	put "$2"
	shows "$3"
}

check "a time lights its colon" text_case clock '7:30\n' ' 7:30'
check "a reading lights the sign, half digit and point" text_case meter '-1.999\n' '[-]1.999'
check "UTF-16, with its NULs, gets through the core" \
	text_case plain '\xfe\xff\x22\x12\x007\x00\n' '  -7'
check "an empty line blanks the display" text_case plain '\n' '    '
check "a score does not join into one number" text_case plain '3:1\n' ' 3 1'
check "a number whose point cannot be drawn shows as dashes" text_case plain '12.34\n' ----
check "a number whose multiplier cannot be drawn shows as dashes" text_case clock '1.2k\n' ----

set_step() {
	echo "$1" >"$device/linedisp/scroll_step_ms"
}

scrolls() {
	use plain
	set_step 200
	echo 12345 >"$message"
	cat "$device/shown" >/dev/null
	mark
	sleep 2.1
	measure
	expect views = '|1234|2345|345 |45  |5   |    |   1|  12| 123|1234|2345|'
}
check "a long text scrolls off and comes round" scrolls

same_text_again() {
	use plain
	set_step 200
	in_background writer "$message" 50000 123456
	sleep 0.75
	measure
	case $(reading views) in *'|1234|2345|3456|456 |') ;; *) fail "saw $(reading views)" ;; esac
}
check "writing the same text does not restart its scrolling" same_text_again

counter() {
	use plain
	set_step 200
	in_background writer "$message" 100000 10000 10100 10200
	sleep 0.5
	mark
	sleep 2.5
	measure
	case $(reading views) in *'|00 '*'|  1'*) ;; *) fail "saw $(reading views)" ;; esac
}
check "a counter past 9999 keeps moving" counter

largest_step() {
	use plain
	set_step 4294967295
	echo 123456 >"$message"
	shows 1234
	sleep 3
	shows 2345
}
check "a long number moves within 3 s at the largest scroll_step_ms" largest_step

scrolling_off() {
	use meter
	set_step 0
	echo 12345 >"$message"
	shows ' ---'
	logged 'too long'
	expect_file "$device/status" too-long
	set_step 200
	shows ' 123'
	expect_file "$device/status" scrolling
	set_step 0
	sleep 0.3
	shows ' ---'
	expect_file "$device/status" too-long
}
check "with scroll_step_ms at 0, long text is dashes" scrolling_off

longest_message() {
	use plain
	set_step 8
	put "$(printf '1%04091d2345' 0)"
	sleep 0.1
	shows 0000
}
check "a message of 4096 bytes arrives as one" longest_message

logs_once() {
	use plain
	in_background writer "$message" 10000 21Z 22Z 23Z
	sleep 0.2
	expect_file "$device/status" no-letter
	[ "$(dmesg | grep -c 'left blank')" = 1 ] || fail "the log: $(dmesg | tail -n 3)"
	! dmesg | grep -q Z || fail "the log has the user's bytes"
}
check "the log names a lost letter once, and never holds the text" logs_once

own_map() {
	use plain
	echo 1K >"$message"
	shows '  1 '
	cat "$device/linedisp/map_seg7" >/tmp/map
	printf '\166' | dd of=/tmp/map bs=1 seek=75 conv=notrunc 2>/dev/null
	dd if=/tmp/map of="$device/linedisp/map_seg7" 2>/dev/null
	shows '  1 '
	echo 1K >"$message"
	shows '  1H'
	! echo short 2>/dev/null >"$device/linedisp/map_seg7" || fail "a short map was taken"
}
check "map_seg7 takes effect on the next text" own_map

files() {
	use meter
	case $(readlink "$device/linedisp") in linedisp.[0-9]*) ;; *) fail "no link" ;; esac
	expect_file "$device/linedisp/scroll_step_ms" 500
	! set_step fast 2>/dev/null || fail "a step that is no number was taken"
	set_step 100
	sleep 2
	shows '    '
	echo ' +1,5' >"$message"
	expect_file "$message" ' +1,5'
}
check "linedisp is a link, its files read back, and no banner ever shows" files

layout() {
	use meter
	expect_file "$device/layout" -1.8.8.8
	cat "$device/layout" >"$message"
	shows '[-]1.8.8.8'
}
check "layout is all that a meter can light" layout

our_files() {
	only_with_our_core
	use meter
	expect_file "$device/linedisp/num_chars" 4
	expect_file "$message" ''
	set_step 250
	expect_file "$device/linedisp/scroll_step_ms" 250
}
check "our core has num_chars, and starts with an empty message" our_files
