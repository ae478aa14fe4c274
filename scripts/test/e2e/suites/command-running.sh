# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154 # the variables are those of guest/words.sh
# The bcd-display command, where it goes on running: signals, rebinds, readings and turns.
# trees: scripts/emulate/boards/boards.dts scripts/test/command/boards.dts
# prepare: scripts/test/command/add-command.sh
# cores: 1
# runs on: stock

# shellcheck source=scripts/test/command/words.sh
. /command-words

# sleeps ARGUMENT...
sleeps() {
	use led-clock
	set_time '2030-01-01 12:00:00'
	start "$@"
	feed 1
	sleeps_for 55 "$pid"
}
check "clock sleeps until the next minute" sleeps clock
check "number sleeps until the next line" sleeps number --timeout 1m

# blanks SIGNAL STATUS ARGUMENT...
blanks() {
	local signal=$1 status=$2

	shift 2
	echo 1234 >"$message"
	start "$@"
	feed 5678
	kill "-$signal" "$pid"
	ends_with "$status"
	shows '    '
}

signals() {
	use plain
	echo 250 >"$device/linedisp/scroll_step_ms"
	blanks TERM 143 "$@"
	blanks INT 130 "$@"
	blanks HUP 129 "$@"
	expect_file "$device/linedisp/scroll_step_ms" 250
}
echo 1 >/tmp/reading
check "a signal blanks a clock" signals clock
check "a signal blanks a countdown" signals countdown 5m
check "a signal blanks a number from a pipe" signals number
check "a signal blanks a number from a file" signals number --file /tmp/reading

# rebinds VIEW ARGUMENT...
rebinds() {
	local view=$1

	shift
	use clock
	set_time '2030-01-01 12:00:00'
	start "$@"
	feed 21.5
	unbind
	after 1 '    '
	bind
	after 0.1 "$view"
	rmmod bcd_display
	after 1 '    '
	load bcd-display
	bind
	after 0.1 "$view"
}
check "clock comes back when the driver is bound again" rebinds 12:00 clock
check "number comes back when the driver is bound again" rebinds ' 21.5' number

line_while_unbound() {
	use clock
	start number
	feed 1
	unbind
	feed 2
	says 'no longer bound'
	bind
	after 0.1 '   2'
}
check "a reading that comes while the driver is unbound is not lost" line_while_unbound

late_permission() {
	use clock
	give_to_group
	start_as_pi number --file /tmp/reading --interval 1h
	after 0.1 '   1'
	unbind
	bind
	after 0.2 '    '
	give_to_group
	after 0.6 '   1'
}
check "after a bind, it waits for its permission to come back" late_permission

lines() {
	use clock
	start number
	feed 21.55
	pins_show 21.55
	feed unavailable
	pins_show ----
	feed "$(printf '%s\r' -3)"
	pins_show '  -3'
	says "line 2: 'unavailable' is not a number"
	exec 3>&-
	ends_with 1
	shows '  -3'
}
check "number shows each line, goes on after a bad one, and leaves the last" lines

flood() {
	use clock
	seq 9999 >/tmp/flood
	exits 0 timeout 5 sh -c 'exec bcd-display number </tmp/flood'
	shows 9999
}
check "number keeps up with lines that come faster than the glass" flood

times_out() {
	use led-clock
	start number --timeout 1m
	after 60 ----
	feed 1
	after 59 '   1'
	feed 2
	after 59 '   2'
	after 1 ----
	says 'no new reading'
	feed 3
	exec 3>&-
	after 59 '   3'
	ends_with 1
	shows ----
}
check "--timeout shows dashes before the first line, in a pause, and after the last" times_out

file() {
	use led-clock
	echo 48312 >/tmp/sensor
	start number --scale 0.001 --file /tmp/sensor --interval 10 --timeout 25
	pins_show 48.31
	echo -400 >/tmp/sensor
	after 9 48.31
	after 1 -0.40
	after 14 -0.40
	after 2 ----
	echo 5000 >/tmp/sensor
	after 10 5.000
	rm /tmp/sensor
	after 10 ----
	says '/tmp/sensor: No such file'
}
check "number reads a file at its interval, and minds when it is old or gone" file

emptied_file() {
	use led-clock
	echo 1 >/tmp/sensor
	start number --file /tmp/sensor --interval 0.1 --timeout 2
	after 1 '   1'
	: >/tmp/sensor
	after 0.5 '   1'
	after 0.7 ----
}
check "a file that is emptied keeps its reading until the timeout, and no longer" emptied_file

kernel_file() {
	use led-clock
	start number --file "$device/linedisp/scroll_step_ms" --timeout 2
	during 10 '| 500|'
}
check "a file of the kernel's is never old" kernel_file

# With no program to answer it, FUSE leaves each look into the folder hanging in the kernel.
hanging_file() {
	use led-clock
	mkdir -p /tmp/remote
	ln -sf "$device/linedisp/scroll_step_ms" /tmp/remote/sensor
	start number --file /tmp/remote/sensor --timeout 3
	exec 4<>/dev/fuse
	mount -t fuse -o fd=4,rootmode=40000,user_id=0,group_id=0 none /tmp/remote
	after 2.5 ' 500'
	after 0.6 ----
	kill "$pid"
	ends_with 143
	shows '    '
}
check "a read that hangs in the kernel stops neither the timeout nor a signal" hanging_file

