// SPDX-License-Identifier: GPL-2.0-only
/* "show" and "clear": text as it is, and why the driver did not draw it. */

#include <err.h>
#include <stdlib.h>
#include <unistd.h>

#include "command.h"
#include "display/advice.h"
#include "display/display.h"

static void write_or_die(struct display *display, const char *text)
{
	int error = display_write(display, text);

	if (error)
		errx(NOT_SHOWN, "%s", advise_on_error(display, "linedisp/message", error));
}

static bool is_blank(const struct display *display)
{
	char shown[TEXT_SIZE];

	sysfs_read_text(display->folder, "shown", shown, sizeof(shown));

	return !shown[strspn(shown, " ")];
}

/* Text with a letter missing counts as shown, unless nothing at all is left of it. */
static int report(const struct display *display)
{
	bool shown = display_has_drawn(display) ||
		     (!strcmp(display->status, "no-letter") && !is_blank(display));

	if (!display_has_drawn(display))
		warnx("%s%s", shown ? "" : "not shown: ", advise_on_status(display));
	else
		display_warn_if_dark(display);

	return shown ? SHOWN : NOT_SHOWN;
}

static int show(struct arguments *arguments)
{
	size_t longest = sysconf(_SC_PAGESIZE) - 1;
	struct display display;
	char *text;
	int status;

	read_common_options(arguments);
	expect_operands(arguments, 1, INT_MAX);
	display_open(&display, arguments->device);

	text = join_operands(arguments);
	if (strlen(text) > longest) {
		warnx("not shown: the driver takes at most %zu bytes; shorten the text", longest);
		status = NOT_SHOWN;
	} else {
		write_or_die(&display, text);
		status = report(&display);
	}
	free(text);

	return status;
}

static int clear(struct arguments *arguments)
{
	struct display display;

	read_common_options(arguments);
	expect_operands(arguments, 0, 0);
	display_open(&display, arguments->device);
	write_or_die(&display, "");

	return SHOWN;
}

const struct command show_command = {
	.name = "show",
	.synopsis = "TEXT...",
	.summary = "Show a text as it is, or say why it cannot be drawn",
	.details = "Text that is too long scrolls. Put -- before text like -HI-.\n",
	.run = show,
};

const struct command clear_command = {
	.name = "clear",
	.synopsis = "",
	.summary = "Blank the display",
	.run = clear,
};
