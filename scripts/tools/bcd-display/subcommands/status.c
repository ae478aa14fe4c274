// SPDX-License-Identifier: GPL-2.0-only
/* "status": gathers what there is to know about each display. */

#include <err.h>
#include <stdio.h>

#include "command.h"
#include "display/advice.h"
#include "report/report.h"

/* The driver refuses these dashes on most displays, for a reason that would mislead. */
static bool has_no_reading(const struct display *display)
{
	char message[TEXT_SIZE], dashes[TEXT_SIZE];

	layout_dashes(&display->layout, dashes);

	return strcmp(display->status, "phase-lost") &&
	       !sysfs_read_text(display->folder, "linedisp/message", message, sizeof(message)) &&
	       !strcmp(message, dashes);
}

static const char *explain(const struct display *display, int error)
{
	if (error)
		return advise_on_error(display, "status", error);
	if (has_no_reading(display))
		return "'bcd-display number' has no reading to show; its own messages say why";

	return advise_on_status(display);
}

static void gather(struct report *report, const char *name)
{
	struct display *display = &report->display;
	int error;

	memset(report, 0, sizeof(*report));
	display_init(display, name);
	wiring_read(&report->wiring, display->folder);

	report->bound = find_is_bound(name);
	if (!report->bound) {
		find_explain_unbound(name, report->problem);
		return;
	}

	report->dimmable = display_find_dimmer(display, &report->dimmer);
	error = display_read_layout(display) ?: display_read_status(display) ?:
		sysfs_read_text(display->folder, "shown", report->shown, sizeof(report->shown));
	report->readable = !error;

	if (error || !display_has_drawn(display))
		snprintf(report->problem, sizeof(report->problem), "%s", explain(display, error));
}

/* Return: how many displays there are; @working counts those that can be read */
static int print_displays(const char *only, bool json, int *working)
{
	struct listing devices;
	struct report report;
	const char *name;
	int count = 0;

	listing_open(&devices, DEVICES);
	while ((name = find_next(&devices))) {
		if (only && strcmp(name, only))
			continue;

		gather(&report, name);
		if (count++)
			fputs(json ? ", " : "\n", stdout);
		if (json)
			report_print_json(&report);
		else
			report_print(&report);
		*working += report.readable;
		wiring_free(&report.wiring);
	}
	listing_close(&devices);

	return count;
}

static int status(struct arguments *arguments)
{
	static const struct option options[] = {
		{ "json", no_argument, NULL, 'j' },
		DEVICE_OPTION,
		HELP_OPTION,
		{ }
	};
	char name[NAME_SIZE], problem[CAUSE_SIZE] = "";
	bool json = false;
	int working = 0;

	while (next_option(arguments, options))
		json = true;
	expect_operands(arguments, 0, 0);
	if (arguments->device)
		find_named(arguments->device, name);

	if (json)
		fputs("{\"displays\": [", stdout);
	if (!print_displays(arguments->device ? name : NULL, json, &working))
		find_explain_none(problem);

	if (json) {
		fputs("], \"problem\": ", stdout);
		print_json_string(*problem ? problem : NULL);
		puts("}");
	} else if (*problem) {
		warnx("%s", problem);
	}

	return working ? SHOWN : NOT_SHOWN;
}

const struct command status_command = {
	.name = "status",
	.synopsis = "[--json]",
	.summary = "Describe each display and what it shows, or say why there is none",
	.details = "  --json  print one JSON object, for scripts\n",
	.run = status,
};
