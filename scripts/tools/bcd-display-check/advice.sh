# SPDX-License-Identifier: GPL-2.0-only
# Puts a chip's fault into words, with the pins to look at.

# use_input WEIGHT: sets $line to its place in the bus, from 1, and $pin to the chip's pin.
use_input() {
	line=$(($1 == 8 ? 4 : $1 / 2 + 1))
	# shellcheck disable=SC2086 # a list of numbers
	nth $line $input_pins
	pin=$item
}

# input WEIGHT: prints as "weight 1 (pin 5)".
input() {
	use_input "$1"
	printf 'weight %s (pin %s)' "$1" "$pin"
}

share_one_bus() {
	first_bus=$bus
	for each_digit in $faulty; do
		use_digit "$each_digit"
		[ "$bus" = "$first_bus" ] || return 1
	done
}

# wires_of WHICH WEIGHT...: prints where the wires of those inputs belong, on the chip in use.
wires_of() {
	which=$1
	shift
	for each_weight; do
		use_input "$each_weight"
		echo "  pin $pin$which takes D$((line - 1))$(data_line $line)"
	done
}

# wires WEIGHT...: the same for all the faulty digits
wires() {
	if share_one_bus; then
		wires_of '' "$@"
		return
	fi
	for each_digit in $faulty; do
		use_digit "$each_digit"
		wires_of " of the $(ordinal "$each_digit") digit" "$@"
	done
}

report_stuck() {
	for weight in $WEIGHTS; do
		if [ "$1" != "$weight" ]; then
			fault "the data line of $(input "$weight") is stuck $1 on $where." \
				"Its wire is loose, on the wrong pin, or touches a supply rail."
			wires "$weight"
		fi
		shift
	done
}

report_mixed() {
	moved=
	for weight in $WEIGHTS; do
		[ "$1" = "$weight" ] || moved="$moved $weight"
		shift
	done
	# shellcheck disable=SC2086 # a list of numbers
	set -- $moved
	if [ $# = 2 ]; then
		fault "the data lines of $(input "$1") and $(input "$2") are swapped on $where."
	else
		fault "$# data lines are mixed up on $where. Its inputs are not in weight order."
	fi
	wires "$@"
}

report_negated() {
	remedy='Set or remove active_low.'
	case $part in
	74*) remedy='It needs no level shifter: wire it straight to the Pi.' ;;
	CD4511B) remedy="$remedy Only dtoverlay=cd4543,cd4511 has it for this chip." ;;
	esac
	fault "every data line is inverted on $where. $remedy"
}

report_segments() {
	if [ "$part" = 74141 ]; then
		fault "wrong numerals light on $where, so a cathode's wire is loose or in the" \
			"wrong place. Cathodes 0 to 9 go to pins 16, 15, 8, 9, 13, 14, 11, 10, 1 and 2."
	else
		fault "$where shows shapes that it cannot make, so a segment's wire is loose" \
			"or in the wrong place. Check pins 9 to 15."
	fi
}

report_no_zero() {
	case $part in
	7447) fault "a 0 stays dark on $where: /RBI (pin 5) must be high." ;;
	*) report_inconsistent ;;
	esac
}

report_inconsistent() {
	case $part in
	74141) report_segments ;;
	7447)
		fault "the answers for $where fit no single wiring fault. Look for a loose wire," \
			"a missing ground or two faults at once."
		;;
	*) report_marginal_levels ;;
	esac
}

report_marginal_levels() {
	fault "the answers for $where fit no single wiring fault. The likely cause is a" \
		"3.3 V pin on a 5 V part, which needs 3.5 V to see a high: run VDD (pin 16)" \
		"from 3.3 V, or add a level shifter. A loose wire, a missing ground or two" \
		"faults at once can also do it."
}

has_phase_and_strobe() {
	[ -n "$phase" ] && [ -n "$strobe_line" ]
}

