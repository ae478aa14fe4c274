#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# usage: demo.sh [BOARD]
#
# Boots the emulated Pi and draws the display from QEMU's own trace of the GPIO registers.
# A line is text for the display, unless it calls the bcd-display command.
# With BCD_HAS_TEXT set, or with no terminal, it shows BCD_TEXT once and exits.
# In place of a board, BCD_CONFIG and BCD_OVERLAY name files with the user's own wiring.

# shellcheck source=scripts/lib/common.sh
. "$(dirname "$0")/../../lib/common.sh"
# This brings the emulated Pi, and the tests' I2C expanders, which QEMU lacks.
# shellcheck source=scripts/test/e2e/guest.sh
. "$ROOT/scripts/test/e2e/guest.sh"
# shellcheck source=scripts/emulate/pi/command.sh
. "$ROOT/scripts/emulate/pi/command.sh"
# shellcheck source=scripts/emulate/demo/own-wiring.sh
. "$ROOT/scripts/emulate/demo/own-wiring.sh"

ANSWER_SECONDS=120
SESSION_SECONDS=86400

# choose_board NAME
choose_board() {
	local choices=$ROOT/scripts/emulate/demo/boards.tsv

	IFS=$'\t' read -r _ overlay wiring node text < <(awk -v board="$1" '$1 == board' "$choices") ||
		die "there is no board '$1'; expected one of: $(grep -v '^#' "$choices" | cut -f 1 | xargs)"
	boards=$ROOT/scripts/emulate/boards/boards.txt
}

clean_up() {
	if [ -n "${watcher:-}" ]; then
		# It would wait for ever on the trace of a QEMU that did not start.
		kill "$watcher" 2>/dev/null || :
		# The whole screen scrolls again.
		printf '\0337\033[r\0338\n'
	fi
	[ ! -s "$work/pid" ] || kill "$(cat "$work/pid")" 2>/dev/null || :
	wait
	rm -rf "$work"
}

# Passes on what the driver and the command have said, until the guest asks for more.
await_guest() {
	local line

	while IFS= read -r -t $ANSWER_SECONDS -u "$from_guest" line; do
		case ${line%$'\r'} in
		ready) return ;;
		log:*) echo "${line#log:}" ;;
		esac
	done
	cat "$work/errors" >&2
	die "the emulated Pi has stopped, or does not answer"
}

is_command() {
	[[ $1 =~ (^|[|\;\&])\ *bcd-display( |$) ]]
}

# In octal escapes, so that the guest's terminal takes no byte for a command. Its lines
# hold 4096 characters, which is why the text is cut. The guest has no clock or time zone
# of its own, so our local time goes along.
send() {
	local kind=text

	! is_command "$1" || kind='command'
	printf '%s %s ' $kind "$(date +%FT%T)" >&"$to_guest"
	printf '%s' "$1" | head -c 1000 | od -An -v -to1 | tr -d '\n' | tr ' ' '\134' >&"$to_guest"
	echo >&"$to_guest"
	await_guest
}

# Counting instructions, the kernel boots in a third of the time. Idle time is still real.
start_pi() {
	local trace=(-trace memory_region_ops_write -D "$work/trace")

	[ -z "$guest_draws" ] || trace=()
	mkfifo "$work/serial.in"
	exec {to_guest}<>"$work/serial.in"
	exec {from_guest}< <(boot_pi "$CACHE/kernels/stock/Image" "$work/tree" "$work/initramfs" \
		$SESSION_SECONDS "NODE=$node" -serial stdio -pidfile "$work/pid" -icount shift=0 \
		"${trace[@]}" <"$work/serial.in" 2>"$work/errors")
	await_guest
}

draw_once() {
	say "Booting the emulated Pi"
	start_pi
	if is_command "$text"; then
		printf '$ %s\n' "$text"
	else
		printf '$ echo %q > /sys/devices/platform/%s/linedisp/message\n' "$text" "$node"
	fi
	send "$text"
	[ -z "$guest_draws" ] || return 0
	echo
	# Whole lines only, as a scan is still adding to it.
	head -n "$(wc -l <"$work/trace")" "$work/trace" >"$work/snapshot"
	"$models" draw trace "$boards" "$wiring" <"$work/snapshot"
}

watch_pins() {
	# What has been said so far scrolls away, where it can still be found.
	printf '\n%.0s' $(seq "$(stty size | cut -d ' ' -f 1)")
	# The display has the top of the screen, and the typing scrolls below it.
	printf '\033[2J\033[10;r\033[10;1H'
	mkfifo "$work/trace"
	"$models" watch trace "$boards" "$wiring" <"$work/trace" &
	watcher=$!
}

draw_live() {
	[ -n "$guest_draws" ] || watch_pins
	echo "Booting the emulated Pi; until the driver binds, the chips hold junk."
	start_pi
	send "$text"
	echo "Type a text, or a command such as 'bcd-display clock' or 'bcd-display --help'."
	echo "Ctrl-D ends."
	while IFS= read -r -e -p '> ' text; do
		send "$text"
	done
}

# The tree may have other boards, which "bcd-display status" would list.
remove_other_displays() {
	local name

	for name in $(fdtget -l "$work/tree" /); do
		[[ $name == "$node" ]] ||
			[[ $(fdtget -d '' "$work/tree" "/$name" compatible) != *gpio-bcd-display* ]] ||
			fdtput -r "$work/tree" "/$name"
	done
}

own_wiring=${BCD_CONFIG:-}${BCD_OVERLAY:-}
if [ -z "$own_wiring" ]; then
	choose_board "${1:-plain}"
else
	[ -z "${1:-}" ] || die "give BOARD, or else CONFIG or OVERLAY"
	require_files
fi

# shellcheck disable=SC2119 # no more packages
prepare_host
prepare_kernel stock
work=$(mktemp -d)
trap clean_up EXIT
make_root stock "$work/root"

guest_draws=
if [ -z "$own_wiring" ]; then
	make_tree stock "$work/tree" "$ROOT/$overlay"
	remove_other_displays
else
	prepare_own_wiring
	boards=$work/board wiring=own node=$(basename "$(own_display)") text=$(own_text)
	! needs_pin_log || guest_draws=yes
fi
[ -z "${BCD_HAS_TEXT:-}" ] || text=${BCD_TEXT:-}

module=$(build_driver stock ours)/bcd-display.ko
command=$(build_command stock)/bcd-display
models=$(build_host_models)/models
cp "$module" "$work/root/modules"
cp "$command" "$work/root/bin"
cp "$ROOT/scripts/emulate/demo/guest.sh" "$work/root/main"
pack_root "$work/root" "$work/initramfs"

if [ -z "${BCD_HAS_TEXT:-}" ] && [ -t 0 ] && [ -t 1 ]; then draw_live; else draw_once; fi
