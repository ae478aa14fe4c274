# SPDX-License-Identifier: GPL-2.0-only
# Says why no display is bound.

DEFERRED=/sys/kernel/debug/devices_deferred

explain_no_overlay() {
	paragraph "No overlay: the device tree has no enabled gpio-bcd-display node."
	for config in /boot/firmware/config.txt /boot/config.txt; do
		if grep -qsE '^[[:space:]]*dtoverlay=(cd4(05[56]|511|543)|sn74)' $config; then
			paragraph "$config has a dtoverlay line for it. Reboot if the line is" \
				"new. Otherwise look for the .dtbo file in ${config%/*}/overlays," \
				"and for the firmware's complaint in 'sudo vclog --msg'."
			return
		fi
	done
	paragraph "Add dtoverlay=cd4056 to config.txt, or in its place cd4055, cd4511, cd4543," \
		"sn7447 or sn74141, and reboot. For LEDs on a CD4055B, CD4056B or CD4543B," \
		"append ,type=common-cathode or ,type=common-anode."
}

explain_no_module() {
	paragraph "No module: the overlay is there, but bcd-display is not loaded."
	if PATH=$PATH:/usr/sbin:/sbin modinfo bcd-display 2>/dev/null | grep -q '^filename'; then
		paragraph "It is installed. 'sudo modprobe bcd-display' loads it, or says why not."
	else
		paragraph "It is not installed for this kernel, $(uname -r). Install the" \
			"kernel's headers, then run 'sudo dkms autoinstall'."
	fi
}

# Prints what a device waits for. Only root may read the kernel's own list.
waits_for() {
	grep -s "^$1[[:space:]]" $DEFERRED && return
	for link in "$DEVICES/$1"/supplier:*; do
		if [ -e "$link" ] && [ ! -e "$link/supplier/driver" ]; then
			echo "${link##*:} has no driver"
		fi
	done
}

explain_expanders() {
	for expander in /sys/bus/spi/devices/* /sys/bus/i2c/devices/*; do
		[ ! -e "$expander/driver" ] || continue
		text "$expander/of_node/compatible"
		case $text in
		*74hc595) module=gpio-74x164 otherwise= ;;
		*mcp23017) module=pinctrl-mcp23s08_i2c otherwise=yes ;;
		*pcf8574) module=gpio-pcf857x otherwise=yes ;;
		*) continue ;;
		esac
		paragraph "The ${text#*,} at ${expander##*/} has no driver. It needs the module" \
			"$module, which not every kernel has: try 'sudo modprobe $module'." \
			"${otherwise:+If that is there, the chip does not answer at this address.}"
	done
}

explain_unbound() {
	waiting=$(waits_for "$1")
	log=$(dmesg 2>/dev/null) || log=
	said=$(printf '%s\n' "$log" | grep -F -e "bcd-display $1: " -e "platform $1: deferred" |
		tail -n 2)
	text "$DEVICES/$1/waiting_for_supplier"

	if [ -n "$waiting" ] || [ "$text" = 1 ]; then
		paragraph "$1: the probe is deferred. It waits for a GPIO controller, a" \
			"regulator or a PWM whose driver has not bound."
		printf '%s\n' "${waiting:-$said}"
	elif printf '%s\n' "$said" | grep -qE 'failed with error|deferred probe'; then
		paragraph "$1: the probe did not succeed. The kernel's log says:"
		printf '%s\n' "$said"
	elif [ -z "$log" ] && [ "$(id -u)" != 0 ]; then
		paragraph "$1 is not bound, and the kernel's log is closed to you. Run this" \
			"again with sudo to see why."
	else
		paragraph "$1 is not bound, and the kernel's log has no failed probe. Try:"
		echo "echo $1 | sudo tee $DRIVER/bind"
	fi
	case $waiting$said in *'controller that is disabled'*)
		paragraph "With an expander's overlay, raise its chips parameter to suit the digits."
		;;
	esac
}

# explain_none_bound DISPLAY...
explain_none_bound() {
	if [ $# = 0 ]; then
		explain_no_overlay
	elif [ ! -d $DRIVER ]; then
		explain_no_module
	else
		for name; do explain_unbound "$name"; done
		explain_expanders
	fi
	exit 2
}
