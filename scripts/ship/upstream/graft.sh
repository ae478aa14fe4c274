# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Puts the driver where it belongs in a kernel tree.

# graft_driver TREE [DRIVER]: files that have not changed keep their time, so a build stays quick.
# Files are replaced, never written into, as TREE may be made of hard links.
graft_driver() {
	local parent=$1/drivers/auxdisplay kconfig=drivers/auxdisplay/bcd-display/Kconfig

	rsync -rc --delete --exclude=/tests "${2:-$ROOT/drivers/auxdisplay/bcd-display}/" \
		"$parent/bcd-display"
	# The rig needs this project's chip models and boards, so it is no part of the driver.
	rsync -rc --delete --exclude=/rig "$ROOT/kunit/" "$parent/bcd-display/tests"

	if ! grep -q BCD_DISPLAY "$parent/Makefile"; then
		# shellcheck disable=SC2016 # make expands this
		sed -i '/^obj-$(CONFIG_CFAG12864B)/i obj-$(CONFIG_BCD_DISPLAY)\t+= bcd-display/' \
			"$parent/Makefile"
		sed -i "/^config IMG_ASCII_LCD/i source \"$kconfig\"\n" "$parent/Kconfig"
	fi
}
