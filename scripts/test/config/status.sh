# SPDX-License-Identifier: GPL-2.0
# "status" on a board whose running tree is what config.txt makes.

# boots LINE...: lays the merged tree out as sysfs does, with a display that is bound.
boots() {
	local tree=$work/sys/firmware/devicetree/base platform=$work/sys/bus/platform

	configure "$@"
	exits 0 config --merged "$work/merged.dtb"
	unpack "$tree" /bcd-display
	unpack "$tree" /gpio
	unpack "$tree" /spi-bcd
	mkdir -p "$platform"/{devices/panel/linedisp,drivers/bcd-display/panel}
	ln -s "$tree/bcd-display" "$platform/devices/panel/of_node"
	echo 8888 | tee "$platform"/devices/panel/{layout,shown,linedisp/message} >/dev/null
	echo drawn >"$platform/devices/panel/status"
}

# unpack FOLDER NODE: all that is enabled in it
unpack() {
	local name

	fdtget -l "$work/merged.dtb" "$2" >/dev/null 2>&1 || return 0
	[ "$(fdtget -d okay "$work/merged.dtb" "$2" status)" = okay ] || return 0
	mkdir -p "$1$2"
	for name in $(fdtget -p "$work/merged.dtb" "$2"); do
		printf %b "$(fdtget -t bx "$work/merged.dtb" "$2" "$name" | sed -E 's/ ?(\w+)/\\x\1/g')" \
			>"$1$2/$name"
	done
	for name in $(fdtget -l "$work/merged.dtb" "$2"); do unpack "$1" "$2/$name"; done
}

one_cd4054() {
	boots dtoverlay=cd4056 dtoverlay=bcd-cd4054,pin_colon1=24,pin_point2=25
	exits 0 status
	says '4th digit CD4056B, strobe GPIO 23 (position 3)' '!problem' \
		'CD4054B, data GPIO 24 25 OUT1: colon after the 2nd digit (position 1) OUT2: point after'
	exits 0 status --json
	python3 -c 'import json, sys
chips = json.load(sys.stdin)["displays"][0]["chips"]
assert [chip["part"] for chip in chips] == 4 * ["CD4056B"] + ["CD4054B"], chips
assert chips[4]["outputs"][1] == {"index": 1, "function": "point", "positions": [2]}' <"$work/said"
}
check "status shows one bcd-cd4054 as one chip" one_cd4054

# describes LINES WORDS...
describes() {
	boots "${1//;/$'\n'}"
	exits 0 status
	says "${@:2}"
}
check "status names an expander's lines, and no shared ones that are unused" describes \
	'dtoverlay=cd4543,digits=1,active_low;dtoverlay=bcd-74hc595,pin_data=4' \
	'CD4543B, data gpio@0 line 0 1 2 3, strobe GPIO 17 (active low)' '!GPIO 5'
check "status names only the select lines that are fitted" describes \
	dtoverlay=sn74141,multiplex,digits=3,pin_point=21 'type nixie' \
	'1st to 3rd digits SN74141, data GPIO 5 6 13 19, select GPIO 27 22 23 (positions 0 to 2)' \
	'plain lines, data GPIO 21 line 1: points after the 1st, 2nd, 3rd digits (positions 0, 1, 2)'

tied_input() {
	local tree=$work/sys/firmware/devicetree/base

	boots dtoverlay=cd4056,digits=1,out2=colon0
	{ head -c 4 /dev/zero && cat "$tree/gpio/phandle" && printf '\0\0\0\4\0\0\0\0'; } \
		>"$tree/bcd-display/symbols-0/data-gpios"
	exits 0 status
	says 'CD4054B, data tied GPIO 4, strobe GPIO 26 OUT2: colon'
}
check "status names a tied input" tied_input

no_phase() {
	local node=$work/sys/firmware/devicetree/base/bcd-display

	boots dtoverlay=cd4056,digits=1
	rm "$node/phase-gpios"
	exits 0 status
	says 'problem this glass has no phase'
	touch "$node/external-phase"
	exits 0 status
	says '!problem'
}
check "status says that glass has no phase, unless the tree has external-phase" no_phase

# start ARGUMENT...: the command, as $!, once it has written. It ends with the test.
start() {
	local message=$work/sys/bus/platform/devices/panel/linedisp/message

	: >"$message"
	"$work/bcd-display" "$@" &
	trap 'kill $(jobs -p) && wait' EXIT
	until [ -s "$message" ]; do
		kill -0 $! || fail "'$*' has ended"
		sleep 0.05
	done
}

running_commands() {
	local first

	boots dtoverlay=cd4056,digits=1
	start show --for 1h 12
	first=$!
	start show --for 1h 34
	exits 0 status
	says "running show --for 1h 34 (process $!) waiting show --for 1h 12 (process $first)"
	exits 0 status --json
	says "\"commands\": [{\"pid\": $!, \"arguments\": \"show --for 1h 34\"}, {\"pid\": $first,"
}
check "status names the running commands, the one that has the display first" running_commands

why_none() {
	exits 1 status
	says 'has no display. Add the overlay'
	configure '[pi4]' dtoverlay=cd4056
	exits 1 status
	says 'has no display.' 'config.txt:2: this line does nothing on a Pi 3'
	configure dtoverlay=cd4056
	exits 1 status --json
	says '"displays": []' 'config.txt is right. Reboot'
}
check "status says from config.txt why there is no display" why_none

why_unbound() {
	mkdir -p "$work/sys/bus/platform/devices/panel"
	echo 'of:NpanelT(null)Cgpio-bcd-display' >"$work/sys/bus/platform/devices/panel/modalias"
	configure dtoverlay=cd4056,pin_strobe0=18
	exits 1 status
	says 'panel is not bound' 'config.txt:1: GPIO 18 is both'
}
check "status says from config.txt why a display is not bound" why_unbound
