# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Runs in the guest, with only the module and the command that were staged.

insmod /lib/modules/"$(uname -r)"/*/bcd-display.ko*
/usr/bin/bcd-display number 41.7
sleep 0.5
dmesg
# The bell marks this moment in QEMU's trace.
printf '\a'
