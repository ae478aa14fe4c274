/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WATCH_H
#define WATCH_H

#include <limits.h>
#include <stdbool.h>
#include <time.h>

#include "display/display.h"
#include "display/turn.h"

#define NEVER	LLONG_MAX

/* A display that is kept up to date, by a subcommand that goes on running */
struct watch {
	struct display display;
	bool takes_turns;
	struct turn turn;
	clockid_t clock;
	int timer;
	/* The timer of --for, or -1 */
	int end_timer;
	int signals;
	int uevents;
	/* Whether someone has set the system clock since the start; only for CLOCK_REALTIME */
	bool clock_was_set;
	/* Whether a signal or --for has ended the command, and that signal or 0 */
	bool ended;
	int signal;
	/* The last write's error number, and the last refusal that was reported */
	int error;
	char refusal[STATUS_SIZE];
};

enum wake { WAKE_TIME, WAKE_INPUT, WAKE_REDRAW, WAKE_END };

void watch_open(struct watch *watch, const char *device, clockid_t clock);
void watch_take_turns(struct watch *watch, long long duration);
void watch_stop_taking_turns(struct watch *watch);
long long watch_now(const struct watch *watch);
const struct layout *watch_layout(struct watch *watch);
bool watch_may_warn(void);
bool watch_draw(struct watch *watch, const char *text);
void watch_draw_dashes(struct watch *watch);
void watch_draw_blank(struct watch *watch);
void watch_draw_nothing(struct watch *watch);
enum wake watch_wait(struct watch *watch, long long until, int input);
void watch_close(struct watch *watch);

#endif
