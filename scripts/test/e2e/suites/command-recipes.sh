# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154 # the variables are those of guest/words.sh
# The command's recipes, as the manual has them, with Debian's systemd, Python, Mosquitto and jq.
# Plain files stand in for the sensors.
# trees: scripts/test/command/boards.dts scripts/test/command/recipes.dts
# files: Documentation/recipes.md Documentation/recipes/fahrenheit.py
# prepare: scripts/test/command/add-command.sh scripts/test/command/add-debian.sh
# cores: 1
# runs on: stock-full

# shellcheck source=scripts/test/command/words.sh
. /command-words

SENSOR=/sys/class/thermal/thermal_zone0/temp
TOPIC=homeassistant/sensor/outside/state

export PATH=/bin:/usr/bin:/usr/sbin
mount -t tmpfs none /sys/class/thermal
mkdir -p ${SENSOR%/*} /run /etc/default /etc/systemd/system /var/tmp
mount -t tmpfs none /run
ip link set lo up
echo '127.0.0.1 localhost' >/etc/hosts
# With none, systemd would take it for a first boot, and enable every unit.
tr -d - </proc/sys/kernel/random/uuid >/etc/machine-id

# recipe PATTERN: the manual's one line that matches, without sudo. No folder can be made in
# /sys/bus, so the sensors of buses are in /tmp.
recipe() {
	[ "$(grep -c -- "$1" /bin/recipes.md)" = 1 ] || fail "the manual has no single line like '$1'"
	grep -- "$1" /bin/recipes.md | sed 's/sudo //g; s,/sys/bus/,/tmp/,'
}

# run_recipe PATTERN: in the background, as the process group $pid.
run_recipe() {
	local line

	line=$(recipe "$1")
	setsid sh -c "$line" >/tmp/said 2>&1 &
	pid=$!
	trap 'kill -KILL "-$pid" 2>/dev/null || :' EXIT
}

# await_shown TEXT: for what has to start first.
await_shown() {
	for _ in $(seq 100); do
		[ "$(cat "$device/shown")" != "$1" ] || return 0
		rest 0.1
	done
	expect_file "$device/shown" "$1"
}

# soon VIEW: for a text that then stands still.
soon() {
	await_shown "$1"
	shows "$1"
}

temperature() {
	use led-clock
	echo 48312 >$SENSOR
	run_recipe '^bcd-display number --scale 0.001 --decimals 1 --file'
	soon ' 48.3'
	echo -12650 >$SENSOR
	after 1.1 -12.7
	kill -INT "-$pid"
	soon '    '
}
check "the CPU temperature" temperature

ds18b20() {
	local sensor=/tmp/w1/devices/28-00000a1b2c3d/temperature

	use led-clock
	mkdir -p ${sensor%/*}
	echo 22000 >$sensor
	run_recipe 'w1/devices'
	soon ' 22.0'
	echo 85000 >$sensor
	after 2 ' 22.0'
	echo -10125 >$sensor
	after 1.1 -10.1
	echo 85000 >$sensor
	after 31 ----
}
check "a DS18B20, which reports 85 degrees after a reset" ds18b20

iio_channel() {
	use led-clock
	mkdir -p /tmp/iio/devices/iio:device0
	eval "$(recipe '^cd .*iio:device0')"
	echo 25000 >in_temp_raw
	echo -16852 >in_temp_offset
	echo 2.670328 >in_temp_scale
	run_recipe in_temp_raw
	soon 21.76
}
check "an IIO channel, with its offset and scale" iio_channel

# beside_clock PATTERN: runs that recipe while a clock runs, from noon.
beside_clock() {
	use led-clock
	set_time '2030-01-01 12:00:00'
	start clock
	mark
	run_recipe "$1"
}

in_turn() {
	echo 21500 >$SENSOR
	beside_clock '^while sleep'
	rest 32
	measure
	expect views = '|12:00| 21.5|12:00| 21.5|12:00|'
}
check "the clock and the temperature in turn" in_turn

alarm() {
	beside_clock '^bcd-display countdown'
	after 299.7 ' 0:01'
	rest 0.5
	during 1 '| 0:00|    | 0:00|'
	ends_with 0
	after 0.1 12:06
}
check "an alarm that blinks, and then gives the clock back" alarm

python_program() {
	use led-clock
	echo 48312 >$SENSOR
	fahrenheit.py &
	soon 119.0
	echo 21700 >$SENSOR
	after 1.1 ' 71.1'
	kill -KILL $!
	after 3 ' 71.1'
	after 2.1 ----
}
check "a Python program, and dashes when it dies" python_program

# publishes STATE VIEW
publishes() {
	mosquitto_pub -h 127.0.0.1 -t $TOPIC -q 1 -r -m "$1"
	soon "$2"
}

start_broker() {
	# That of the last test may still have the port.
	for _ in $(seq 100); do
		pidof mosquitto >/dev/null || break
		rest 0.1
	done
	printf '%s\n' 'listener 1883 127.0.0.1' 'allow_anonymous true' 'user root' >/tmp/broker.conf
	in_background mosquitto -c /tmp/broker.conf
	broker=$!
	rest 1
}

mqtt() {
	use led-clock
	start_broker
	publishes 21.5 '    '
	run_recipe '^mosquitto_sub .*homeassistant'
	soon ' 21.5'
	publishes -3.25 -3.25
	publishes unavailable ----
	says "'unavailable' is not a number"
	publishes 7.0 '  7.0'
	after 595 '  7.0'
	after 6 ----
	publishes 8 '   8'

	kill "$broker"
	start_broker
	publishes 9 '   9'
}
check "an MQTT topic: retained, unavailable, silent, and after the broker's restart" mqtt

json_field() {
	local topic=zigbee2mqtt/outside

	use led-clock
	start_broker
	run_recipe '| jq '
	rest 1
	mosquitto_pub -h 127.0.0.1 -t $topic -m '{"battery":90,"temperature":21.5}'
	soon ' 21.5'
	mosquitto_pub -h 127.0.0.1 -t $topic -m '{"battery":90,"temperature":null}'
	soon ----
}
check "one field of a JSON payload, and dashes while it is null" json_field

doorbell() {
	start_broker
	beside_clock '-t doorbell'
	rest 1
	mosquitto_pub -h 127.0.0.1 -t doorbell -m pressed
	soon 8888
	after 9 8888
	after 1.1 12:00
}
check "a doorbell over the clock" doorbell

# systemd has to be process 1, so it gets a namespace of its own.
boot_systemd() {
	unshare -m -p -f --mount-proc env -i container=test /lib/systemd/systemd \
		--unit=multi-user.target --log-target=console --default-standard-output=null &
	rest 1
	systemd=$(pidof systemd)
	trap halt_systemd EXIT
	for _ in $(seq 100); do
		! with_systemd 'systemctl -q is-active multi-user.target' || return 0
		rest 0.1
	done
	fail "systemd has not started"
}

# As a power cut would
halt_systemd() {
	kill -KILL "$systemd"
	rest 1
	rm -rf /run/*
}

with_systemd() {
	nsenter -t "$systemd" -m -p sh -c "$1"
}

# follow_recipe PATTERN
follow_recipe() {
	local line

	line=$(recipe "$1")
	with_systemd "$line" || fail "'$line' has failed"
}

clock_at_boot() {
	use led-clock
	ln -s /usr/share/zoneinfo/Europe/Berlin /etc/localtime
	boot_systemd
	set_time '2030-07-01 17:05:00'
	synchronise
	follow_recipe 'enable --now bcd-display-clock$'
	soon 19:05
	during 2 '|19:05|'

	give_to_group
	start_as_pi show --for 1h 8888
	during 61 '|8888|'
	kill -KILL "$pid"
	after 0.1 19:06

	halt_systemd
	unbind
	set_time '2030-12-01 17:30:00'
	boot_systemd
	bind
	await_shown 18:30
	mark
	rest 2
	measure
	reading views | grep -qF '|18:30|    |18:30|' || fail "it does not blink: $(reading views)"
	synchronise
	rest 0.6
	during 2 '|18:30|'
	unbind
	bind
	after 0.2 18:30

	ln -sf /usr/share/zoneinfo/Asia/Kathmandu /etc/localtime
	after 60 23:16
	follow_recipe '12-hour.*tee /etc/default/bcd-display-clock$'
	follow_recipe 'restart bcd-display-clock$'
	rest 2
	set_time '2030-12-01 17:31:00'
	rest 0.1
	during 1.1 '|11:16|1116|11:16|'
	with_systemd 'systemctl disable --now bcd-display-clock'
	shows '    '
}
check "the clock's service: with a user's turn, in doubt after a boot, and with options" clock_at_boot

reading_at_boot() {
	local pid

	use led-clock
	echo 48312 >$SENSOR
	boot_systemd
	follow_recipe 'enable --now bcd-display-number$'
	soon ' 48.3'
	# The oldest, as it starts a child for each read.
	pid=$(pidof bcd-display | xargs -n 1 | sort -n | head -n 1)
	grep -q '^CapEff:.0*$' "/proc/$pid/status" || fail "it has capabilities"
	grep -q '^Seccomp:.2' "/proc/$pid/status" || fail "its system calls are not filtered"
	exits 1 nsenter -t "$pid" -m touch /etc/new
	says Read-only

	echo 5 >/run/reading
	echo 'OPTIONS="--file /run/reading --timeout 5m"' >/etc/default/bcd-display-number
	with_systemd 'systemctl restart bcd-display-number'
	soon '   5'
	after 300 ----
	with_systemd 'systemctl disable --now bcd-display-number'
	shows '    '
}
check "a reading as a service, in its sandbox" reading_at_boot

six_tubes() {
	use six-tubes
	rm -f /etc/localtime
	boot_systemd
	follow_recipe '--night .*tee '
	follow_recipe 'enable --now bcd-display-clock$'
	rest 1
	set_time '2030-12-24 22:49:29'
	after 0.5 22:49:29
	after 1 241230
	after 29.8 111111
	set_time '2030-12-24 22:59:59'
	after 1.5 '      '
	set_time '2030-12-25 07:00:05'
	after 0.5 07:00:05
	with_systemd 'systemctl disable --now bcd-display-clock'
}
check "a six-tube Nixie clock: the time, the date, its cycle and its night" six_tubes

two_displays() {
	use left
	use right
	rm -f /etc/localtime
	echo 48312 >$SENSOR
	boot_systemd
	set_time '2030-01-01 12:00:00'
	synchronise
	follow_recipe '-d left'
	follow_recipe '-d right'
	follow_recipe 'enable --now bcd-display-clock bcd-display-number'
	soon '  48'
	watch_board left
	soon 1200
}
check "a service for each of two displays" two_displays
