# SPDX-License-Identifier: GPL-2.0-only
# Borrows the display's message for the patterns, and puts it back.

restore_message() {
	printf '%s\n' "$saved" >"$message"
}

borrow_message() {
	[ -w "$message" ] || die "you may not write to $message; run this with sudo"

	saved=$(cat "$message")
	# The kernel's own core reads back a banner, or a null pointer, that was never shown.
	case $saved in
	'(null)' | "Linux $(uname -r)"*) grep -q '[^ ]' "$device/shown" || saved= ;;
	esac

	trap restore_message EXIT
	trap 'exit 129' HUP
	trap 'echo; exit 130' INT
	trap 'exit 141' PIPE
	trap 'exit 143' TERM
}

# put TEXT: returns once the chips have it.
put() {
	printf '%s\n' "$1" >"$message" || die "cannot write to $message"
	read -r _ <"$device/shown" || die "the driver cannot set its lines; see dmesg"
}

# show DIGITS [HALF]: puts them on the full digits, and HALF or nothing on the half digits.
show() {
	written='' pending=$layout rest=$1
	while [ -n "$pending" ]; do
		case $pending in
		h*) written=$written${2:- } ;;
		*) pop "$rest" && written=$written$first ;;
		esac
		pending=${pending#?}
	done
	put "$written"
}

expect_undisturbed() {
	IFS= read -r current <"$message"
	[ "$current" = "$written" ] ||
		die "another program is writing to the display; stop it, and run this again"
}
