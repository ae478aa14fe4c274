// SPDX-License-Identifier: GPL-2.0-only
/* A display's chips and pins, from the device tree in sysfs. */

#include <ctype.h>
#include <endian.h>
#include <err.h>
#include <linux/types.h>
#include <stdio.h>
#include <stdlib.h>

#include "command.h"
#include "wiring/tree.h"

#define TREE		SYSFS "/firmware/devicetree/base"
#define MOST_GPIO_CELLS	4
#define ACTIVE_LOW	1

const char * const pin_roles[PIN_ROLES] = { "data", "strobe", "select", "phase", "blank" };

/* The one that was looked up last, as nearly all pins share it */
static struct {
	__u32 phandle;
	__u32 cells;
	struct pin pin;
} controller;

/* Return: how many cells were read */
static int read_cells(const char *node, const char *property, __u32 *cells, int most)
{
	int length = sysfs_read(node, property, cells, most * sizeof(*cells));
	int count = length < 0 ? 0 : length / sizeof(*cells);

	for (int i = 0; i < count; i++)
		cells[i] = be32toh(cells[i]);

	return count;
}

static bool is_enabled(const char *node)
{
	char status[WORD_SIZE];

	return sysfs_read_text(node, "status", status, sizeof(status)) || starts_with(status, "ok");
}

static void read_controller(const char *node)
{
	static const char * const headers[] = {
		"brcm,bcm2835-gpio", "brcm,bcm2711-gpio", "raspberrypi,rp1-gpio",
	};
	struct pin *pin = &controller.pin;
	char compatible[NAME_SIZE];

	*pin = (struct pin){ };
	snprintf(pin->controller, sizeof(pin->controller), "%.63s", basename(node));
	sysfs_read_text(node, "compatible", compatible, sizeof(compatible));
	for (int i = 0; i < ARRAY_SIZE(headers); i++)
		pin->on_header |= !strcmp(compatible, headers[i]);
}

static bool find_controller(const char *node, __u32 phandle)
{
	struct listing children;
	char child[PATH_MAX];
	bool found = false;
	const char *name;
	__u32 own;

	if (read_cells(node, "phandle", &own, 1) && own == phandle) {
		read_controller(node);
		found = read_cells(node, "#gpio-cells", &controller.cells, 1) &&
			controller.cells >= 1 && controller.cells <= MOST_GPIO_CELLS;
		controller.phandle = found ? phandle : 0;
		return found;
	}

	listing_open(&children, node);
	while (!found && (name = listing_next(&children)))
		found = find_controller(sysfs_join(child, node, name), phandle);
	listing_close(&children);

	return found;
}

/* The flags come last, the line before them, and before that any bank. */
static void decode_pin(struct pin *pin, const __u32 *cells, int count)
{
	int line = count > 1 ? count - 2 : 0;

	*pin = controller.pin;
	pin->line = cells[line];
	pin->active_low = count > 1 && cells[count - 1] & ACTIVE_LOW;
	if (line)
		snprintf(pin->controller, sizeof(pin->controller), "%.40s bank %u",
			 controller.pin.controller, cells[0]);
}

static void read_role(struct pins *pins, const char *node, const char *role)
{
	__u32 cells[MAX_POSITIONS * (1 + MOST_GPIO_CELLS)];
	char property[WORD_SIZE];
	__u32 fitted = MAX_POSITIONS;
	int count, at = 0;

	if (!strcmp(role, "select"))
		read_cells(node, "num-digits", &fitted, 1);

	snprintf(property, sizeof(property), "%s-gpios", role);
	count = read_cells(node, property, cells, ARRAY_SIZE(cells));

	for (__u32 i = 0; i < MAX_POSITIONS && i < fitted && at < count; i++) {
		__u32 phandle = cells[at++];

		if (!phandle)
			continue;
		if (phandle != controller.phandle && !find_controller(TREE, phandle))
			return;
		if (at + (int)controller.cells > count)
			return;

		decode_pin(&pins->pin[i], cells + at, controller.cells);
		at += controller.cells;
		/* Empty entries at the end do not count. */
		pins->count = i + 1;
	}
}

static void read_pins(struct pins pins[PIN_ROLES], const char *node)
{
	for (int role = 0; role < PIN_ROLES; role++)
		read_role(&pins[role], node, pin_roles[role]);
}

