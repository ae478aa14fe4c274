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

# describe_path DRIVER INDEX LINE: prints the path of a symbol's signal.
describe_path() {
	case $1 in
	bare) echo "the wire from its line ($3)" ;;
	# With bcd-cd4054, any input will do for any line.
	open) echo "the CD4054B's input on its line ($3), that input's strobe, and its output's wire" ;;
	*)
		echo "IN$(($2 + 1)) (pin $((9 + 2 * $2))) of the CD4054B from its line ($3), that" \
			"input's strobe, and the wire from OUT$(($2 + 1)) (pin $((6 - $2)))"
		;;
	esac
}

# check_symbol NAME MARK POSITION: if the display has it.
check_symbol() {
	case $symbols in *"$NEWLINE$1|$3|"*) ;; *) return 0 ;; esac
	IFS='|' read -r driver index line <<-END
		${symbols#*"$NEWLINE$1|$3|"}
	END
	path=$(describe_path "$driver" "$index" "$line")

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
