// SPDX-License-Identifier: GPL-2.0-only
/* A display's status, for people. */

#include <stdio.h>
#include <string.h>

#include "report/report.h"

/* As in "GPIO 5 6 13 19" or "expander@0 line 8": a controller is named when it changes. */
static void print_pins(const struct pins *pins)
{
	const char *controller = "";

	for (int i = 0; i < pins->count; i++) {
		const struct pin *pin = &pins->pin[i];

		if (!*pin->controller) {
			printf(" tied");
			continue;
		}

		if (strcmp(pin->controller, controller)) {
			if (pin->on_header)
				printf(" GPIO");
			else
				printf(" %s line", pin->controller);
		}
		controller = pin->controller;
		printf(" %u%s", pin->line, pin->active_low ? " (active low)" : "");
	}
}

static void print_chip(const struct chip *chip)
{
	int last = chip->position + chip->pins[ROLE_SELECT].count - 1;
	char label[WORD_SIZE];

	if (last > chip->position)
		snprintf(label, sizeof(label), "digits %d-%d", chip->position, last);
	else
		snprintf(label, sizeof(label), "digit %d", chip->position);
	printf("  %-11s %s", chip->position < 0 ? chip->node : label,
	       *chip->part ? chip->part : "plain lines");

	for (int role = 0; role < PIN_ROLES; role++) {
		if (chip->pins[role].count) {
			printf(", %s", pin_roles[role]);
			print_pins(&chip->pins[role]);
		}
	}
	putchar('\n');

	for (int i = 0; i < chip->output_count; i++) {
		const struct output *output = &chip->outputs[i];

		printf("  %-12s%s%u: %s", "", *chip->part ? "OUT" : "line ", output->index + 1,
		       output->function);
		for (int j = 0; j < output->position_count; j++)
			printf("%s %u", j ? "" : " at digit", output->positions[j]);
		putchar('\n');
	}
}

static void print_wiring(const struct wiring *wiring)
{
	printf("  %-12s%s\n", "type", wiring->type);

	for (int role = 0; role < PIN_ROLES; role++) {
		if (wiring->pins[role].count) {
			printf("  %-11s", pin_roles[role]);
			print_pins(&wiring->pins[role]);
			putchar('\n');
		}
	}

	for (int i = 0; i < wiring->chip_count; i++)
		print_chip(&wiring->chips[i]);
}

void report_print(const struct report *report)
{
	const struct display *display = &report->display;

	if (!report->bound) {
		printf("%s is not bound: %s\n", display->name, report->problem);
		return;
	}

	printf("%s\n", display->name);
	if (report->readable) {
		print_picture(&display->layout, report->shown);
		printf("  %-12s\"%s\"\n", "shown", report->shown);
		printf("  %-12s%s\n", "status", display->status);
		printf("  %-12s%s\n", "layout", display->layout_text);
	}
	if (*report->problem)
		printf("  %-12s%s\n", "problem", report->problem);
	if (report->dimmable)
		printf("  %-12s%d%% (level %lld of %lld)\n", "brightness",
		       dimmer_percent(&report->dimmer), report->dimmer.level, report->dimmer.most);

	print_wiring(&report->wiring);
}
