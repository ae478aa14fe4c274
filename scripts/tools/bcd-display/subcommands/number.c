// SPDX-License-Identifier: GPL-2.0-only
/* "number": its options, and which source the readings have. */

#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "command.h"
#include "meter/meter.h"
#include "meter/reading.h"

#define LARGEST_SCALE_EXPONENT	1000

struct source {
	const char *file;
	long long interval;
};

static void parse_scale(const char *text, struct decimal *scale)
{
	struct line line;
	const char *why;

	line_from_text(&line, text);
	why = reading_parse(&line, scale);
	if (why)
		errx(WRONG_USAGE, "--scale: '%s' %s", line.quote, why);

	/* A reading may have a unit, but "1m" or "10%" as a factor would be misread. */
	if (line.shape[strspn(line.shape, "0.,eE+- ")])
		errx(WRONG_USAGE, "--scale takes a plain factor like 0.001, not '%s'", line.quote);

	/* 0.45 times 100 is 45, not 45.00. */
	decimal_trim(scale);
	if (!scale->count || llabs(scale->exponent) > LARGEST_SCALE_EXPONENT)
		errx(WRONG_USAGE, "--scale takes a factor from 1e-1000 to 1e1000 in size, not '%s'",
		     line.quote);
}

static int parse_decimals(const char *text)
{
	unsigned long decimals = strtoul(text, NULL, 10);

	if (!*text || text[strspn(text, "0123456789")])
		errx(WRONG_USAGE, "--decimals takes a whole number from 0 up, not '%s'", text);

	return decimals < MAX_POSITIONS ? decimals : MAX_POSITIONS;
}

static long long parse_period(const char *option, const char *text)
{
	long long period = parse_duration(option, text);

	if (!period)
		errx(WRONG_USAGE, "%s takes at least 1ms, not '%s'", option, text);

	return period;
}

static void read_options(struct arguments *arguments, struct meter *meter, struct source *source)
{
	static const struct option options[] = {
		{ "scale", required_argument, NULL, 's' },
		{ "decimals", required_argument, NULL, 'n' },
		{ "file", required_argument, NULL, 'f' },
		{ "interval", required_argument, NULL, 'i' },
		{ "timeout", required_argument, NULL, 't' },
		DEVICE_OPTION,
		HELP_OPTION,
		{ }
	};
	int option;

	while ((option = next_option(arguments, options))) {
		if (option == 's')
			parse_scale(optarg, &meter->scale);
		else if (option == 'n')
			meter->decimals = parse_decimals(optarg);
		else if (option == 'f')
			source->file = optarg;
		else if (option == 'i')
			source->interval = parse_period("--interval", optarg);
		else
			meter->timeout = parse_period("--timeout", optarg);
	}

	if (arguments->operands && source->file)
		errx(WRONG_USAGE, "number takes a VALUE or --file, not both");
	if (arguments->operands && meter->timeout)
		errx(WRONG_USAGE, "--timeout is for standard input or --file, not for a VALUE");
	if (source->interval && !source->file)
		errx(WRONG_USAGE, "--interval needs --file");

	/* Or the first file that is opened would be read in its place. */
	if (!arguments->operands && !source->file && fcntl(STDIN_FILENO, F_GETFD) < 0)
		errx(WRONG_USAGE, "standard input is closed; give a VALUE or --file");
}

/* The words are one value, as an unquoted $(sensor) may print "21.5 °C". */
static void show_value(struct meter *meter, const struct arguments *arguments)
{
	char *text = join_operands(arguments);
	struct line line;

	line_from_text(&line, text);
	if (*text == '/')
		meter_fail(meter, NULL, "that is a path, not a number; put --file before it");
	else
		meter_take(meter, &line, NULL);
	meter_draw(meter);
	free(text);
}

static int number(struct arguments *arguments)
{
	struct meter meter = { .scale = { .count = 1, .digit = { 1 } }, .decimals = MAX_POSITIONS };
	struct source source = { };

	read_options(arguments, &meter, &source);
	watch_open(&meter.watch, arguments->device, CLOCK_BOOTTIME);

	if (arguments->operands)
		show_value(&meter, arguments);
	else if (source.file)
		meter_follow_file(&meter, source.file, source.interval ?: SECOND);
	else
		meter_follow_input(&meter);

	return meter.failed ? NOT_SHOWN : SHOWN;
}

const struct command number_command = {
	.name = "number",
	.synopsis = "[OPTION...] [VALUE]",
	.summary = "Round a value to fit, or each line of a pipe, or a file",
	.details =
	"With no VALUE and no --file, it shows each line of standard input.\n"
	"What is no number, or does not fit, shows as dashes.\n"
	"\n"
	"  --scale F        multiply by F first: 0.001 for millidegrees\n"
	"  --decimals N     show at most N decimals\n"
	"  --file PATH      read this file again and again\n"
	"  --interval TIME  how often to read it (default 1s)\n"
	"  --timeout TIME   show dashes when no reading has come for this long\n"
	"\n"
	"A TIME is like 90, 0.5s, 5m or 1h30m.\n",
	.run = number,
};
