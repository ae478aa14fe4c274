// SPDX-License-Identifier: GPL-2.0-only
/* "clock": the local time, worked out afresh from the system clock at each change. */

#include <err.h>
#include <time.h>

#include "command.h"
#include "display/dial.h"
#include "display/watch.h"

#define CYCLE_STEP	(200 * MILLISECOND)
#define CYCLE_LENGTH	(10 * CYCLE_STEP)
#define SHORTEST_CYCLE	(5 * SECOND)

enum choice { IF_IT_FITS, YES, NO };

struct clock {
	enum choice seconds;
	enum choice full_day;
	bool blink;
	long long cycle;
};

static void read_options(struct arguments *arguments, struct clock *clock)
{
	static const struct option options[] = {
		{ "12-hour", no_argument, NULL, '1' },
		{ "24-hour", no_argument, NULL, '2' },
		{ "seconds", no_argument, NULL, 's' },
		{ "no-seconds", no_argument, NULL, 'S' },
		{ "blink", no_argument, NULL, 'b' },
		{ "cycle", required_argument, NULL, 'c' },
		DEVICE_OPTION,
		HELP_OPTION,
		{ }
	};
	int option;

	while ((option = next_option(arguments, options))) {
		if (option == '1' || option == '2') {
			clock->full_day = option == '2' ? YES : NO;
		} else if (option == 's' || option == 'S') {
			clock->seconds = option == 's' ? YES : NO;
		} else if (option == 'b') {
			clock->blink = true;
		} else {
			clock->cycle = parse_duration("--cycle", optarg);
			if (clock->cycle < SHORTEST_CYCLE)
				errx(WRONG_USAGE, "--cycle takes at least 5s, not '%s'", optarg);
		}
	}
	expect_operands(arguments, 0, 0);
}

static bool allows(enum choice choice, bool wanted)
{
	return choice != (wanted ? NO : YES);
}

/* Return: the hours on the dial, 24 or 12, or 0 if nothing that the options allow fits */
static int place(const struct clock *clock, const struct layout *layout, struct dial *dial)
{
	for (int fields = 3; fields >= 2; fields--)
		for (int hours = 24; hours; hours -= 12)
			if (allows(clock->seconds, fields == 3) &&
			    allows(clock->full_day, hours == 24) &&
			    dial_place(dial, layout, fields, hours) &&
			    (clock->seconds == YES || !dial_is_ambiguous(dial, layout)))
				return hours;

	return 0;
}

static void die_without_room(const struct clock *clock, const struct display *display)
{
	struct clock plain = { };
	struct dial dial;

	if (!place(&plain, &display->layout, &dial))
		errx(NOT_SHOWN, "a clock needs four digits, and the display is %s",
		     display->layout_text);

	errx(NOT_SHOWN, "the display is %s, which has no room for %s; leave that out",
	     display->layout_text,
	     clock->seconds == YES && dial.fields < 3 ? "--seconds" : "--24-hour");
}

/* Return: when the text changes */
static long long format_time(const struct clock *clock, struct watch *watch, long long now,
			     char text[TEXT_SIZE])
{
	const struct layout *layout = watch_layout(watch);
	long long fraction = now % SECOND;
	bool marks = !clock->blink || fraction < SECOND / 2;
	time_t seconds = now / SECOND;
	int hours, values[3];
	struct dial dial;
	struct tm local;

	hours = place(clock, layout, &dial);
	if (!hours)
		die_without_room(clock, &watch->display);

	/* localtime_r() alone would not notice a new time zone. */
	tzset();
	localtime_r(&seconds, &local);
	values[0] = hours == 24 ? local.tm_hour : (local.tm_hour + 11) % 12 + 1;
	values[1] = local.tm_min;
	values[2] = local.tm_sec;
	dial_format(&dial, layout, values, hours == 24, marks, text);

	if (clock->blink)
		return now - now % (SECOND / 2) + SECOND / 2;
	if (dial.fields == 3 || local.tm_sec >= 60)
		return now - fraction + SECOND;

	return now - fraction + (60 - local.tm_sec) * SECOND;
}

/* A Nixie cathode that is never lit gets coated by the others, and stops glowing evenly. */
static void format_cathodes(const struct layout *layout, int digit, char text[TEXT_SIZE])
{
	struct layout face = { .count = layout->count };

	for (int i = 0; i < layout->count; i++) {
		face.at[i].character = layout_is_half(layout, i) && digit != 1 ? ' ' : '0' + digit;
		/* In a tube, a point is a cathode too. */
		face.at[i].point = layout->at[i].point;
	}
	layout_format(&face, text);
}

/* Return: when to draw again */
static long long draw(const struct clock *clock, struct watch *watch)
{
	long long now = watch_now(watch), next;
	char text[TEXT_SIZE];

	next = format_time(clock, watch, now, text);
	if (clock->cycle) {
		long long into = now % clock->cycle;

		if (into < CYCLE_LENGTH) {
			format_cathodes(&watch->display.layout, into / CYCLE_STEP, text);
			next = now - into % CYCLE_STEP + CYCLE_STEP;
		} else if (now - into + clock->cycle < next) {
			next = now - into + clock->cycle;
		}
	}
	watch_draw(watch, text);

	return next;
}

static int run_clock(struct arguments *arguments)
{
	struct clock clock = { };
	struct watch watch;

	read_options(arguments, &clock);
	watch_open(&watch, arguments->device, CLOCK_REALTIME);

	for (;;)
		watch_wait(&watch, draw(&clock, &watch), -1);

	return SHOWN;
}

const struct command clock_command = {
	.name = "clock",
	.synopsis = "[OPTION...]",
	.summary = "Show the time until stopped",
	.details =
	"  --12-hour, --24-hour     default: 24, or 12 if the hours start on a half digit\n"
	"  --seconds, --no-seconds  default: seconds if they fit and read clearly\n"
	"  --blink                  blink the colon once a second\n"
	"  --cycle TIME             this often, run all digits through 0 to 9, which\n"
	"                           keeps Nixie tubes healthy: 10m, for example\n",
	.run = run_clock,
};
