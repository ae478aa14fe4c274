# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The cd4543 overlay with its default pins passes the same tests as cd4056.
# trees: dts/cd4543-overlay.dts
# files: scripts/test/e2e/suites/overlay-cd4056.sh
# runs on: stock pi4

overlay=cd4543-overlay
# shellcheck source=scripts/test/e2e/suites/overlay-cd4056.sh
. /bin/overlay-cd4056.sh
