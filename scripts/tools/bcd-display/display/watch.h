/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WATCH_H
#define WATCH_H

#include <limits.h>
#include <stdbool.h>
#include <time.h>

#include "display/display.h"

#define NEVER	LLONG_MAX

/* A display that is kept up to date, by a subcommand that goes on running */
struct watch {
	struct display display;
	clockid_t clock;
	int timer;
	int signals;
	int uevents;
	/* The last write's error number, and the last refusal that was reported */
	int error;
	char refusal[STATUS_SIZE];
};

enum wake { WAKE_TIME, WAKE_INPUT, WAKE_REDRAW };

void watch_open(struct watch *watch, const char *device, clockid_t clock);
long long watch_now(const struct watch *watch);
const struct layout *watch_layout(struct watch *watch);
bool watch_may_warn(void);
bool watch_draw(struct watch *watch, const char *text);
void watch_draw_dashes(struct watch *watch);
enum wake watch_wait(struct watch *watch, long long until, int input);

#endif