/* An overlay cannot shorten the list, so it repeats a position in place of absent digits. */
static void read_positions(struct output *output, const char *node)
{
	__u32 cells[MAX_POSITIONS], seen = 0;
	int count = read_cells(node, "digit", cells, MAX_POSITIONS);

	for (int i = 0; i < count; i++) {
		__u32 bit = cells[i] < MAX_POSITIONS ? 1U << cells[i] : 0;

		if (!(seen & bit))
			output->positions[output->position_count++] = cells[i];
		seen |= bit;
	}
}

static void read_outputs(struct chip *chip, const char *node)
{
	struct listing children;
	char child[PATH_MAX];
	const char *name;

	listing_open(&children, node);
	while ((name = listing_next(&children)) && chip->output_count < MAX_POSITIONS) {
		struct output *output = &chip->outputs[chip->output_count];

		if (!starts_with(name, "output@") || !is_enabled(sysfs_join(child, node, name)))
			continue;

		read_cells(child, "reg", &output->index, 1);
		sysfs_read_text(child, "function", output->function, sizeof(output->function));
		read_positions(output, child);
		chip->output_count++;
	}
	listing_close(&children);
}

static void read_chip(struct chip *chip, const char *node)
{
	char compatible[WORD_SIZE];
	const char *comma;
	__u32 position;

	memset(chip, 0, sizeof(*chip));
	snprintf(chip->node, sizeof(chip->node), "%.255s", basename(node));
	chip->position = read_cells(node, "reg", &position, 1) ? (int)position : -1;

	sysfs_read_text(node, "compatible", compatible, sizeof(compatible));
	comma = strchr(compatible, ',');
	for (int i = 0; comma && comma[i + 1]; i++)
		chip->part[i] = toupper((unsigned char)comma[i + 1]);

	read_pins(chip->pins, node);
	read_outputs(chip, node);
}

static void read_chips(struct wiring *wiring, const char *parent, const char *prefix)
{
	struct listing children;
	char node[PATH_MAX];
	const char *name;

	listing_open(&children, parent);
	while ((name = listing_next(&children))) {
		if (!starts_with(name, prefix) || !is_enabled(sysfs_join(node, parent, name)))
			continue;

		wiring->chips = reallocarray(wiring->chips, wiring->chip_count + 1,
					     sizeof(*wiring->chips));
		if (!wiring->chips)
			err(NOT_SHOWN, NULL);
		read_chip(&wiring->chips[wiring->chip_count++], node);
	}
	listing_close(&children);
}

/* Names sort digit@a before digit@9 or after digit@10. */
static int by_position(const void *one, const void *other)
{
	return ((const struct chip *)one)->position - ((const struct chip *)other)->position;
}

/* A tree need not name a type that its decoders imply. */
static const char *implied_type(const struct wiring *wiring)
{
	const char *part = wiring->chip_count ? wiring->chips[0].part : "";

	if (!strcmp(part, "SN74141"))
		return "nixie";

	return !strcmp(part, "SN7447") ? "common-anode" : "lcd";
}

/* An overlay that moves every chip to an expander cannot take the shared lines away. */
static bool uses_shared_lines(const struct wiring *wiring)
{
	for (int i = 0; i < wiring->chip_count; i++)
		if (!wiring->chips[i].pins[ROLE_DATA].count)
			return true;

	return false;
}

void wiring_read(struct wiring *wiring, const char *device_folder)
{
	char node[PATH_MAX], digits[PATH_MAX];

	memset(wiring, 0, sizeof(*wiring));
	read_pins(wiring->pins, sysfs_join(node, device_folder, "of_node"));

	read_chips(wiring, sysfs_join(digits, node, "digits"), "digit@");
	if (wiring->chips)
		qsort(wiring->chips, wiring->chip_count, sizeof(*wiring->chips), by_position);
	read_chips(wiring, node, "symbols-");
	if (!uses_shared_lines(wiring))
		wiring->pins[ROLE_DATA].count = 0;

	if (sysfs_read_text(node, "display-type", wiring->type, sizeof(wiring->type)))
		snprintf(wiring->type, sizeof(wiring->type), "%s", implied_type(wiring));
}

void wiring_free(struct wiring *wiring)
{
	free(wiring->chips);
}
