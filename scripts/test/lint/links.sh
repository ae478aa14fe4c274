#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Checks that each link in the manual leads to a file of the project, and to a heading that it has.

# shellcheck source=scripts/lib/common.sh
. "$(dirname "$0")/../../lib/common.sh"

# anchors PAGE: as GitHub makes them of its headings.
anchors() {
	sed -n 's/^##* //p' "$1" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-'
}

broken_links() {
	local page link file

	for page in README.md Documentation/*.md; do
		while read -r link; do
			file=${link%%#*}
			file=$(dirname "$page")/${file:-${page##*/}}
			if [ ! -e "$file" ]; then
				echo "$page: $link: there is no such file"
			elif [[ $link == *'#'* ]] && ! grep -qxF "${link#*#}" <(anchors "$file"); then
				echo "$page: $link: there is no such heading"
			fi
		done < <(grep -o ']([^):]*)' "$page" | sed 's/^](//; s/)$//')
	done
}

cd "$ROOT"
broken=$(broken_links)
[ -z "$broken" ] || die "some links are broken:"$'\n'"$broken"
