// SPDX-License-Identifier: GPL-2.0-only
/* Prints what to wire: each signal with its GPIO, its header pin, and the chip's pin. */

#include <stdio.h>
#include <sys/param.h>

#include "command.h"
#include "config/config.h"
#include "wiring/words.h"

#define HEADER_PIN_WIDTH	23
#define TIES_OF_74HC595 \
	"On the 74HC595, VCC is pin 16 and ground pin 8; tie /SRCLR (pin 10) high; tie /OE (pin 13) low, unless bcd-enable drives it. QH' (pin 9) goes to the next one's SER."

/* Of the DIP-16 packages */
static const struct part {
	const char *name;
	/* For weights 1, 2, 4 and 8, or for IN1 to IN4 */
	int inputs[4];
	/* Each of these is NULL if the part has no such pin. */
	const char *strobe, *phase, *blank;
	/* The level that opens the latch is the low one, and so is the one that blanks. */
	bool controls_low;
	const char *always;
} parts[] = {
	{ "CD4054B", { 9, 11, 13, 15 }, "the strobes (pins 10, 12, 14 and 1)", "DF (pin 2)", NULL,
	  false, "VDD is pin 16, VSS pin 8 and VEE pin 7" },
	{ "CD4055B", { 5, 3, 2, 4 }, NULL, "DF (pin 6)", NULL,
	  false, "VDD is pin 16, VSS pin 8 and VEE pin 7" },
	{ "CD4056B", { 5, 3, 2, 4 }, "STROBE (pin 1)", "DF (pin 6)", NULL,
	  false, "VDD is pin 16, VSS pin 8 and VEE pin 7" },
	{ "CD4511B", { 7, 1, 2, 6 }, "LE (pin 5)", NULL, "/BL (pin 4)",
	  true, "VDD is pin 16 and VSS pin 8; tie /LT (pin 3) high" },
	{ "CD4543B", { 5, 3, 2, 4 }, "LD (pin 1)", "PH (pin 6)", "BI (pin 7)",
	  false, "VDD is pin 16 and VSS pin 8" },
	{ "SN7447", { 7, 1, 2, 6 }, NULL, NULL, "/BI (pin 4)",
	  true, "5 V is pin 16 and ground pin 8; tie /LT (pin 3) and /RBI (pin 5) high" },
	{ "SN74141", { 3, 6, 7, 4 }, NULL, NULL, NULL,
	  false, "5 V is pin 5 and ground pin 12" },
};

static const int cd4054_strobes[CD4054_DRIVERS] = { 10, 12, 14, 1 };
static const int cd4054_outputs[CD4054_DRIVERS] = { 6, 5, 4, 3 };

struct guide {
	const struct config *config;
	const struct wiring *wiring;
	/* Of the column that names the pins */
	int width;
};

static const struct part *part_of(const struct chip *chip)
{
	for (int i = 0; chip->part && i < ARRAY_SIZE(parts); i++)
		if (!strcmp(chip->part, parts[i].name))
			return &parts[i];

	return NULL;
}

static bool is_cd4054(const struct part *part)
{
	return part == &parts[0];
}

/* Return: as in "the 2nd digit's CD4056B", "the CD4054B" or "the 2nd CD4054B" */
static const char *name_chip(const struct wiring *wiring, const struct chip *chip)
{
	int count = 0, number = 0;

	if (chip->pins[ROLE_SELECT].count)
		return text("the %s of the %s", chip->part, name_digits(wiring, chip));
	if (chip->position >= 0)
		return text("the %s's %s", name_digits(wiring, chip), chip->part);

	for (const struct chip *each = wiring->chips; each < wiring->chips + wiring->chip_count;
	     each++) {
		count += is_cd4054(part_of(each));
		if (each == chip)
			number = count;
	}

	return count > 1 ? text("the %s CD4054B", ordinal(number)) : "the CD4054B";
}

/* Return: the pin of a part that takes one of a role's lines, or NULL if it has none */
static const char *name_input(const struct part *part, int role, int index)
{
	if (role == ROLE_DATA && is_cd4054(part))
		return text("IN%d (pin %d)", index + 1, part->inputs[index]);
	if (role == ROLE_DATA)
		return text("weight %d (pin %d)", 1 << index, part->inputs[index]);

	return role == ROLE_STROBE ? part->strobe : role == ROLE_PHASE ? part->phase : part->blank;
}

static void print_row(const struct guide *guide, const struct pin *pin, const char *goes_to)
{
	struct signal signal = signal_of(guide->config, pin);
	const char *from = name_pin(pin);

	if (pin->on_header && header_pin(pin->line))
		from = text("%-8s header pin %d", from, header_pin(pin->line));
	printf("  %-12s %-*s %s%s\n", signal.is_parameter ? signal.name : pin->property,
	       guide->width, from, goes_to, pin->active_low ? "; active low" : "");
}

/* Return: the pins that a shared line goes to, on each kind of chip */
static const char *name_shared_inputs(const struct wiring *wiring, int role, int index)
{
	const char *list = NULL;

	for (const struct part *part = parts; part < parts + ARRAY_SIZE(parts); part++) {
		const struct chip *last = NULL;
		int count = 0, users = 0;

		for (int i = 0; i < wiring->chip_count; i++) {
			const struct chip *chip = &wiring->chips[i];

			count += part_of(chip) == part;
			if (part_of(chip) == part && !chip->pins[role].count) {
				last = chip;
				users++;
			}
		}

		if (last && name_input(part, role, index))
			list = listed(list, text("%s of %s", name_input(part, role, index),
						 users == 1 ? name_chip(wiring, last) :
						 text("every %s%s", part->name, users < count ?
						      " with no lines of its own" : "")));
	}

	return list ?: "no chip";
}

