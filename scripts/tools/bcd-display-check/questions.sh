# SPDX-License-Identifier: GPL-2.0-only
# Asks the user, and makes sense of the answers.
#
# In patterns and answers, _ is a blank digit and X is a shape that is no character.

# ask QUESTION: sets $reply, and $word to it without the spaces around it.
ask() {
	printf '\n%s\n> ' "$*"
	IFS= read -r reply || [ -n "$reply" ] || die "stopped: there are no more answers"
	case $reply in
	*[!0-9a-z_?-]*)
		word=$(printf '%s\n' "$reply" | tr '[:upper:]' '[:lower:]' |
			sed 's/^[[:space:]]*//; s/[[:space:].!]*$//')
		;;
	*) word=$reply ;;
	esac
	case $word in quit | exit) die "stopped" ;; esac
}

ask_yes_or_no() {
	while ask "$* (y or n)?"; do
		case $word in y | yes) return 0 ;; n | no) return 1 ;; esac
	done
}

ask_medium() {
	while ask "Is the display made of LEDs, or is it LCD glass (led or lcd)?"; do
		case $word in
		*lcd* | *glass* | g) medium=glass && return ;;
		*led*) medium=leds && return ;;
		esac
	done
}

# fit CHARACTERS: sets $seen to those of the full digits, if there is one for each.
fit() {
	seen=$1
	[ ${#seen} -le $digits ] || seen=${seen#"$sign"}
	[ ${#seen} != $digits ] || return 0
	[ ${#seen} = ${#layout} ] || return 1

	rest=$seen seen='' pending=$layout
	while [ -n "$pending" ]; do
		pop "$rest"
		case $pending in d*) seen=$seen$first ;; esac
		pending=${pending#?}
	done
}

# Prints the reply with one character for a shape, whichever look-alike was typed.
tidy_reply() {
	printf '%s\n' "$reply" | tr 'bB' '68' | tr '[:lower:]' '[:upper:]' | tr -d "\\r.,:'\"" |
		sed -E 's/ *(A +)?(DIM|FAINT|FLICKERING) *//g; s/[68]LANK/_/g
			y/OIZSGQ/012569/; s/[^-0-9LHPA_ ]/X/g'
}

# understand PATTERN: sets $seen from the reply, or fails.
understand() {
	case $word in
	'' | n | no) return 1 ;;
	y | yes | ok | same | right) seen=$1 ;;
	blank | nothing | none | dark | off) repeat _ $digits && seen=$row ;;
	*[!0-9_-]*)
		tidy=$(tidy_reply)
		fit "$(printf %s "$tidy" | tr -d ' ')" || fit "$(printf %s "$tidy" | tr ' ' _)"
		;;
	*) fit "$word" || fit "$(printf %s "$reply" | tr ' ' _)" ;;
	esac
}

# look PATTERN: shows it, and sets $seen.
look() {
	show "$1"
	while ask "It should read $1. What do you see?" && ! understand "$1"; do
		echo "Type one character for each full digit, $digits in all, with _ for a blank."
	done
	expect_undisturbed
}

# Adds each character of $seen to its digit's word in $histories.
remember() {
	rest=$seen
	# shellcheck disable=SC2086 # a list of words
	set -- $histories
	histories=
	while [ -n "$rest" ]; do
		pop "$rest"
		histories="$histories ${1:-}$first"
		[ $# = 0 ] || shift
	done
}
