# SPDX-License-Identifier: GPL-2.0
# Trees of a user's own, as "overlay add" has them tried, and that the verdicts are the kernel's.

# tries SED-SCRIPT STATUS WORDS...: on own-overlay.dts, with the script's slip in it.
tries() {
	[ -f "$boot/config.txt" ] || configure dtoverlay=cd4543,pin_blank=4
	sed "$1" "$TESTS/own-overlay.dts" >"$work/own.dts"
	compile_overlay "$work/own.dts" "$work/own.dtbo" -q
	exits "$2" config --try "$work/own.dtbo" --source own.dts
	says "${@:3}"
}

check "a tried tree may have the pins of the display that it replaces" tries '' 0 '!GPIO'
check "a tried tree with a misspelt part" tries s/cd4056b/cd4056/ 1 \
	'own.dts: /own/digits/digit@0: compatible: expected ti,cd4055b, ti,cd4056b' 'not ti,cd4056.'
check "a tried tree with a misspelt driver" tries s/gpio-bcd/gpio-bdc/ 1 'expected gpio-bcd-display'
check "a tried tree with a misspelt label" tries 's/&gpio 18/\&gpoi 18/' 1 '&gpoi' 'mean gpio?'
check "a tried tree with a property that the binding does not know" tries s/phase-gpios/phase-gpio/ 1 \
	"/own: the binding has no property 'phase-gpio' here. Did you mean phase-gpios?"
check "a tried tree with a required property misspelt" tries s/data-gpios/data-gpois/ 1 \
	'data-gpios: missing' 'data-gpois may be misspelt'
check "a tried tree with one pin twice" tries 's/gpio 17/gpio 18/' 1 \
	'GPIO 18 is both phase-gpios of own and strobe-gpios of digit@0'
check "a tried tree with a PWM that is off" tries 's/phase-gpios.*/pwms = <\&pwm 0 15625000 0>;/' 1 \
	'pwms: expected a node that is enabled'
check "a tried tree of glass with no phase is warned of" tries /phase-gpios/d 0 \
	'warning: own: this glass has no phase'
check "a tried tree with external-phase is not" tries 's/phase-gpios.*/external-phase;/' 0 '!phase'

beside_other_lines() {
	configure dtoverlay=absent dtparam=i2s=on dtoverlay=cd4056,digits=9
	tries '' 0 'warning: GPIO 18 is phase-gpios of own, and dtparam=i2s=on' '!digits'
}
check "a tried tree is not to blame for the other lines" beside_other_lines

add_on() {
	configure dtoverlay=cd4056
	exits 0 config --try "$boot/overlays/low-battery.dtbo"
	configure dtoverlay=cd4056,digits=2
	exits 1 config --try "$boot/overlays/low-battery.dtbo"
	says 'is at position 2'
	configure
	exits 2 config --try "$boot/overlays/low-battery.dtbo"
	says 'has none yet'
}
check "a tried add-on is judged with the display of config.txt" add_on

without_dtmerge() {
	configure dtoverlay=cd4056
	mkdir "$work/boot/bin"
	ln -s "$(command -v tr)" "$work/boot/bin"
	tries s/cd4056b/cd4056/ 1
	PATH=$work/boot/bin exits 1 config --try "$work/own.dtbo"
	says 'not ti,cd4056.'
	PATH=$work/boot/bin exits 0 config --try "$boot/overlays/low-battery.dtbo"
}
check "a tree is tried with no dtmerge too" without_dtmerge

examples() {
	local source

	configure
	for source in "$ROOT"/dts/examples/*.dts; do
		compile_overlay "$source" "$boot/overlays/example.dtbo" -q
		configure dtoverlay=example
		exits 0 config --base "$(base_tree stock)"
		says '!warning' '!no chip'
	done
}
check "config passes every example, on Debian's tree" examples

# The tests of the overlays boot these, and see the driver take or refuse each.
documented_lines() {
	local line status

	while read -r line; do
		status=0
		! grep -qF "$line"$'\t'refused "$HERE/lines.tsv" || status=1
		configure "${line// /$'\n'}"
		(exits $status config --base "$(base_tree stock)" && says '!gpios:') || fail "for $line"
	done < <(configurations .)
}
check "config has the driver's verdict on every documented line, on Debian's tree" documented_lines

# KUnit sees the kernel refuse each of these, in those words.
wrong_trees() {
	local name words count=0

	make_tree stock "$work/wrong.dtb" "$ROOT"/scripts/emulate/boards/{boards,wrong}.dts
	for name in $(fdtget -l "$work/wrong.dtb" /); do
		[ "$(fdtget -d '' "$work/wrong.dtb" "/$name" compatible)" != gpio-bcd-display ] ||
			fdtput -t s "$work/wrong.dtb" "/$name" status disabled
	done

	configure
	while read -r name words; do
		cp "$work/wrong.dtb" "$work/one.dtb"
		fdtput -t s "$work/one.dtb" "/$name" status okay
		exits 1 config --base "$work/one.dtb"
		# Only what concerns a pin is put in other words.
		grep -qe ": /$name$words" -e 'GPIO [0-9]' -e 'not enabled' "$work/said" ||
			fail "for $name it says: $said"
		count=$((count + 1))
	done < <(grep -v '^#' "$ROOT/scripts/emulate/boards/wrong.txt")
	((count > 40)) || fail "only $count trees were found"
}
check "config refuses each tree that the kernel refuses, in the same words" wrong_trees
