/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FACE_H
#define FACE_H

#include <stdbool.h>
#include <time.h>

#include "display/dial.h"
#include "display/display.h"

enum choice { IF_IT_FITS, YES, NO };

/* How a clock looks */
struct face {
	enum choice seconds;
	enum choice full_day;
	bool no_leading_zero;
	/* Such as "dmy", or NULL for no date */
	const char *date_order;

	/* What face_place() has made of that. The hours on the dial are 24 or 12. */
	int hours;
	struct dial time;
	struct dial date;
};

void face_place(struct face *face, const struct display *display);
void face_format_time(const struct face *face, const struct layout *layout, const struct tm *local,
		      bool marks, char text[TEXT_SIZE]);
void face_format_date(const struct face *face, const struct layout *layout, const struct tm *local,
		      char text[TEXT_SIZE]);
void face_format_cathodes(const struct layout *layout, int digit, char text[TEXT_SIZE]);

#endif
