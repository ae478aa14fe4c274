/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef METER_H
#define METER_H

#include "display/watch.h"
#include "meter/decimal.h"
#include "meter/line.h"

#define COMPLAINT_SIZE	512

/* A display that shows readings, and dashes while there is none */
struct meter {
	struct watch watch;
	struct decimal scale;
	int decimals;
	/* How long a reading is good for, in nanoseconds; 0 is for ever */
	long long timeout;

	/* Whether there has been a reading, good or bad, and the last if it was good */
	bool started;
	bool has_value;
	struct decimal value;
	/* Whether any reading was not shown, and the last reason that was given */
	bool failed;
	char complaint[COMPLAINT_SIZE];
};

void meter_take(struct meter *meter, const struct line *line, const char *source);
void meter_fail(struct meter *meter, const char *source, const char *why);
void meter_draw(struct meter *meter);

void meter_follow_input(struct meter *meter);
void meter_follow_file(struct meter *meter, const char *path, long long interval);

#endif
