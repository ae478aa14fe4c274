// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's wiring, for bcd-display-check. Each fact is a line, with bars between its fields:
 *
 *   type|TYPE
 *   no-phase|WARNING                        if the glass has none
 *   half                                    this or the next for each position, from the left
 *   digit|PART|SELECTED|STROBE|D0|D1|D2|D3  the third and fourth may be empty
 *   point|POSITION|DRIVER|INDEX|LINE        also "colon", and "sign" at position -1
 *
 * DRIVER is "bare" for a plain line, or "open" or "strobed" for a CD4054B.
 */

#include <stdio.h>
#include <string.h>

#include "report/report.h"
#include "wiring/words.h"

static void print_digits(const struct wiring *wiring, const struct chip *chip)
{
	const struct pins *inputs = wiring_inputs(wiring, chip);
	const struct pins *strobe = &chip->pins[ROLE_STROBE];
	int selects = chip->pins[ROLE_SELECT].count;

	for (int digit = 0; digit < (selects ?: 1); digit++) {
		printf("digit|%s|%s|%s", chip->part, selects ? "selected" : "",
		       strobe->count ? name_pin(strobe->pin) : "");
		for (int i = 0; i < inputs->count; i++)
			printf("|%s", name_pin(&inputs->pin[i]));
		putchar('\n');
	}
}

static void print_symbol(const struct wiring *wiring, const struct chip *chip,
			 const struct output *output)
{
	const char *latch = chip->pins[ROLE_STROBE].count ? "strobed" : "open";
	const char *driver = chip->part ? latch : "bare";
	const struct pin *line = &wiring_inputs(wiring, chip)->pin[output->index];

	if (!strcmp(output->function, "minus"))
		printf("sign|-1|%s|%u|%s\n", driver, output->index, name_pin(line));
	if (!strcmp(output->function, "one"))
		return;

	for (int i = 0; i < output->position_count; i++)
		printf("%s|%u|%s|%u|%s\n", output->function, output->positions[i], driver,
		       output->index, name_pin(line));
}

void report_print_facts(const struct report *report)
{
	const struct wiring *wiring = &report->wiring;

	if (wiring->refusal.cause)
		return;

	printf("type|%s\n", wiring->type);
	if (wiring->lacks_phase)
		puts("no-phase|" NO_PHASE_WARNING);

	for (int position = 0; position < wiring->positions; position++) {
		if (wiring->halves >> position & 1)
			puts("half");
		for (int i = 0; i < wiring->chip_count; i++)
			if (wiring->chips[i].position == position)
				print_digits(wiring, &wiring->chips[i]);
	}

	for (int i = 0; i < wiring->chip_count; i++)
		for (int j = 0; j < wiring->chips[i].output_count; j++)
			print_symbol(wiring, &wiring->chips[i], &wiring->chips[i].outputs[j]);
}
