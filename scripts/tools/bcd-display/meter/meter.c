// SPDX-License-Identifier: GPL-2.0-only
/* Turns a line into what the display shows: a number that fits, or dashes and a complaint. */

#include <err.h>
#include <stdio.h>
#include <string.h>

#include "meter/meter.h"
#include "meter/reading.h"

/* A sensor that stays broken does not fill the journal. @source may be NULL. */
void meter_fail(struct meter *meter, const char *source, const char *why)
{
	meter->started = true;
	meter->has_value = false;
	meter->failed = true;

	if (strcmp(why, meter->complaint) && watch_may_warn())
		warnx("%s%s%s", source ?: "", source ? ": " : "", why);
	snprintf(meter->complaint, sizeof(meter->complaint), "%s", why);
}

void meter_take(struct meter *meter, const struct line *line, const char *source)
{
	char text[TEXT_SIZE], complaint[COMPLAINT_SIZE];
	const char *why = reading_parse(line, &meter->value);
	const struct display *display = &meter->watch.display;

	if (why) {
		snprintf(complaint, sizeof(complaint), "'%s' %s", line->quote, why);
		meter_fail(meter, source, complaint);
		return;
	}

	decimal_multiply(&meter->value, &meter->scale);
	if (!layout_fit(&display->layout, &meter->value, meter->decimals, text)) {
		snprintf(complaint, sizeof(complaint),
			 "'%s' does not fit the display, which is %s; --scale can make it smaller",
			 line->quote, display->layout_text);
		meter_fail(meter, source, complaint);
		return;
	}

	meter->started = true;
	meter->has_value = true;
	meter->complaint[0] = '\0';
}

/* Until the first reading, the display is left as it was. */
void meter_draw(struct meter *meter)
{
	struct watch *watch = &meter->watch;
	const struct layout *layout = watch_layout(watch);
	char text[TEXT_SIZE];

	if (meter->has_value && layout_fit(layout, &meter->value, meter->decimals, text))
		meter->failed |= !watch_draw(watch, text);
	else if (meter->started)
		watch_draw_dashes(watch);
}
