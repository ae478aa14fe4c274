# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154 # the variables are those of guest/words.sh
# The driver's timer stays short on a slow core, at four nanoseconds an instruction, and on a
# slow controller. The trace's own time counts against it.
# shift: 2
# cores: 1
# runs on: stock-full

TRACING=/sys/kernel/debug/tracing

# bursts LIMIT-US BOARD TEXT TEXT [HABIT]
bursts() {
	[ $# = 4 ] || odd_controller "$5"
	use "$2"
	: >$TRACING/trace
	in_background writer "$message" 20000 "$3" "$4"
	mark
	echo 1 | tee $TRACING/events/timer/hrtimer_expire_*/enable >/dev/null
	rest 0.5
	echo 0 | tee $TRACING/events/timer/hrtimer_expire_*/enable >/dev/null
	stop_background
	measure
	expect fewest_strobes -ge 10
	awk 'match($0, /[0-9]+\.[0-9]+: /) { now = substr($0, RSTART, RLENGTH - 2) * 1000000 }
		/expire_entry/ { began = /bcd_refresh_timer/ ? now : 0 }
		/expire_exit/ && began && now - began > longest { longest = now - began }
		/expire_exit/ { began = 0 }
		END { if (longest) printf "burst_us=%.0f\n", longest }' $TRACING/trace >>/tmp/report
	expect burst_us -le "$1"
}

LONG=78787878787878787878787878787878
check "the timer stays short with eight digits" bursts 35 eight 78787878 87878787
check "the timer stays short with eight digits on a slow controller" \
	bursts 35 eight 78787878 87878787 read_ns=1800
check "the timer stays short with a scan on a slow controller" \
	bursts 35 scanned-and-still 787878 1 read_ns=1800
check "the timer stays short with one scanned decoder, whose turns have no pause" \
	bursts 50 scanned 7878 1
check "the timer stays short with 32 digits" bursts 50 wide $LONG 1
check "the timer stays short with 32 digits on a slow controller" \
	bursts 50 wide $LONG 1 read_ns=1800
