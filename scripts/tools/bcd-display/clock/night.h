/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef NIGHT_H
#define NIGHT_H

#include <stdbool.h>
#include <time.h>

#include "display/display.h"

/* The hours in which a clock is blank or dimmed. All zeros is none. */
struct night {
	/* In minutes after midnight; @until itself is day. */
	int from, until;
	/* The brightness at night; at 0 the clock is blank. */
	int percent;
	/* While the display is dimmed, the level to go back to; otherwise 0 */
	long long day_level;
	/* The last error number that was reported */
	int error;
};

void night_parse_hours(struct night *night, const char *text);
void night_parse_brightness(struct night *night, const char *text);
bool night_covers(const struct night *night, const struct tm *local);
void night_dim(struct night *night, const struct display *display);
void night_restore(struct night *night, const struct display *display);

#endif
