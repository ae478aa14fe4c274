# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154 # the variables are those of guest/words.sh
# DC stays within 0.1 % with interrupts off for 8 ms of every 47 ms.
#
# One such stall at the end of a window is 0.08 % by itself. The rest is the jitter of the timer,
# so the core is nearer to a real Pi's speed than that of the glass suite. PREEMPT_RT is left
# out: the manual does not promise this where a thread makes the edges.
# shift: 2
# cores: 1
# runs on: stock-full

blinks_under_stalls() {
	draws at-200hz 8888 8888
	# The models have just had the emulator to themselves, which is a long stall to repay.
	sleep 3
	insmod /modules/stall.ko stall_us=8000 period_us=47000 first_ms=1300
	in_background writer "$message" 100000 8888 ' '
	observe 12
	expect dc_ppm -le 1000
	# Stalls that miss every edge would prove nothing.
	expect longest_half_us -ge 5500
	expect fewest_strobes -ge 20
}
check "glass that blinks at 200 Hz gets no DC under stalls of 8 ms" blinks_under_stalls
