# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154 # the variables are those of guest/words.sh
# The scan stays even while the timer is late.
# shift: 4
# runs on: stock-full rt

disturbed() {
	draws scanned 8888 8888
	"$@"
	# Long enough that a stall which is yet to be repaid counts for little
	expect_even_scan 9
}
check "the scan is even under CPU load" disturbed busy_cpus
# A little slower than the 5 ms frame. A scan that merely waited would lock on to these,
# with the same digit lit through each.
check "the scan is even with stalls in step" disturbed insmod /modules/stall.ko stall_us=700 \
	period_us=5400
