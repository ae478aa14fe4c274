# SPDX-License-Identifier: GPL-2.0-only
# Finds the display to check.

list_displays() {
	grep -ls 'Cgpio-bcd-display' "$DEVICES"/*/modalias | sed 's|/modalias$||; s|.*/||'
}

# choose DISPLAY...: sets $name.
choose() {
	name=$1
	[ $# -gt 1 ] || return 0

	number=0
	for name; do
		number=$((number + 1))
		echo "  $number  $name"
	done
	while ask "Which display?"; do
		number=0
		for name; do
			number=$((number + 1))
			case $word in "$number") return ;; esac
			case $reply in "$name") return ;; esac
		done
	done
}

# find_display [NAME]: sets $name to a display that is bound and has digits.
find_display() {
	all=$(list_displays) bound='' usable=''
	if [ $# = 1 ] && [ -n "$all" ]; then
		wanted=${1%/}
		all=$(echo "$all" | grep -xF -e "${wanted##*/}") ||
			die "there is no display '$1'; there is: $(list_displays | xargs)"
	fi

	for name in $all; do
		[ ! -e "$DRIVER/$name" ] || bound="$bound $name"
		[ ! -e "$DRIVER/$name/linedisp" ] || usable="$usable $name"
	done
	# shellcheck disable=SC2086 # lists of names
	{
		[ -n "$bound" ] || explain_none_bound $all
		[ -n "$usable" ] || die "there are no digits to check on$bound"
		choose $usable
	}
}
