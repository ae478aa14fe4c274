# SPDX-License-Identifier: GPL-2.0-only
# Lights each point, colon and sign by itself, and names those that do not follow.

# show_symbol MARK POSITION: lights every digit, and that mark. The sign is at position -1.
show_symbol() {
	written='' pending=$layout position=0
	[ "$2" != -1 ] || written=$1
	while [ -n "$pending" ]; do
		case $pending in h*) written=${written}1 ;; *) written=${written}8 ;; esac
		[ $position != "$2" ] || written=$written$1
		pending=${pending#?} position=$((position + 1))
	done
	put "$written"
}

# Prints the path of a symbol's signal, from its output's node.
describe_path() {
	chip=${1%/*}
	bus=$chip/data-gpios
	[ -e "$bus" ] || bus=$node/data-gpios
	cells "$1/reg"
	index=$((cells))
	line="its line$(gpio "$bus" $((index + 1)))"

	if [ ! -e "$chip/compatible" ]; then
		echo "the wire from $line"
	elif [ ! -e "$chip/strobe-gpios" ]; then
		# The overlay bcd-cd4054 does not say which input has which line.
		echo "the CD4054B's input on $line, that input's strobe, and its output's wire"
	else
		echo "IN$((index + 1)) (pin $((9 + 2 * index))) of the CD4054B from $line, that" \
			"input's strobe, and the wire from OUT$((index + 1)) (pin $((6 - index)))"
	fi
}

# check_symbol NAME MARK POSITION: if the display has it.
check_symbol() {
	case $symbols in *" $1$3="*) ;; *) return 0 ;; esac
	output=${symbols#*" $1$3="}
	path=$(describe_path "$node/${output%% *}")

	show_symbol "$2" "$3"
	if ask_yes_or_no "It should read $written. Is that $1 lit, and no other symbol"; then
		problem=
	elif ask_yes_or_no "Are they all dark"; then
		problem="stays dark. Check $path"
		[ "$medium" != leds ] || problem="$problem, and which way round its LED is"
	else
		problem="lights another symbol. Their wires are crossed or joined; check $path"
	fi
	expect_undisturbed
	[ -z "$problem" ] || fault "the $1 of $written $problem."
}

check_symbols() {
	show_symbol '' -1
	if ! ask_yes_or_no "It should read $written. Are all points, colons and signs dark"; then
		expect_undisturbed
		fault "a symbol is lit while its line is off. On a CD4054B, check DF (pin 2)" \
			"and the strobes first. Otherwise its wire is on another pin or on a" \
			"supply, or the line is inverted and needs active_low."
		return
	fi

	check_symbol sign - -1
	at=0
	while [ $at -lt ${#layout} ]; do
		check_symbol point . $at
		check_symbol colon : $at
		at=$((at + 1))
	done
	[ $faults != 0 ] || paragraph "No fault found in the points, colons or sign."
}
