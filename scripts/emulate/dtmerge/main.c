// SPDX-License-Identifier: GPL-2.0-only
/*
 * A stand-in for Raspberry Pi's dtmerge, which Debian does not package. It is
 * for the emulated Pi only, and knows just the kinds of parameter that this
 * project's overlays use. It has no overlay map, and exports no labels.
 */

#include <stdio.h>
#include <string.h>

#include "dtmerge.h"

static void load(void *tree, const char *path)
{
	FILE *file = fopen(path, "r");

	if (!file)
		err(1, "%s", path);

	checked(fdt_check_full(tree, fread(tree, 1, TREE_SIZE, file)), path);
	checked(fdt_open_into(tree, tree, TREE_SIZE), path);
	fclose(file);
}

static void save(void *tree, const char *path)
{
	FILE *file = fopen(path, "w");

	checked(fdt_pack(tree), path);
	if (!file || !fwrite(tree, fdt_totalsize(tree), 1, file) || fclose(file))
		err(1, "%s", path);
}

int main(int argc, char **argv)
{
	static fdt64_t base[TREE_WORDS], overlay[TREE_WORDS];
	bool has_overlay;

	if (argc < 4 || *argv[1] == '-')
		errx(1, "usage: dtmerge BASE.dtb MERGED.dtb OVERLAY.dtbo|- [PARAMETER[=VALUE]]...");

	load(base, argv[1]);
	has_overlay = strcmp(argv[3], "-");
	if (has_overlay) {
		load(overlay, argv[3]);
		link_overlay(base, overlay);
	}

	for (int i = 4; i < argc; i++) {
		char *rest = argv[i];
		const char *name = strsep(&rest, "="), *value = rest ?: "true";

		/* A parameter that the overlay does not have may be the board's own. */
		if (!(has_overlay && apply_parameter(overlay, name, value)) &&
		    !apply_parameter(base, name, value))
			errx(1, "unknown param '%s'", name);
	}

	if (has_overlay)
		merge_overlay(base, overlay);
	save(base, argv[2]);

	return 0;
}
