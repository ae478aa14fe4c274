# SPDX-License-Identifier: GPL-2.0-only
# Shows the same codes on every digit, and works out the fault of each chip.

# Each data line is high in two of these, so that one misread digit is not taken for a
# stuck line. Codes above 9 are no use, as a CD4543B and a CD4511B blank them.
FIRST_CODES='8 0 1'
OTHER_CODES='2 4 7 9'
WEIGHTS='1 2 4 8'

# The same code goes to every digit, so it does not matter which strobe latches it.
try_codes() {
	for code; do
		repeat "$code" $digits
		look "$row"
		remember
	done
}

# explains HISTORY SOURCE...: whether a chip would show this if its inputs, from weight 1
# up, had these sources. A source is the weight of a line, "low", "high", or "-" and a
# weight for an inverted line.
explains() {
	rest=$1
	shift
	for code in $FIRST_CODES $OTHER_CODES; do
		value=0 weight=1
		for source; do
			case $source in
			low) ;;
			high) value=$((value | weight)) ;;
			-*) value=$((value | (code & -source ? 0 : weight))) ;;
			*) value=$((value | (code & source ? weight : 0))) ;;
			esac
			weight=$((weight * 2))
		done
		pop "$rest"
		# shellcheck disable=SC2086 # a list of characters
		nth $((value + 1)) $glyphs
		[ "$item" = "$first" ] || return 1
	done
}

# try_wiring HISTORY KIND SOURCE...: sets $verdict if it fits.
try_wiring() {
	explains "$1" "$3" "$4" "$5" "$6" && verdict="$2,$3,$4,$5,$6"
}

try_stuck_lines() {
	for level in low high; do
		try_wiring "$1" stuck $level 2 4 8 || try_wiring "$1" stuck 1 $level 4 8 ||
			try_wiring "$1" stuck 1 2 $level 8 || try_wiring "$1" stuck 1 2 4 $level ||
			continue
		return 0
	done
	return 1
}

try_every_order() {
	for a in $WEIGHTS; do
		for b in $WEIGHTS; do
			for c in $WEIGHTS; do
				[ $(((a | b | c) == a + b + c)) = 1 ] || continue
				d=$((15 - a - b - c))
				! try_wiring "$1" mixed "$a" "$b" "$c" $d || return 0
			done
		done
	done
	return 1
}

try_inputs() {
	try_stuck_lines "$1" || try_wiring "$1" negated -1 -2 -4 -8 || try_every_order "$1"
}

# judge HISTORY: sets $verdict for the chip in use.
judge() {
	pop "$1"
	repeat "$first" ${#1}
	case $1 in
	8012479) verdict=right ;;
	_-*) verdict=inverted ;;
	"$row")
		case $first in 8) verdict=eights ;; _) verdict=dark ;; *) verdict=frozen ;; esac
		;;
	8X1X479) verdict=f-and-g ;;
	8_12479) verdict=no-zero ;;
	*X*) [ "$part" = 7447 ] && try_inputs "$1" || verdict=segments ;;
	*) try_inputs "$1" || verdict=inconsistent ;;
	esac
}

# Sets $findings to a list of DIGIT=PART:VERDICT for the digits that are wrong.
judge_digits() {
	findings='' digit=0 judged=''
	for history in $histories; do
		digit=$((digit + 1))
		use_digit $digit
		[ "$judged" = "$part $history" ] || judge "$history"
		judged="$part $history"
		[ "$verdict" = right ] || findings="$findings $digit=$part:$verdict"
	done
}

# Latches that never open hold junk, and an 8 or a blank among it means nothing of its own.
merge_frozen() {
	merged='' kinds='' count=0
	for finding in $findings; do
		case ${finding#*:} in frozen | eights | dark) ;; *) return 0 ;; esac
		merged="$merged ${finding%:*}:frozen" kinds="$kinds ${finding#*:}"
		count=$((count + 1))
	done
	[ $count = $digits ] || return 0
	case $kinds in *frozen* | *eights*dark* | *dark*eights*) findings=$merged ;; esac
}

# Digits with the same fault are reported together.
report_findings() {
	reported=' '
	for finding in $findings; do
		kind=${finding#*=} alike=
		case $reported in *" $kind "*) continue ;; esac
		reported="$reported$kind "
		for each in $findings; do
			[ "${each#*=}" != "$kind" ] || alike="$alike ${each%%=*}"
		done
		# shellcheck disable=SC2086 # a list of numbers
		report "${kind#*:}" $alike
	done
}

# After the first codes: whether the phase is so wrong that more would tell nothing.
is_unreadable() {
	for history in $histories; do
		case $history in 888 | _-?) ;; *) return 1 ;; esac
	done
}

check_codes() {
	histories=
	# shellcheck disable=SC2086 # lists of numbers
	{
		try_codes $FIRST_CODES
		is_unreadable || try_codes $OTHER_CODES
	}
	judge_digits
	merge_frozen
	report_findings
}

# Each numeral of a tube has a wire of its own, so those that the codes leave out are shown too.
check_cathodes() {
	histories='' findings='' digit=0
	try_codes 3 5 6
	for history in $histories; do
		digit=$((digit + 1))
		[ "$history" = 356 ] || findings="$findings $digit=74141:segments"
	done
	report_findings
}
