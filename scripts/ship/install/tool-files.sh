#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# usage: tool-files.sh FOLDER
#
# Puts the files that come with the command under FOLDER, for "make install-tool".

# shellcheck source=scripts/lib/common.sh
. "$(dirname "$0")/../../lib/common.sh"
# shellcheck source=scripts/ship/install/layout.sh
. "$ROOT/scripts/ship/install/layout.sh"

(($# == 1)) || die "usage: $0 FOLDER"
stage_command_files "$1"
install -D -m 644 -t "$1/lib/udev/rules.d" "$FILES/99-$MODULE.rules"
