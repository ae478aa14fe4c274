#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# usage: stage.sh FOLDER
#
# Lays out the Debian package's files in FOLDER, for debian/rules.

# shellcheck source=scripts/lib/common.sh
. "$(dirname "$0")/../../lib/common.sh"
# shellcheck source=scripts/ship/install/layout.sh
. "$ROOT/scripts/ship/install/layout.sh"

(($# == 1)) || die "usage: $0 FOLDER"
stage_source "$1/usr/src/$MODULE-$VERSION"
stage_tools "$1" /usr
# One package serves every architecture, so postinst compiles the command.
for file in "$COMMAND"/{Makefile,*.[ch],*/*.[ch]}; do
	install -D -m 644 "$file" "$1/usr/share/$MODULE/command/${file#"$COMMAND"/}"
done
