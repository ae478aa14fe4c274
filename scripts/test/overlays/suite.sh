# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154 # the variables are those of guest/words.sh
# The configurations that run.sh has merged. /bin/rows has the number of each, and its row of
# lines.tsv.
# trees: scripts/test/e2e/rig/pin-tap.dts
# files: scripts/emulate/boards/overlays.txt
# cores: 1

cp /bin/overlays.txt /boards.txt
load pinctrl-mcp23s08 pinctrl-mcp23s08_i2c gpio-pcf857x
SPI=/sys/bus/platform/drivers/spi_gpio

# header_pins PATTERN: those whose owner matches it
header_pins() {
	awk -v owner="$1" '$2 <= 27 && $0 ~ owner { printf "%d ", $2 }' \
		/sys/kernel/debug/pinctrl/*gpio*/pinmux-pins
}

# It starts few processes, as they are most of what this suite costs.
# shellcheck disable=SC3060 # BusyBox can replace text
each_input_works() {
	local layout numeral wanted seen

	read -r layout <"$device/layout"
	layout=${layout//[!8]/}
	for numeral in 1 2 4 8; do
		wanted=${layout//8/$numeral}
		echo "$wanted" >"$message"
		rest 0.1
		measure
		seen=$(reading view)
		[ "${seen//[!0-9?]/}" = "$wanted" ] || fail "the pins show |$seen|; expected |$wanted|"
	done
}

claims_what_is_wired() {
	local claimed phase

	claimed=$(header_pins "$display|pinctrl-bcm2(835|711):")
	[ "$claimed" = "$(reading wired)" ] || fail "it claims $claimed; expected $(reading wired)"

	phase=$(reading phase_pin)
	[ -z "$phase" ] || [ "${display%-*}" != bcd-display ] ||
		header_pins "$display" | grep -qw "$phase" || fail "GPIO $phase is not reserved"
}

drives_its_board() {
	use "$wiring" "$display"
	echo "$text" >"$message"
	if [ -z "$shown" ]; then
		shows "$view"
	else
		expect_file "$device/shown" "$shown"
		pins_show "$view"
	fi
	# A scan through 74HC595s makes a long log, which is slow to judge. Its text has each weight.
	case $configuration in *,selects*) ;; *) each_input_works ;; esac
	claims_what_is_wired
	unbind
	sleep 0.06
	measure
	[ -z "$(reading view | tr -d ' _')" ] || fail "it ends with |$(reading view)|"
}

is_refused() {
	watch_board none "$display"
	! bind 2>/dev/null || fail "it was accepted"
	logged "$text"
}

takes_text() {
	watch_board none "$display"
	bind || fail "the probe failed: $(dmesg | tail -n 2)"
	echo 7 >"$message"
	grep -q '7$' "$device/shown" || fail "shown reads |$(cat "$device/shown")|"
}

attach_expanders() {
	case $configuration in
	*74hc595*) echo "spi-bcd-$number" >$SPI/bind ;;
	*mcp23017*) insmod /modules/i2c-expanders.ko "bus=/i2c-$number" mcp23017=1 ;;
	*pcf8574*) insmod /modules/i2c-expanders.ko "bus=/i2c-$number" ;;
	esac
}

detach_expanders() {
	local bus

	for bus in "$SPI"/spi-bcd-*; do
		[ ! -e "$bus" ] || echo "${bus##*/}" >$SPI/unbind
	done
	[ ! -d /sys/module/i2c_expanders ] || rmmod i2c-expanders
}

while IFS=$(printf '\t') read -r number configuration wiring text view shown; do
	display=bcd-display-$number
	[ -d "/sys/devices/platform/$display" ] || display=figure-19-$number

	detach_expanders
	attach_expanders
	case $wiring in
	'') check "$configuration binds and takes text" takes_text ;;
	refused) check "$configuration is refused with its cause" is_refused ;;
	*) check "$configuration drives its board, and claims no other pin" drives_its_board ;;
	esac
done </bin/rows
