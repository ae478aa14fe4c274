// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: describe TREE.dtb
 *
 * Prints the board that the tree's first display describes, for the chip models.
 * It passes on only the parts' names and their wires: the models keep their own
 * datasheets. The lines that start with # are for the demo itself.
 */

#include <err.h>
#include <stdio.h>

#include "../models/pin-log.h"
#include "command.h"
#include "config/config.h"

/* As many as the rig's I2C bus has, and as long a chain as the models know */
#define MOST_EXPANDERS	4
#define CHAIN_OUTPUTS	32

#define CELLS_PER_LINE	3

static const struct kind {
	const char *compatible;
	const char *name;
	int outputs;
} kinds[] = {
	{ "fairchild,74hc595", "74HC595", CHAIN_OUTPUTS },
	{ "microchip,mcp23017", "mcp23017", 16 },
	{ "nxp,pcf8574", "pcf8574", 8 },
	{ "nxp,pcf8574a", "pcf8574", 8 },
};

static const struct kind *kind_in_use;
static struct node *expanders[MOST_EXPANDERS];
static int expander_count;

static bool is_chain(const struct kind *kind)
{
	return kind && !strcmp(kind->name, "74HC595");
}

static const struct kind *kind_of(struct node *controller)
{
	for (int i = 0; i < ARRAY_SIZE(kinds); i++)
		if (node_string_index(controller, "compatible", kinds[i].compatible) >= 0)
			return &kinds[i];

	errx(1, "the emulated Pi has no model of %s", node_path(controller));
}

/* Return: the models' number for a line. Expanders follow the Pi's pins, as they come up. */
static int number_of(const struct pin *pin)
{
	const struct kind *kind;
	int n = 0;

	if (pin->on_header)
		return pin->line;

	kind = kind_of(pin->controller);
	while (n < expander_count && expanders[n] != pin->controller)
		n++;
	if (n == MOST_EXPANDERS || (int)pin->line >= kind->outputs ||
	    (n && (kind != kind_in_use || is_chain(kind) ||
		   pin->controller->parent != expanders[0]->parent)))
		errx(1, "the demo takes up to %d expanders of one kind, on one bus or chain",
		     MOST_EXPANDERS);

	kind_in_use = kind;
	expanders[n] = pin->controller;
	expander_count += n == expander_count;

	return FIRST_EXPANDER_PIN + n * kind->outputs + pin->line;
}

/* A tree gives the level at which a line is active, and the models want the inverters. */
static const char *wire(const struct pin *pin, bool chip_wants_low)
{
	if (!pin->controller)
		return "low";

	return text("%s%d", pin->active_low != chip_wants_low ? "!" : "", number_of(pin));
}

static void print_wires(const char *key, const struct pin *pins, int count, bool chip_wants_low)
{
	for (int i = 0; i < count; i++)
		printf("%s%s", i ? "," : text(" %s=", key), wire(&pins[i], chip_wants_low));
}

static void print_decoder(const struct wiring *wiring, const struct chip *chip)
{
	const char *part = starts_with(chip->part, "SN") ? chip->part + 2 : chip->part;
	const struct pins *strobe = &chip->pins[ROLE_STROBE], *select = &chip->pins[ROLE_SELECT];
	const struct pins *blank = &wiring->pins[ROLE_BLANK];
	bool wants_low = !strcmp(part, "CD4511B") || !strcmp(part, "7447");
	int digits = node_cell(chip->node, "num-digits", 0);

	printf("%s digit=%d", part, chip->position);
	print_wires("data", wiring_inputs(wiring, chip)->pin, 4, false);
	print_wires("strobe", strobe->pin, strobe->count, wants_low);
	print_wires("select", select->pin, select->count && digits ? digits : select->count, false);
	if (wants_low || !strcmp(part, "CD4543B"))
		print_wires("blank", blank->pin, blank->count, wants_low);

	for (int i = 0; i < node_cell_count(chip->node, "segment-overrides"); i += 2)
		printf(" gates=%u:%u", node_cell(chip->node, "segment-overrides", i),
		       node_cell(chip->node, "segment-overrides", i + 1));
	putchar('\n');
}

/* Each output has a latch of its own, so it can be a chip of its own to the models. */
static void print_output(const struct wiring *wiring, const struct chip *chip,
			 const struct output *output)
{
	const struct pins *strobes = &chip->pins[ROLE_STROBE];
	const struct pin *strobe = &strobes->pin[output->index];

	/* A list of one line, with no empty entry after it, serves all four latches. */
	if (node_cell_count(chip->node, "strobe-gpios") == CELLS_PER_LINE)
		strobe = strobes->pin;

	printf("%s", chip->part ?: "bare");
	print_wires("data", &wiring_inputs(wiring, chip)->pin[output->index], 1, false);
	print_wires("strobe", strobe, !!strobe->controller, false);
	printf(" out=%s", output->function);
	for (int i = 0; i < output->position_count; i++)
		printf("%s%u", i ? "+" : "", output->positions[i]);
	putchar('\n');
}

static const char *bus_wire(struct node *bus, const char *property)
{
	struct pin pin;

	if (!wiring_read_pin(&pin, bus, property, 0) || !pin.on_header)
		errx(1, "the demo sees 74HC595s only on an spi-gpio bus, which %s is not",
		     node_path(bus));

	return text("%u", pin.line);
}

static void print_expanders(void)
{
	if (is_chain(kind_in_use)) {
		struct node *bus = expanders[0]->parent;

		printf("74HC595 %s %s %s\n", bus_wire(bus, "sck-gpios"),
		       bus_wire(bus, "mosi-gpios"), bus_wire(bus, "cs-gpios"));
		return;
	}

	for (int i = 0; i < expander_count; i++)
		printf("# i2c %s %s\n", kind_in_use->name, node_path(expanders[i]));
}

/* The first text counts up from 1, with a numeral for each position. */
static void print_text(const struct wiring *wiring)
{
	printf("# text ");
	for (int position = 0; position < wiring->positions; position++)
		putchar(wiring->halves >> position & 1 ? '1' : '0' + (position + 1) % 10);
	putchar('\n');
}

static void print_board(const struct wiring *wiring)
{
	printf("# display %s\n", node_path(wiring->node));
	print_text(wiring);
	puts("[own]");
	if (strcmp(wiring->type, "lcd"))
		puts(wiring->type);

	/* A phase that is on no line stands still here, which lights the same segments. */
	if (wiring->pins[ROLE_PHASE].count)
		printf("phase %s\n", wire(wiring->pins[ROLE_PHASE].pin, false));
	else if (!strcmp(wiring->type, "common-anode") || !strcmp(wiring->type, "nixie"))
		puts("phase high");

	for (int n = 0; n < wiring->chip_count; n++) {
		const struct chip *chip = &wiring->chips[n];

		if (chip->position >= 0)
			print_decoder(wiring, chip);
		for (int i = 0; i < chip->output_count; i++)
			print_output(wiring, chip, &chip->outputs[i]);
	}
	print_expanders();
}

int main(int argc, char **argv)
{
	const char *problem;
	struct wiring wiring;
	struct blob blob;
	struct node *tree;

	if (argc != 2)
		errx(2, "usage: describe TREE.dtb");
	if (!read_file(&blob, argv[1], &problem))
		errx(2, "%s: %s", argv[1], problem);

	tree = blob_unpack(blob);
	for_each_node(node, tree) {
		if (!is_display(node))
			continue;

		wiring_read(&wiring, node);
		if (wiring.positions) {
			print_board(&wiring);
			return 0;
		}
	}

	errx(1, "this wiring has no display with digits, so there is nothing to draw");
}
