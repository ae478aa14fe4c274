/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DTMERGE_H
#define DTMERGE_H

#include <err.h>
#include <libfdt.h>
#include <stdbool.h>

/* Each tree is held in this many bytes, so that it has room to grow. */
#define TREE_SIZE	(4 << 20)
/* libfdt wants a tree to be aligned as these words are. */
#define TREE_WORDS	(TREE_SIZE / sizeof(fdt64_t))

/* Passes on a result of libfdt's, and ends the program if it is an error. */
static inline int checked(int result, const char *subject)
{
	if (result < 0)
		errx(1, "%s: %s", subject, fdt_strerror(result));

	return result;
}

void link_overlay(void *base, void *overlay);
bool apply_parameter(void *tree, const char *name, const char *value);
void merge_overlay(void *base, void *overlay);

#endif
