# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154 # the variables are those of guest/words.sh
# A phase that is shorted ends with blank chips and one line in the log. KUnit has the other cases.
# runs on: stock rt debug

shorted() {
	odd_controller shorted_to=1
	draws bare 12.34 12.34
	mark
	echo 18 >"$ODD/shorted_pin"
	sleep 1
	shows '    '
	expect longest_dc_us -le 100000
	expect_file "$device/status" phase-lost
	[ "$(dmesg | grep -c 'phase-gpios: GPIO 18 does not follow')" = 1 ] || fail "the log: $(dmesg)"

	echo -1 >"$ODD/shorted_pin"
	sleep 0.3
	shows 12.34
	expect_file "$device/status" drawn
	observe 1
	expect edges -ge 60
}
check "glass with bare lines is blank while its phase is shorted" shorted
