// SPDX-License-Identifier: GPL-2.0-only
/*
 * While it is loaded, the SoC's pin controller has the two settings that Raspberry Pi's
 * own kernels give it from 6.18.59 on: it is strict, and it tells which functions are GPIO.
 */

#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/pinctrl/pinmux.h>
#include <linux/string.h>

#include "pin-tap.h"

static struct pinctrl_desc *controller;
static const struct pinmux_ops *lenient;
static struct pinmux_ops strict;

static bool strict_function_is_gpio(struct pinctrl_dev *pctldev, unsigned int function)
{
	return strstarts(lenient->get_function_name(pctldev, function), "gpio_");
}

static int __init strict_controller_init(void)
{
	/* Nothing exports the description, but the SoC's driver keeps it next to its GPIO chip. */
	controller = (struct pinctrl_desc *)(pin_tap_chip() + 1);
	if (strcmp(controller->name, "pinctrl-bcm2835"))
		return -ENODEV;

	lenient = controller->pmxops;
	strict = *lenient;
	strict.strict = true;
	strict.function_is_gpio = strict_function_is_gpio;
	controller->pmxops = &strict;

	return 0;
}
module_init(strict_controller_init);

static void __exit strict_controller_exit(void)
{
	controller->pmxops = lenient;
}
module_exit(strict_controller_exit);

MODULE_DESCRIPTION("The strict pin controller of Raspberry Pi's kernels, for tests");
MODULE_LICENSE("GPL");