report_frozen() {
	if [ -z "$strobe_line" ]; then
		fault "nothing changes on $where. Check its data lines." \
			"${strobe:+With no strobe line, $strobe must be tied so that the latch is open.}"
	elif [ "$count" -lt $digits ] || [ $digits = 1 ]; then
		fault "the strobe is dead on $where: nothing changes. Check the wire to" \
			"$strobe$(strobe_gpio)." \
			"${phase:+It may have changed places with $phase.}"
	elif [ -n "$phase" ] && [ "$type" = common-cathode ]; then
		fault "no digit ever changes, so $phase and $strobe are probably swapped. If" \
			"not, check the ground to the Pi, and that no 3.3 V pin drives a 5 V part."
	else
		fault "no digit ever changes. Check the wires to $strobe, the ground to the" \
			"Pi, and that no 3.3 V pin drives a 5 V part." \
			"${phase:+$phase and $strobe may also be swapped.}"
	fi
}

strobe_gpio() {
	[ "$count" != 1 ] || echo " from $strobe_line"
}

report_eights() {
	if [ "$type" = lcd ] && [ "$medium" = leds ]; then
		fault "the display type is wrong: LEDs left at lcd show a dim 8 on every" \
			"digit. Set type=common-cathode or type=common-anode."
	elif [ "$type" = lcd ] && ask_yes_or_no "Are the 8s faint or flickering"; then
		swapped=
		! has_phase_and_strobe || swapped="$phase and $strobe are probably swapped. "
		fault "the square wave does not reach both the backplane and $where." \
			"${swapped}Check the wires to $phase and the backplane." \
			"Switch off first: this puts DC on the glass."
	elif [ "$part" = CD4511B ] || [ "$part" = 7447 ]; then
		report_frozen
		paragraph "A steady 8 is also the lamp test: /LT (pin 3) must be high."
	else
		report_frozen
	fi
}

report_dark() {
	held="the strobe is dead"
	if [ "$type" = common-cathode ] && has_phase_and_strobe; then
		held="$phase and $strobe are swapped, or $held"
	fi
	held="the latch holds a blank: $held"
	[ -n "$strobe_line" ] || held="its data lines are open or stuck high"
	fault "nothing lights on $where. Check $supply and the display's" \
		"common pin. $enable If those are right, $held."
}

# A steady high phase holds a latch open when it is on the strobe's pin.
latches_are_open() {
	[ "$count" = $digits ] && [ $digits -gt 1 ] || return 1
	repeat 8 $((digits - 1))
	echo
	echo "One more pattern tells two causes apart."
	look "0$row"
	case $seen in *-*_* | *_*-*) return 1 ;; esac
}

report_inverted() {
	other=common-anode swapped=
	[ "$type" != common-anode ] || other=common-cathode
	if [ "$type" = common-anode ] && has_phase_and_strobe; then
		swapped="$phase and $strobe are swapped"
	fi

	if [ -z "$phase" ]; then
		fault "the segments are inverted on $where, which drives only common cathodes."
	elif [ "$type" = lcd ]; then
		fault "the segments are inverted on $where. Glass needs its backplane in step" \
			"with $phase; LEDs need type=common-cathode or type=common-anode."
	elif [ "$count" -lt $digits ]; then
		fault "the segments are inverted on $where. Check the wire to $phase, and that" \
			"the digit is $type.${swapped:+ It may be that $swapped.}"
	elif [ -n "$swapped" ] && latches_are_open; then
		fault "$swapped: the segments are inverted, and all digits show the same."
	else
		[ $digits = 1 ] || swapped=
		fault "the display type is wrong: the segments are inverted. Set type=$other." \
			"If the LEDs really are $type, check the wire to" \
			"$phase.${swapped:+ It may be that $swapped.}"
	fi
}

# report VERDICT DIGIT...
report() {
	verdict=$1
	shift
	count=$# faulty=$*
	use_digit "$1"
	case $count in
	1) where="the $part of the $(ordinal "$1") digit" ;;
	"$digits") where="every $part" ;;
	*) where="the $part of the $(ordinal "$@") digits" ;;
	esac

	IFS=, read -r _ a b c d <<-END
		$verdict
	END
	case $verdict in
	stuck,*) report_stuck "$a" "$b" "$c" "$d" ;;
	mixed,*) report_mixed "$a" "$b" "$c" "$d" ;;
	negated,*) report_negated ;;
	f-and-g) fault "segments f and g are swapped on $where: g is pin 14, and f is pin 15." ;;
	segments) report_segments ;;
	no-zero) report_no_zero ;;
	inverted) report_inverted ;;
	eights) report_eights ;;
	dark) report_dark ;;
	frozen) report_frozen ;;
	*) report_inconsistent ;;
	esac
}
