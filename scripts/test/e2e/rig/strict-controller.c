// SPDX-License-Identifier: GPL-2.0-only
/*
 * While it is loaded, the SoC's pin controller has the two settings that Raspberry Pi's
 * own kernels give it from 6.18.59 on: it is strict, and it tells which functions are GPIO.
 */

#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/pinctrl/pinmux.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "pin-tap.h"

static struct pinctrl_desc *controller;
static const struct pinmux_ops *lenient;

static bool strict_function_is_gpio(struct pinctrl_dev *pctldev, unsigned int function)
{
	return strstarts(lenient->get_function_name(pctldev, function), "gpio_");
}

static const struct pinmux_ops *strict_copy_of(const struct pinmux_ops *ops)
{
	__auto_type copy = *ops;

	copy.strict = true;
	copy.function_is_gpio = strict_function_is_gpio;

	return kmemdup(&copy, sizeof(copy), GFP_KERNEL);
}

static int __init strict_controller_init(void)
{
	const struct pinmux_ops *strict;

	/* Nothing exports the description, but the SoC's driver keeps it next to its GPIO chip. */
	controller = (struct pinctrl_desc *)(pin_tap_chip() + 1);
	if (strcmp(controller->name, "pinctrl-bcm2835"))
		return -ENODEV;

	lenient = controller->pmxops;
	strict = strict_copy_of(lenient);
	if (!strict)
		return -ENOMEM;
	controller->pmxops = strict;

	return 0;
}
module_init(strict_controller_init);

static void __exit strict_controller_exit(void)
{
	const struct pinmux_ops *strict = controller->pmxops;

	controller->pmxops = lenient;
	kfree(strict);
}
module_exit(strict_controller_exit);

MODULE_DESCRIPTION("The strict pin controller of Raspberry Pi's kernels, for tests");
MODULE_LICENSE("GPL");
