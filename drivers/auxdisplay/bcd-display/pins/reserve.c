// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps other devices off the display's pins. Most pin controllers let a pin be
 * a GPIO line and have another function at once, but give it to only one pinctrl state.
 * A strict controller guards a pin that is in use from GPIO requests. But it lets a second
 * state have a pin that the first made a GPIO, and then never frees that pin.
 * So the display holds no state there, and can only notice that a pin was taken.
 *
 * These states are not called "default". The driver core would select that one
 * before the tree is checked, and so light chips that the boot has left blank.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/driver.h>
#include <linux/kernel.h>
#include <linux/pinctrl/consumer.h>
#include <linux/property.h>

#include "pins/reserve.h"

/*
 * Some boards' trees give unused pins a function in the controller's own name.
 * A GPIO line may have such a pin, but a state is refused it.
 */
static bool bcd_controller_hogs_pins(struct device *dev, const char *property)
{
	struct fwnode_handle *group, *controller;
	bool hogs;

	group = fwnode_find_reference(dev_fwnode(dev), property, 0);
	if (IS_ERR(group))
		return false;

	controller = fwnode_get_next_parent(group);
	hogs = fwnode_property_count_u32(controller, "pinctrl-0") > 0;
	fwnode_handle_put(controller);

	return hogs;
}

static int bcd_chip_guards_pin(struct gpio_chip *gc, const void *data)
{
	const struct bcd_pin *pin = data;

	return gc->parent && (gc->fwnode ?: dev_fwnode(gc->parent)) == pin->controller &&
	       pin->cells == 2 && !pinctrl_gpio_can_use_line(gc, pin->id);
}

/* Return: whether a pin of the display is on a strict controller, and in use by anyone */
static bool bcd_any_pin_is_guarded(const struct bcd_bus *bus)
{
	struct gpio_device *guard = NULL;
	const struct bcd_lines *lines;

	for (lines = bus->lines; lines < bus->end; lines++)
		for (unsigned int i = 0; i < lines->gpios->count && !guard; i++)
			guard = gpio_device_find(&lines->gpios->pins[i], bcd_chip_guards_pin);
	if (guard)
		gpio_device_put(guard);

	return guard;
}

/* Return: the handle that holds @state, NULL if there is nothing to hold, or an error */
static struct pinctrl *bcd_reserve(struct device *dev, const char *state)
{
	int index = device_property_match_string(dev, "pinctrl-names", state);
	struct pinctrl *pinctrl;
	char property[24];

	if (index < 0)
		return NULL;

	/* An overlay that adds to a display may name a state that this one has no pins for. */
	snprintf(property, sizeof(property), "pinctrl-%d", index);
	if (!device_property_present(dev, property) || bcd_controller_hogs_pins(dev, property))
		return NULL;

	/* The pin controller's own message names the pin, and who has it. */
	pinctrl = devm_pinctrl_get_select(dev, state);
	if (IS_ERR(pinctrl))
		dev_err_probe(dev, PTR_ERR(pinctrl),
			      "%pfw: pinctrl-%d: expected pins that no other device uses\n",
			      dev_fwnode(dev), index);

	return pinctrl;
}

static int bcd_request(struct bcd_bus *bus, const struct bcd_lines *left_out)
{
	int ret = bcd_bus_request(bus, left_out);
	const struct bcd_chip *chip;

	if (ret == -EPROBE_DEFER || bus->wiring->type != BCD_LCD)
		return ret;

	bcd_for_each_chip(chip, bus->wiring)
		if (bcd_bus_lines(bus, chip->data)->state == BCD_LINES_ABSENT)
			return dev_err_probe(bus->wiring->node.dev, ret,
					     "cannot blank the chips; the glass may be lit with no phase\n");

	return ret;
}

/**
 * bcd_reserve_lines() - request the display's lines, and reserve their pins
 * @bus: the lines
 *
 * Return: 0 or an error. Even then, the lines that could be had are there to blank the chips.
 */
int bcd_reserve_lines(struct bcd_bus *bus)
{
	struct device *dev = bus->wiring->node.dev;
	struct pinctrl *phase = NULL;
	int ret;

	/*
	 * The phase's pin is reserved before any line is requested: unless it is guarded,
	 * requesting and freeing a line takes its pin from the device that has it.
	 */
	if (!bcd_any_pin_is_guarded(bus))
		phase = bcd_reserve(dev, "phase");
	if (IS_ERR(phase)) {
		/* That device may have a data line too, which could light the glass. */
		if (bcd_makes_phase(bus->wiring))
			bcd_request(bus, bus->phase);
		return PTR_ERR(phase);
	}

	ret = bcd_request(bus, NULL);
	if (ret)
		return ret;

	/* The pins are in use now, so they are guarded exactly if their controller is strict. */
	if (bcd_any_pin_is_guarded(bus)) {
		if (phase)
			devm_pinctrl_put(phase);
		return 0;
	}

	/* This state comes last, as it makes outputs of the pins, which may light the chips. */
	return PTR_ERR_OR_ZERO(bcd_reserve(dev, "lines"));
}
