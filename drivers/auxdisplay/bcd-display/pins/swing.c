// SPDX-License-Identifier: GPL-2.0-only
/* Moves the phase of glass with its bare lines, and tells whether the pin follows. */

#include <linux/bitops.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>

#include "pins/bus.h"

/* Reading an expander takes a transfer. The count is odd, so that both levels get their turn. */
#define BCD_EDGES_PER_READ	9

static int bcd_read_raw(struct gpio_desc *desc)
{
	return gpiod_cansleep(desc) ? gpiod_get_raw_value_cansleep(desc) :
				      gpiod_get_raw_value(desc);
}

/* Return: another line of the phase's controller that was last set to @raw, or NULL */
static struct gpio_desc *bcd_swing_find_witness(const struct bcd_bus *bus, int raw)
{
	struct gpio_device *controller = gpiod_to_gpio_device(bus->swing.joined.descs[0]);
	const struct bcd_lines *lines;

	for (lines = bus->lines; lines < bus->end; lines++) {
		if (lines == bus->phase || !bcd_lines_are_driven(lines) ||
		    lines->gpios->single_ended)
			continue;

		for (unsigned int i = 0; i < lines->gpios->count; i++) {
			struct gpio_desc *desc = lines->descs[i];

			if (gpiod_to_gpio_device(desc) == controller &&
			    ((lines->wanted >> i & 1) ^ gpiod_is_active_low(desc)) == raw)
				return desc;
		}
	}

	return NULL;
}

/*
 * Some controllers read every output as low, which must not pass for a short.
 * Another line that stands at @raw can show that this controller reads that level.
 */
static bool bcd_swing_can_read(struct bcd_bus *bus, int raw)
{
	if (!(bus->swing.readable & BIT(raw))) {
		struct gpio_desc *witness = bcd_swing_find_witness(bus, raw);

		if (witness && bcd_read_raw(witness) == raw)
			bus->swing.readable |= BIT(raw);
	}

	return bus->swing.readable & BIT(raw);
}

/* Call this once all the lines have been requested, and the chips are blank. */
void bcd_swing_start(struct bcd_bus *bus)
{
	struct bcd_swing *swing = &bus->swing;
	const struct bcd_chip *chip;

	if (!swing->joined.all) {
		swing->inverted = gpiod_is_active_low(bus->phase->descs[0]);
		bcd_lines_join(&swing->joined, bus->phase);
		bcd_for_each_chip(chip, bus->wiring)
			if (chip->swings)
				bcd_lines_join(&swing->joined, bcd_bus_lines(bus, chip->data));
	}

	/* Later, a text may leave no line at one of these levels. */
	bcd_swing_can_read(bus, 0);
	bcd_swing_can_read(bus, 1);
}

static bool bcd_swing_is_driven(const struct bcd_bus *bus)
{
	const struct bcd_chip *chip;

	if (bus->wiring->bare_lines)
		bcd_for_each_chip(chip, bus->wiring)
			if (chip->swings && !bcd_lines_are_driven(bcd_bus_lines(bus, chip->data)))
				return false;

	return bcd_lines_are_driven(bus->phase);
}

/* Return: 0, or an error, after which the lines are at their old level as far as possible */
int bcd_swing_set(struct bcd_bus *bus, bool high)
{
	struct bcd_swing *swing = &bus->swing;
	struct bcd_lines *joined = &swing->joined;
	int ret;

	if (!bcd_swing_is_driven(bus))
		return -ENODEV;

	ret = bcd_lines_write(joined, high ? ~swing->lit : swing->lit, false);
	if (ret) {
		/* The line that failed has stayed where it was, so the others go back there. */
		bcd_lines_write(joined, swing->high ? ~swing->lit : swing->lit, false);
		return ret;
	}
	swing->high = high;

	if (!(joined->read_back & 1)) {
		swing->edges_to_check = (swing->edges_to_check ?: BCD_EDGES_PER_READ) - 1;
	} else if (joined->echo == (high ^ swing->inverted)) {
		swing->readable |= BIT(joined->echo);
		swing->edges_to_check = 1;
	} else {
		/* The edge may only be slow, so the pin gets a half period to follow. */
		swing->edges_to_check = 0;
	}

	return 0;
}

/* Another device holds the phase's pin. Bare lines are dark only at the level that it has. */
void bcd_swing_follow(struct bcd_bus *bus)
{
	struct bcd_swing *swing = &bus->swing;
	const struct bcd_chip *chip;

	swing->high = (bcd_read_raw(swing->joined.descs[0]) > 0) ^ swing->inverted;
	/* This write is refused, but the pin is driven at that level when it is ours again. */
	bcd_lines_write(bus->phase, swing->high, false);
	bcd_for_each_chip(chip, bus->wiring)
		if (chip->swings)
			bcd_lines_write(bcd_bus_lines(bus, chip->data),
					swing->high ? BCD_ALL_ACTIVE : 0, false);
}

/* Reads the pin, which has had a half period to reach @high. This sleeps if the line does. */
bool bcd_swing_is_stuck(struct bcd_bus *bus, bool high)
{
	int expected = high ^ bus->swing.inverted;
	int raw = bcd_read_raw(bus->swing.joined.descs[0]);

	if (raw == expected)
		bus->swing.readable |= BIT(raw);

	return raw == !expected && bcd_swing_can_read(bus, expected);
}
