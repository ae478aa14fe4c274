/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef REPORT_H
#define REPORT_H

#include "display/display.h"
#include "display/find.h"
#include "wiring/tree.h"

/* All that "status" knows of a display */
struct report {
	struct display display;
	struct wiring wiring;
	bool bound;
	/* Whether the layout, the status and what is shown could be read */
	bool readable;
	char shown[TEXT_SIZE];
	bool dimmable;
	struct dimmer dimmer;
	/* What is wrong, if anything, and the remedy */
	char problem[CAUSE_SIZE];
};

void report_print(const struct report *report);
void report_print_json(const struct report *report);
void print_json_string(const char *text);
void print_picture(const struct layout *layout, const char *shown);

#endif
