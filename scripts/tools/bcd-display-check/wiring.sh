# SPDX-License-Identifier: GPL-2.0-only
# How the display is wired. The bcd-display command reads the tree; its report/report-facts.c
# describes the lines that it prints.

NEWLINE='
'

# Sets $type, $no_phase and $sign, $layout to an h or d for each position, $digits to the count
# of full ones, and $chips and $symbols to a line for each of those.
read_wiring() {
	facts=$(bcd_display -d "$name" status --for-check) || die "cannot read the tree of $name"
	layout='' chips='' digits=0 sign='' symbols='' no_phase=''
	while IFS='|' read -r kind fact; do
		case $kind in
		type) type=$fact ;;
		no-phase) no_phase=$fact ;;
		half) layout=${layout}h ;;
		digit) layout=${layout}d chips=$chips$fact$NEWLINE digits=$((digits + 1)) ;;
		sign | point | colon) symbols=$symbols$NEWLINE$kind\|$fact ;;
		esac
		[ "$kind" != sign ] || sign=-
	done <<-END
		$facts
	END
	[ $digits -gt 0 ] || die "$name has no full digit to check"
	use_digit 1
}

# data_line N: prints as " (GPIO 5)" for the Nth input of the chip in use.
data_line() {
	IFS='|'
	# shellcheck disable=SC2086 # a list of lines
	nth "$1" $bus
	unset IFS
	echo " ($item)"
}

# use_digit N: sets the facts about the chip of the Nth full digit.
use_digit() {
	IFS=$NEWLINE
	# shellcheck disable=SC2086 # a list of lines
	nth "$1" $chips
	unset IFS
	IFS='|' read -r part selected strobe_line bus <<-END
		$item
	END

	input_pins='5 3 2 4' glyphs='0 1 2 3 4 5 6 7 8 9 _ _ _ _ _ _'
	supply='VDD (pin 16), VSS (pin 8)'
	case $part in
	SN7447)
		part=7447 strobe='' phase='' input_pins='7 1 2 6'
		supply='5 V (pin 16), ground (pin 8)'
		enable='/LT, /BI and /RBI (pins 3, 4 and 5) must be high.'
		glyphs='0 1 2 3 4 5 6 7 8 9 X X X X X _'
		;;
	SN74141)
		part=74141 strobe='' phase='' input_pins='3 6 7 4'
		supply='5 V (pin 5), ground (pin 12)'
		enable='A tube needs about 170 V on its anode, through a resistor.'
		;;
	CD4511B)
		strobe='LE (pin 5)' phase='' input_pins='7 1 2 6'
		enable='/BL (pin 4) and /LT (pin 3) must be high.'
		;;
	CD4543B)
		strobe='LD (pin 1)' phase='PH (pin 6)'
		enable='BI (pin 7) must be low.'
		;;
	*)
		strobe='STROBE (pin 1)' phase='DF (pin 6)'
		enable='VEE (pin 7) must be at VSS or below.'
		glyphs='0 1 2 3 4 5 6 7 8 9 L H P A - _'
		[ "$part" != CD4055B ] || strobe=''
		;;
	esac
}