static void print_shared_lines(const struct guide *guide)
{
	const struct wiring *wiring = guide->wiring;

	for (int role = 0; role < PIN_ROLES; role++)
		for (int i = 0; i < wiring->pins[role].count; i++)
			print_row(guide, &wiring->pins[role].pin[i], role == ROLE_ENABLE ?
				  "what it switches on, once the chips are blank" :
				  name_shared_inputs(wiring, role, i));
}

static const char *name_destination(const struct wiring *wiring, const struct chip *chip, int role,
				    int index)
{
	const struct part *part = part_of(chip);

	if (role == ROLE_SELECT)
		return text("the switch of the %s", name_position(wiring, chip->position + index));
	if (role == ROLE_STROBE && is_cd4054(part) && chip->pins[role].count > 1)
		return text("STROBE%d (pin %d) of %s", index + 1, cd4054_strobes[index],
			    name_chip(wiring, chip));
	if (part)
		return text("%s of %s", name_input(part, role, index), name_chip(wiring, chip));

	for (int i = 0; i < chip->output_count; i++)
		if ((int)chip->outputs[i].index == index)
			return text("the %s", name_output(wiring, &chip->outputs[i]));

	return "nothing";
}

static void print_chip(const struct guide *guide, const struct chip *chip)
{
	for (int role = 0; role < PIN_ROLES; role++)
		for (int i = 0; i < chip->pins[role].count; i++)
			if (chip->pins[role].pin[i].controller)
				print_row(guide, &chip->pins[role].pin[i],
					  name_destination(guide->wiring, chip, role, i));
}

/* These are the pins of an expander's bus, or of the PWM. */
static void print_other_lines(const struct guide *guide)
{
	static const char * const shifter[][2] = {
		{ "mosi-gpios", "SER (pin 14) of the first 74HC595" },
		{ "sck-gpios", "SRCLK (pin 11) of every 74HC595" },
		{ "cs-gpios", "RCLK (pin 12) of every 74HC595" },
	};

	for_each_in(claim, claims_of_display(guide->wiring)) {
		const char *goes_to = text("a pin of %s", claim->device->name);
		struct pin pin = claim->pin;

		if (claim->device == guide->wiring->node)
			continue;

		for (int i = 0; i < ARRAY_SIZE(shifter); i++)
			if (!strcmp(pin.property, shifter[i][0]))
				goes_to = shifter[i][1];
		if (starts_with(claim->device->name, "i2c")) {
			pin.property = "I2C";
			goes_to = pin.line % 2 ? "SCL of every expander" : "SDA of every expander";
		} else if (node_property(claim->device, "#pwm-cells")) {
			pin.property = "pwms";
			goes_to = name_shared_inputs(guide->wiring, ROLE_PHASE, 0);
		}
		pin.active_low = false;
		print_row(guide, &pin, goes_to);
	}
}

static const char *add_tie(const char *ties, const char *pin, bool high)
{
	return pin ? text("%s; tie %s %s", ties, pin, high ? "high" : "low") : ties;
}

static const char *name_ties(const struct wiring *wiring, const struct chip *chip)
{
	const struct pins *inputs = wiring_inputs(wiring, chip);
	const struct part *part = part_of(chip);
	const char *ties = part->always;

	if (!chip->pins[ROLE_STROBE].count)
		ties = add_tie(ties, part->strobe, !part->controls_low);
	if (!wiring->pins[ROLE_BLANK].count)
		ties = add_tie(ties, part->blank, part->controls_low);
	if (!wiring->pins[ROLE_PHASE].count && strcmp(wiring->type, "lcd"))
		ties = add_tie(ties, part->phase, !strcmp(wiring->type, "common-anode"));
	for (int i = 0; i < ARRAY_SIZE(part->inputs); i++)
		if (!inputs->pin[i].controller)
			ties = add_tie(ties, name_input(part, ROLE_DATA, i), false);

	return ties;
}

/* Decoders that are alike share one line. */
static void print_other_pins(const struct wiring *wiring)
{
	const char *said = "";

	for (int i = 0; i < wiring->chip_count; i++) {
		const struct chip *chip = &wiring->chips[i];
		const char *line;

		if (!part_of(chip))
			continue;

		line = text("On %s, %s.", chip->position < 0 ? name_chip(wiring, chip) :
			    text("the %s", chip->part), name_ties(wiring, chip));
		if (strcmp(line, said))
			print_paragraph(line);
		said = line;

		for (int j = 0; j < chip->output_count; j++)
			printf("  OUT%u (pin %d) goes to the %s.\n", chip->outputs[j].index + 1,
			       cd4054_outputs[chip->outputs[j].index],
			       name_output(wiring, &chip->outputs[j]));
	}
}

void guide_print(const struct config *config, const struct wiring *wiring)
{
	struct guide guide = { config, wiring, HEADER_PIN_WIDTH };
	bool has_74hc595 = false;

	for_each_in(claim, claims_of_display(wiring)) {
		guide.width = MAX(guide.width, (int)strlen(name_pin(&claim->pin)));
		has_74hc595 |= !strcmp(wiring_part(claim->pin.controller) ?: "", "74HC595");
	}

	printf("\n%s, of type %s; digits are counted from the left:\n", wiring->node->name,
	       wiring->type);
	print_other_lines(&guide);
	print_shared_lines(&guide);
	for (int i = 0; i < wiring->chip_count; i++)
		print_chip(&guide, &wiring->chips[i]);

	putchar('\n');
	if (has_74hc595)
		print_paragraph(TIES_OF_74HC595);
	print_other_pins(wiring);
	if (!strcmp(wiring->type, "lcd") && wiring->positions)
		glass_print(config, wiring);
}
