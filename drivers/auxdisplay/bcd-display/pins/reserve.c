// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps other devices off the display's pins. Most pin controllers let a pin be
 * a GPIO line and have another function at once, but none gives it to two states.
 *
 * These states are not called "default". The driver core would select that one
 * before the tree is checked, and so light chips that the boot has left blank.
 */

#include <linux/device.h>
#include <linux/err.h>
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

static int bcd_reserve(struct device *dev, const char *state)
{
	int index = device_property_match_string(dev, "pinctrl-names", state);
	struct pinctrl *pinctrl;
	char property[24];

	if (index < 0)
		return 0;

	/* An overlay that adds to a display may name a state that this one has no pins for. */
	snprintf(property, sizeof(property), "pinctrl-%d", index);
	if (!device_property_present(dev, property) || bcd_controller_hogs_pins(dev, property))
		return 0;

	/* The pin controller's own message names the pin, and who has it. */
	pinctrl = devm_pinctrl_get_select(dev, state);
	if (IS_ERR(pinctrl))
		return dev_err_probe(dev, PTR_ERR(pinctrl),
				     "%pfw: pinctrl-%d: expected pins that no other device uses\n",
				     dev_fwnode(dev), index);

	return 0;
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
	int ret;

	/*
	 * The phase's pin is reserved before any line is requested: requesting and
	 * freeing a line takes its pin from the device that has it.
	 */
	ret = bcd_reserve(dev, "phase");
	if (ret) {
		/* That device may have a data line too, which could light the glass. */
		if (bcd_makes_phase(bus->wiring))
			bcd_bus_request(bus, bus->phase);
		return ret;
	}

	ret = bcd_bus_request(bus, NULL);
	if (ret)
		return ret;

	/* This state comes last, as it makes outputs of the pins, which may light the chips. */
	return bcd_reserve(dev, "lines");
}