steady_meter() {
	use led-clock
	start number --offset -100 --scale 0.5 --range 0:84 --deadband 0.2 --decimals 1 --fixed \
		--hold --timeout 10
	mark
	feed 144
	feed 144.3 270 '404 Not Found'
	feed 144.4
	rest 5
	feed nan
	rest 4.7
	pins_show ' 22.2'
	after 0.2 ----
	expect views = '| 22.0| 22.2|----|'
}
check "a meter with every option holds steady, until its last good reading is old" steady_meter

quiet_logs() {
	use meter
	save_log
	start number
	feed 2000 2001 2002
	shows ' ---'
	said_once 'does not fit'
	expect_file "$device/status" drawn
	[ -z "$(dmesg)" ] || fail "the kernel logs: $(dmesg)"
}
check "values that do not fit cost one line of the command's, and none of the kernel's" quiet_logs

counts_down() {
	use clock
	start countdown 3
	mark
	ends_with 0
	rest 0.1
	measure
	expect views = '| 0:03| 0:02| 0:01| 0:00|'
}
check "countdown goes through 0:00, and exits" counts_down

uptime_cs() {
	sed 's/ .*//; s/\.//' /proc/uptime
}

no_drift() {
	local began took

	use led-clock
	began=$(uptime_cs)
	start countdown 10m
	pins_show 10:00
	set_time '2020-01-01 00:00:00'
	ends_with 0
	took=$(($(uptime_cs) - began))
	[ $((took >= 60000 && took <= 60005)) = 1 ] || fail "it took $took hundredths of a second"
	shows ' 0:00'
}
check "countdown does not drift, and ignores a step of the system clock" no_drift

# counts_from BOARD TIME VIEW
counts_from() {
	use "$1"
	start countdown "$2"
	pins_show "$3"
}
check "countdown, with hours" counts_from six-digits 1h30m ' 1:30:00'
check "countdown, with no room for hours" counts_from clock 1h30m 90:00
check "countdown, on plain digits" counts_from plain 5m '5 00'
check "countdown, on two digits" counts_from second 45 45

shows_lines() {
	use led-clock
	start show
	printf 12 >&3
	after 0.1 '    '
	feed :34
	pins_show 12:34
	printf 56 >&3
	exec 3>&-
	ends_with 1
	shows 12:34
}
check "show draws each whole line of a pipe, and no half of one" shows_lines

# outlasts_input ARGUMENT...
outlasts_input() {
	use led-clock
	start "$@" --for 5
	feed 42
	exec 3>&-
	after 4.7 '  42'
	after 0.2 '    '
	ends_with 0
}
check "show --for outlasts its input, and ends blank" outlasts_input show
check "number --for outlasts its input, and ends blank" outlasts_input number

interrupts_clock() {
	use led-clock
	set_time '2030-01-01 12:00:57'
	start clock
	mark
	bcd-display countdown 2
	rest 0.1
	bcd-display show --blink --for 1.4 8888
	rest 0.1
	bcd-display number --for 1 21.5
	rest 0.1
	measure
	expect views = '| 0:02| 0:01|12:00|8888|    |8888|12:01| 21.5|12:01|'
}
check "a countdown, a blinking text and a number each interrupt a clock" interrupts_clock

hidden_sleeps() {
	local clock

	use led-clock
	set_time '2030-01-01 12:00:00'
	start clock --blink
	clock=$pid
	start show --for 1h 8888
	rest 0.5
	sleeps_for 69.4 "$clock"
	pins_show 8888
	exits 0 su pi -c 'bcd-display -d led-clock status'
	says "show --for 1h 8888 (process $pid)" "clock --blink (process $clock)"
	kill -KILL "$pid"
	after 0.05 12:01
}
check "a hidden clock sleeps, status names it, and it is back after kill -9" hidden_sleeps

piped_once() {
	use led-clock
	set_time '2030-01-01 12:00:00'
	start clock
	rest 0.5
	echo 21 | bcd-display -d led-clock number
	after 2 '  21'
}
check "one piped reading stands over a running clock, as a plain write does" piped_once

plain_write() {
	use led-clock
	set_time '2030-01-01 12:00:00'
	start clock --for 70
	echo 42 >"$message"
	after 59 '  42'
	after 1 12:01
	ends_with 0
	shows '    '
}
check "echo stands until the clock's next minute, and --for ends the clock blank" plain_write

turns_across_rebind() {
	use led-clock
	give_to_group
	start show --for 1h 1111
	start_as_pi show --for 0.2 2222
	during 0.3 '|2222|1111|'
	start_as_pi show --for 1h 2222
	unbind
	mark
	bind
	rest 0.2
	give_to_group
	rest 2
	measure
	expect views = '|    |2222|'
	kill -KILL "$pid"
	after 0.05 1111
}
check "root and a member of the group take turns, and keep them across a rebind" turns_across_rebind

no_right_no_turn() {
	use led-clock
	start show --for 1h 1111
	exits 1 su pi -c 'bcd-display show --for 1h 2222'
	give_to_group
	start_as_pi show --for 1h 2222
	unbind
	bind
	after 1.1 1111
}
check "a user who may not write, or no longer may, does not hold the display" no_right_no_turn
