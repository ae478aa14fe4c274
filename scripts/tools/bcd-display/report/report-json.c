// SPDX-License-Identifier: GPL-2.0-only
/* A display's status, for scripts. Every key is always there; what is not known is null. */

#include <stdio.h>

#include "report/report.h"

/* Bytes outside ASCII need not be UTF-8, so they are escaped one by one. */
void print_json_string(const char *text)
{
	if (!text) {
		printf("null");
		return;
	}

	putchar('"');
	for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
		if (*c < ' ' || *c > '~')
			printf("\\u%04x", *c);
		else
			printf("%s%c", *c == '"' || *c == '\\' ? "\\" : "", *c);
	}
	putchar('"');
}

/* @before is the brace or comma that leads up to it. */
static void print_member(const char *before, const char *key, const char *text)
{
	printf("%s\"%s\": ", before, key);
	print_json_string(text);
}

static const char *boolean(bool value)
{
	return value ? "true" : "false";
}

static void print_pin(const struct pin *pin)
{
	if (!pin->controller) {
		printf("null");
		return;
	}

	print_member("{", "controller", pin->controller_name);
	printf(", \"line\": %u, \"active_low\": %s}", pin->line, boolean(pin->active_low));
}

static void print_pins(const struct pins pins[PIN_ROLES])
{
	printf(", \"pins\": {");
	for (int role = 0; role < PIN_ROLES; role++) {
		printf("%s\"%s\": [", role ? ", " : "", pin_roles[role]);
		for (int i = 0; i < pins[role].count; i++) {
			printf("%s", i ? ", " : "");
			print_pin(&pins[role].pin[i]);
		}
		putchar(']');
	}
	putchar('}');
}

static void print_output(const struct output *output)
{
	printf("{\"index\": %u", output->index);
	print_member(", ", "function", output->function);
	printf(", \"positions\": [");
	for (int i = 0; i < output->position_count; i++)
		printf("%s%u", i ? ", " : "", output->positions[i]);
	printf("]}");
}

static void print_chip(const struct chip *chip)
{
	print_member("{", "node", chip->node->name);
	print_member(", ", "part", chip->part);
	if (chip->position < 0)
		print_member(", ", "position", NULL);
	else
		printf(", \"position\": %d", chip->position);
	print_pins(chip->pins);

	printf(", \"outputs\": [");
	for (int i = 0; i < chip->output_count; i++) {
		printf("%s", i ? ", " : "");
		print_output(&chip->outputs[i]);
	}
	printf("]}");
}

static void print_commands(const struct report *report)
{
	printf(", \"commands\": [");
	for (int i = 0; i < report->command_count; i++) {
		printf("%s{\"pid\": %d", i ? ", " : "", report->commands[i].pid);
		print_member(", ", "arguments", report->commands[i].arguments);
		putchar('}');
	}
	putchar(']');
}

void report_print_json(const struct report *report)
{
	const struct display *display = &report->display;
	const struct wiring *wiring = &report->wiring;

	print_member("{", "name", display->name);
	printf(", \"bound\": %s", boolean(report->bound));
	print_member(", ", "shown", report->readable ? report->shown : NULL);
	print_member(", ", "status", report->readable ? display->status : NULL);
	print_member(", ", "layout", report->readable ? display->layout_text : NULL);
	print_member(", ", "problem", report->problem);

	if (report->dimmable)
		printf(", \"brightness\": {\"percent\": %d, \"level\": %lld, \"max\": %lld}",
		       dimmer_percent(&report->dimmer), report->dimmer.level, report->dimmer.most);
	else
		print_member(", ", "brightness", NULL);

	print_commands(report);
	print_member(", ", "type", wiring->type);
	print_pins(wiring->pins);

	printf(", \"chips\": [");
	for (int i = 0; i < wiring->chip_count; i++) {
		printf("%s", i ? ", " : "");
		print_chip(&wiring->chips[i]);
	}
	printf("]}");
}
