# SPDX-License-Identifier: GPL-2.0-only
# Finds digits that have each other's strobe, select line or data lines.

# look_at_numbers DIVISOR: each digit shows the units or the tens of its own number.
look_at_numbers() {
	pattern=
	while [ ${#pattern} -lt $digits ]; do
		pattern=$pattern$(((${#pattern} + 1) / $1 % 10))
	done
	look "$pattern"
	remember
}

# Sets $sources to the number that each digit shows, and fails if one is no digit's.
find_sources() {
	histories='' sources=''
	[ $digits -lt 10 ] || look_at_numbers 10
	look_at_numbers 1
	for source in $histories; do
		source=${source#0}
		case $source in '' | 0 | *[!0-9]*) return 1 ;; esac
		[ "$source" -le $digits ] || return 1
		sources="$sources $source"
	done
}

# Prints the GPIO that tells this digit from the others: its strobe, or its first data line.
own_line() {
	if [ -n "$strobe_line" ]; then echo " ($strobe_line)"; else data_line 1; fi
}

# report_misplaced DIGIT SOURCE
report_misplaced() {
	use_digit "$2"
	theirs=$(own_line)
	use_digit "$1"
	ours=$(own_line) lines=strobes pin=" Each goes to $strobe."
	[ -n "$strobe_line" ] || lines='data lines' pin=''
	[ -z "$selected" ] || lines='select lines' ours='' theirs='' pin=''
	this="the $(ordinal "$1") digit" that="the $(ordinal "$2") digit"

	# shellcheck disable=SC2086 # a list of numbers
	nth "$2" $sources
	if [ "$item" = "$1" ]; then
		[ "$1" -gt "$2" ] ||
			fault "the $lines of $this$ours and $that$theirs are crossed.$pin"
	elif [ "$item" = "$2" ] && [ -n "$pin" ]; then
		fault "$this copies $that. Its $strobe is stuck open, or is on that" \
			"digit's line instead of its own$ours."
	else
		fault "the $lines are out of order: $this has the line of" \
			"$that$theirs instead of its own$ours."
	fi
}

check_order() {
	[ $digits -gt 1 ] || return 0
	if ! find_sources; then
		where='the last pattern'
		report_inconsistent
		return
	fi

	digit=0
	for shows in $sources; do
		digit=$((digit + 1))
		[ "$shows" = $digit ] || report_misplaced $digit "$shows"
	done
}
