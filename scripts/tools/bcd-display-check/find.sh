# SPDX-License-Identifier: GPL-2.0-only
# Finds the display to check.

# bcd_display ARGUMENT...: runs the command that was installed with this one, or built with it.
bcd_display() {
	PATH=$(dirname "$0"):$PARTS/../../../build:$PATH bcd-display "$@"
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

# explain_none_bound [NAME]
explain_none_bound() {
	echo
	[ -n "$all" ] || printf 'No overlay: '
	bcd_display ${1:+-d "$1"} status 2>&1 | sed 's/^bcd-display: //'
	exit 2
}

# find_display [NAME]: sets $name to a display that is bound and has digits.
find_display() {
	listed=$(bcd_display status --for-check) || die "cannot run the bcd-display command"
	wanted=${1:-} all='' bound='' usable=''
	wanted=${wanted%/}
	wanted=${wanted##*/}
	while read -r name state; do
		all=${all:+$all }$name
		[ "$name" = "${wanted:-$name}" ] || continue
		case $state in bound | usable) bound="$bound $name" ;; esac
		[ "$state" != usable ] || usable="$usable $name"
	done <<-END
		$listed
	END

	case " ${all:-$wanted} " in
	*" ${wanted:-$all} "*) ;;
	*) die "there is no display '$1'; there is: $all" ;;
	esac
	[ -n "$bound" ] || explain_none_bound "${all:+$wanted}"
	[ -n "$usable" ] || die "there are no digits to check on$bound"
	# shellcheck disable=SC2086 # a list of names
	choose $usable
}
