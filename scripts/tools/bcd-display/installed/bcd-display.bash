# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completes the bcd-display command. It needs nothing from the bash-completion package.

# _bcd_display_offer COMPGEN-ARGUMENT...: adds what fits the word at the cursor.
_bcd_display_offer() {
	mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@" -- "$current")
}

_bcd_display_files() {
	compopt -o filenames 2>/dev/null
	_bcd_display_offer "$@"
}

_bcd_display_names() {
	local link

	for link in /sys/bus/platform/drivers/bcd-display/*/driver; do
		link=${link%/driver}
		[ ! -e "$link" ] || _bcd_display_offer -W "${link##*/}"
	done
}

_bcd_display() {
	local current=${COMP_WORDS[COMP_CWORD]} previous='' command='' words='' word

	COMPREPLY=()
	# Bash makes three words of --file=PATH.
	[ "$current" != = ] || current=
	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		[ "$word" != = ] || continue
		[[ $command || $word == -* || $previous == -d || $previous == --device ]] ||
			command=$word
		previous=$word
	done

	case $command:$previous in
	*:-d | *:--device) _bcd_display_names ;;
	*:--file) _bcd_display_files -f ;;
	*:--boot) _bcd_display_files -d ;;
	*:--base) _bcd_display_files -o plusdirs -f -X '!*.dtb' ;;
	*:--scale | *:--offset | *:--range | *:--deadband | *:--decimals) ;;
	*:--interval | *:--timeout | *:--for | *:--cycle | *:--night | *:--night-brightness) ;;
	*:--date) words='dmy mdy ymd' ;;
	*:--unsynced) words='show blink blank' ;;
	overlay:overlay) words='add remove' ;;
	overlay:add) _bcd_display_files -o plusdirs -f -X '!*.dts*' ;;
	:* | help:help)
		words='show clear number clock countdown brightness status check config overlay'
		[[ $current != -* ]] || words='--device --help --version'
		;;
	show:*) [[ $current != -* ]] || words='--blink --for --device --help' ;;
	number:*)
		words='--offset --scale --range --deadband --decimals --fixed --file --interval
			--timeout --hold --for --device --help'
		;;
	clock:*)
		words='--12-hour --24-hour --seconds --no-seconds --no-leading-zero --blink --date
			--unsynced --night --night-brightness --cycle --for --device --help'
		;;
	check:*) _bcd_display_names; words='--symbols --device --help' ;;
	config:*) words='--boot --base --device --help' ;;
	status:*) words='--json --device --help' ;;
	*) [[ $current != -* ]] || words='--device --help' ;;
	esac
	[ -z "$words" ] || _bcd_display_offer -W "$words"
}

complete -F _bcd_display bcd-display
