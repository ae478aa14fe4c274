# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154 # the variables are those of guest/words.sh
# What the chips are left with after a reboot.
# ends: |  | all-expanded
# runs on: stock-full

check "the guest goes down by a reboot behind an expander" go_down all-expanded 1.8 1.8 reboot -f
