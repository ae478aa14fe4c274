# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154 # the variables are those of guest/words.sh
# The clock of the bcd-display command, as time passes. The host judges each text that it writes.
# trees: scripts/emulate/boards/boards.dts scripts/test/command/boards.dts
# prepare: scripts/test/command/add-command.sh
# cores: 1
# runs on: stock

# shellcheck source=scripts/test/command/words.sh
. /command-words

# tells BOARD TIME VIEW OPTION...
tells() {
	local view=$3

	use "$1"
	set_time "2030-01-01 $2"
	shift 3
	start clock "$@"
	pins_show "$view"
}
# The driver joins no two numbers, but must take each of these forms for a time.
check "clock, with a colon" tells clock 07:05:00 07:05
check "clock, on plain digits" tells plain 19:05:00 1905
check "clock, 12 hours" tells clock 19:05:00 ' 7:05' --12-hour
check "clock, with a point for a colon" tells led 19:05:00 19.05
check "clock, on a half digit" tells meter 22:05:00 10.05
check "clock, with seconds" tells six-digits 19:05:09 19:05:09
check "clock, without seconds" tells six-digits 19:05:09 '  19:05' --no-seconds
check "clock, with gaps for colons" tells eight 19:05:09 '19 05 09'
check "clock, with a year on dark colons" tells six-digits 19:05:30 300101 --date ymd

# Setting the time starts a second. The clock is started in the middle of one.
on_the_second() {
	use six-digits
	set_time '2030-01-01 23:59:57'
	rest 0.5
	in_background bcd-display clock
	rest 2.44
	mark
	rest 0.1
	measure
	expect views = '|23:59:59|00:00:00|'
}
check "clock ticks on the second" on_the_second

blinks() {
	tells clock 09:59:59 ' 9:59' --blink --12-hour
	during 1.6 '| 9:59| 959|10:00|1000|'
}
check "clock blinks its colon, and no digit moves" blinks

steps() {
	tells led-clock 12:00:00 12:00
	set_time '2030-01-01 15:30:58'
	after 0.05 15:30
	set_time '2029-06-01 08:15:58'
	after 0.05 08:15
	after 2 08:16
	set_time '2040-01-01 01:02:00'
	after 0.05 01:02
}
check "clock follows steps of the system clock, both ways and past 2038" steps

# crosses UTC-TIME VIEWS
crosses() {
	use led-clock
	export TZ=CET-1CEST,M3.5.0,M10.5.0/3
	set_time "$1"
	start clock
	during 3 "$2"
}
check "clock goes into summer time" crosses '2030-03-31 00:59:58' '|01:59|03:00|'
check "clock comes out of summer time" crosses '2030-10-27 00:59:58' '|02:59|02:00|'

cycles() {
	tells nixie 12:09:58 12:09 --cycle 10m
	during 5 '|12:09|0000|1111|2222|3333|4444|5555|6666|7777|8888|9999|12:10|'
	during 590 '|12:10|12:11|12:12|12:13|12:14|12:15|12:16|12:17|12:18|12:19|'
}
check "clock cycles every cathode, as often as asked" cycles

cycles_scanned() {
	local view

	tells scanned-tubes 12:09:59 12.09 --cycle 10m
	mark
	rest 3.5
	measure
	for view in 0.0.0.0. 1.1.1.1. 8.8.8.8. 9.9.9.9. 12.10; do
		reading views | grep -qF "|$view|" || fail "$view is not among $(reading views)"
	done
}
check "clock cycles the points of scanned tubes too" cycles_scanned

date_and_back() {
	tells led-clock 09:05:29 ' 9:05' --date dmy --no-leading-zero
	after 0.8 ' 9:05'
	after 0.2 01.01
	after 2.8 01.01
	after 0.2 ' 9:05'
}
check "clock shows the date for three seconds" date_and_back

night() {
	export TZ=NPT-5:45
	tells nixie 17:14:58 22:59 --night 23:00-00:30 --cycle 24h
	during 5403 '|22:59|    |00:30|'
}
check "clock is blank for the night, and runs no cycle in it" night

midnight_cycle() {
	export TZ=NPT-5:45
	tells nixie 18:14:59 23:59 --cycle 24h
	after 1.1 1111
}
check "clock counts a day's cycle from local midnight" midnight_cycle

# lit_for PERCENT: of the time, within two in a hundred.
lit_for() {
	mark
	rest 0.2
	measure
	expect most_lit_ppm -ge $((($1 - 2) * 10000))
	expect most_lit_ppm -le $((($1 + 2) * 10000))
}

dims() {
	use dimmed
	bcd-display brightness 75%
	set_time '2030-01-01 06:59:58'
	start clock --night 23:00-07:00 --night-brightness 25%
	lit_for 25
	unbind
	bind
	rest 0.1
	lit_for 25
	rest 1.5
	lit_for 75
}
check "clock is dimmed for the night, across a rebind too, and bright again in the morning" dims

unset_time() {
	use led-clock
	set_time '1970-01-02 00:00:00'
	start clock
	pins_show ----
	set_time '2030-01-01 12:00:00'
	after 0.1 12:00
}
check "clock shows dashes in 1970, until the time is set" unset_time

blinks_in_doubt() {
	tells led-clock 12:00:00 12:00 --unsynced blink
	during 1 '|12:00|    |12:00|'
	synchronise
	during 2 '|12:00|'
}
check "clock blinks a time in doubt, until the kernel counts it as synchronised" blinks_in_doubt

blank_in_doubt() {
	tells led-clock 12:00:00 '    ' --unsynced blank
	set_time '2030-01-01 12:34:00'
	after 0.1 12:34
	sleeps_for 50 "$pid"
}
check "clock hides a time in doubt, until it is set by hand" blank_in_doubt
