# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154 # the variables are those of guest/words.sh
# The datasheet's timing on the pins, and the phase's frequency.
# runs on: stock kernel-core rt debug-hosts 6.1 newest zero

# Every bit of the bus changes between neighbours, and between these texts.
exercise() {
	use "$1"
	for text in 7878 8787 '' 1234; do
		echo "$text" >"$message"
		cat "$device/shown" >/dev/null
	done
	shows "$(printf "%${2:-4}s" 1234)"
}

posted() {
	echo 1 >"$TAP/posted"
	exercise "$@"
}

for name in plain led at-3v3 at-5v at-12v at-15v slow not-faster; do
	check "$name keeps its timing" exercise "$name"
	check "$name keeps its timing when writes are posted" posted "$name"
done
check "32 digits keep their timing" exercise wide 32
check "32 digits keep the slowest timing when writes are posted" posted slowest 32

# The strobe is 630 ns shorter. What the writes and the tap add is the same in both.
faster_column() {
	[ "$PI" != zero ] || skip "both strobes are shorter than a tick of this clock"
	exercise at-3v3
	with_margin=$(reading width_ns)
	unbind
	exercise at-5v
	expect width_ns -lt $((with_margin - 440))
}
check "a 5 V supply does away with the margin" faster_column

# The Zero's clock ticks each microsecond, so the log can make a wait look that much longer.
# outlasts_a_tick BOARD SETUP WIDTH HOLD
outlasts_a_tick() {
	exercise "$1"
	expect setup_ns -ge $(($2 + 1000))
	expect width_ns -ge $(($3 + 1000))
	expect hold_ns -ge $(($4 + 1000))
}
if [ "$PI" = zero ]; then
	check "short waits hold wherever the clock's tick falls" outlasts_a_tick at-5v 60 250 25
	check "long waits hold wherever the clock's tick falls" outlasts_a_tick slow 5000 5000 5000
fi

starts_blank() {
	watch_board "$1"
	echo restart >/dev/pins
	measure
	[ "$(reading view)" != "$2" ] || fail "the models did not wake with junk"
	bind
	shows "$2"
}
check "glass starts blank, whatever the latches held" starts_blank meter '    '
check "LEDs start blank, whatever the latches held" starts_blank led '    '

mends() {
	draws "$1" 1.234 1.234
	echo upset >/dev/pins
	measure
	expect view != 1.234
	echo 1.234 >"$message"
	shows 1.234
	expect fewest_strobes -eq 1
}
check "the same text mends glass that noise upset" mends clock
check "the same text mends LEDs that noise upset" mends led

frequency() {
	echo "${3:-0}" >"$TAP/posted"
	draws "$1" 1234 1234
	observe 2
	expect_near millihertz "${2}000"
	expect fewest_strobes -eq 0
	has_timer || fail "the phase runs, but its timer is not found"
}
check "the phase runs at 64 Hz by default" frequency plain 64
check "the phase runs at 30 Hz" frequency at-30hz 30
check "the phase runs at 200 Hz" frequency at-200hz 200
check "the phase runs when writes are posted" frequency plain 64 1

steady() {
	draws "$1" 1234 1234
	mark
	sleep 1
	measure
	expect edges -eq 0
	expect phase -eq "$2"
	expect_no_timer
}
check "common cathodes get a low phase and no timer" steady led 0
check "common anodes get a high phase and no timer" steady anode 1
check "glass on an oscillator needs no timer" steady oscillator 0

blank_rests() {
	draws clock 12:34 12:34
	echo >"$message"
	shows '    '
	mark
	sleep 1
	measure
	expect edges -eq 0
	expect_no_timer
}
check "blank glass stops its timer" blank_rests
