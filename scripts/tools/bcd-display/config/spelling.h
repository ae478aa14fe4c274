/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SPELLING_H
#define SPELLING_H

/* The search for the name that someone meant to write */
struct spelling {
	const char *written;
	/* NULL while no name has come near */
	const char *nearest;
	int distance;
};

void spelling_try(struct spelling *spelling, const char *name);
const char *spelling_hint(const struct spelling *spelling, const char *otherwise);

#endif
