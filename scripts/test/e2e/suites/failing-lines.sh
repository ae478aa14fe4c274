# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154 # the variables are those of guest/words.sh
# Writes or changes of direction fail: one case of each kind. KUnit has the rest.
# runs on: debug newest

fails() {
	echo "$1" >"$TAP/failing_pin"
}

# failing_write BOARD PIN VIEW: chips that can still be reached are blank meanwhile.
failing_write() {
	draws "$1" 1234 1234
	fails "$2"
	echo 5678 >"$message"
	shown_fails
	pins_show "$3"
	logged 'write failed'
	fails -1
	shows 5678
}
check "a strobe of LEDs that fails is tried again" failing_write led 22 '  3 '
check "a data line of glass that fails is tried again" failing_write plain 13 1234
check "a scan goes dark while its strobe fails" failing_write scanned 17 '    '

failing_phase() {
	draws plain 1234 1234
	fails 18
	sleep 0.1
	shows '    '
	logged 'GPIO 18 cannot be written'
	fails -1
	sleep 0.3
	shows 1234
}
check "glass is blank while writes to its phase fail" failing_phase

stops_despite_failure() {
	draws plain 1234 1234
	fails 27
	unbind
	pins_show ' 2  '
}
check "a strobe that stays broken keeps no other chip lit after unbinding" stops_despite_failure

failing_direction() {
	odd_controller
	draws plain 1234 1234
	echo 22 >"$ODD/input_pin"
	suspend_and_resume
	shown_fails
	echo -1 >"$ODD/input_pin"
	shows 1234
}
check "the text returns once a line that failed at resume can be an output" failing_direction

resumes_without_phase() {
	odd_controller
	draws powered 7 7
	echo 18 >"$ODD/input_pin"
	suspend_and_resume
	measure
	expect powered -eq 0
}
check "the supply goes off again if resume cannot drive the phase" resumes_without_phase
