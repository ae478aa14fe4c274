# SPDX-License-Identifier: GPL-2.0-only
# Reads what the device tree says of the display in $node.

TREE=/sys/firmware/devicetree/base

# text FILE: sets $text to a property's strings, run together; empty if it is absent.
text() {
	text=
	[ ! -e "$1" ] || read -r text <"$1" || :
}

is_enabled() {
	text "$1/status"
	case $text in '' | ok | okay) ;; *) return 1 ;; esac
}

# cells FILE...: sets $cells to the numbers in those properties.
cells() {
	cells=
	[ -e "${1:-}" ] || return 0
	# shellcheck disable=SC2046 # a list of bytes
	set -- $(od -An -v -tu1 "$@")
	while [ $# -ge 4 ]; do
		cells="$cells $(($1 << 24 | $2 << 16 | $3 << 8 | $4))"
		shift 4
	done
}

# gpio FILE N: prints " (GPIO 5)" or " (expander output 5)" for a list's Nth line.
gpio() {
	text "$TREE/__symbols__/gpio"
	[ -e "$1" ] && [ -n "$text" ] || return 0
	entry=$2
	cells "$TREE$text/phandle" "$1"
	# shellcheck disable=SC2086 # a list of numbers
	set -- $cells
	header=${1:-}
	while [ $# -ge 4 ] && [ "$2" != 0 ]; do
		entry=$((entry - 1)) place='expander output'
		[ "$2" != "$header" ] || place=GPIO
		[ $entry != 0 ] || printf ' (%s %s)' "$place" "$3"
		shift 3
	done
}

# Sets $halves to the positions of half digits, $sign if there is a sign segment, and $symbols
# to a list such as "colon1=NODE sign-1=NODE".
read_symbols() {
	halves=' ' sign='' symbols=''
	for output in "$node"/symbols*/output@*; do
		if ! is_enabled "${output%/*}" || ! is_enabled "$output"; then
			continue
		fi
		text "$output/function"
		cells "$output/digit"
		case $text in
		one) halves="$halves${cells# } " ;;
		minus) sign=- symbols="$symbols sign-1=${output#"$node/"}" ;;
		point | colon)
			for position in $cells; do
				symbols="$symbols $text$position=${output#"$node/"}"
			done
			;;
		esac
	done
}

# Sets $decoders to a list of POSITION:NODE. Overlays change reg, so the name may not match.
read_decoders() {
	decoders=
	set --
	for decoder in "$node"/digits/*/reg; do
		! is_enabled "${decoder%/reg}" || set -- "$@" "$decoder"
	done
	cells "$@"
	for position in $cells; do
		decoder=${1%/reg}
		decoders="$decoders $position:${decoder##*/}"
		shift
	done
}

# read_layout POSITIONS: sets $layout to an h or d for each, and $chips to the node of
# each full digit.
read_layout() {
	read_symbols
	read_decoders

	layout='' chips='' digits=0 chip=''
	while [ ${#layout} -lt "$1" ]; do
		# A multiplexed decoder also serves the positions after its own.
		for decoder in $decoders; do
			[ "${decoder%%:*}" != ${#layout} ] || chip=${decoder#*:}
		done
		case $halves in
		*" ${#layout} "*) layout=${layout}h ;;
		*) layout=${layout}d chips="$chips $chip" digits=$((digits + 1)) ;;
		esac
	done
	[ $digits -gt 0 ] || die "$name has no full digit to check"

	use_digit 1
	text "$node/display-type"
	case $text:$part in
	:7447) type=common-anode ;;
	:74141) type=nixie ;;
	*) type=${text:-lcd} ;;
	esac
}

# use_digit N: sets the facts about the chip of the Nth full digit.
use_digit() {
	# shellcheck disable=SC2086 # a list of names
	nth "$1" $chips
	chip=$node/digits/$item
	bus=$chip/data-gpios
	[ -e "$bus" ] || bus=$node/data-gpios

	input_pins='5 3 2 4' glyphs='0 1 2 3 4 5 6 7 8 9 _ _ _ _ _ _'
	supply='VDD (pin 16), VSS (pin 8)'
	text "$chip/compatible"
	case $text in
	*sn7447*)
		part=7447 strobe='' phase='' input_pins='7 1 2 6'
		supply='5 V (pin 16), ground (pin 8)'
		enable='/LT, /BI and /RBI (pins 3, 4 and 5) must be high.'
		glyphs='0 1 2 3 4 5 6 7 8 9 X X X X X _'
		;;
	*sn74141*)
		part=74141 strobe='' phase='' input_pins='3 6 7 4'
		supply='5 V (pin 5), ground (pin 12)'
		enable='A tube needs about 170 V on its anode, through a resistor.'
		;;
	*cd4511b*)
		part=CD4511B strobe='LE (pin 5)' phase='' input_pins='7 1 2 6'
		enable='/BL (pin 4) and /LT (pin 3) must be high.'
		;;
	*cd4543b*)
		part=CD4543B strobe='LD (pin 1)' phase='PH (pin 6)'
		enable='BI (pin 7) must be low.'
		;;
	*)
		part=CD4056B strobe='STROBE (pin 1)' phase='DF (pin 6)'
		enable='VEE (pin 7) must be at VSS or below.'
		glyphs='0 1 2 3 4 5 6 7 8 9 L H P A - _'
		case $text in *cd4055b*) part=CD4055B strobe='' ;; esac
		;;
	esac
}
