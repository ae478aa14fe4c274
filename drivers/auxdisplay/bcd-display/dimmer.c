// SPDX-License-Identifier: GPL-2.0-only
/* The brightness of the whole display, as an LED class device. */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/leds.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "dimmer.h"

struct bcd_dimmer {
	struct led_classdev led;
	struct bcd_refresh *refresh;
};

static void bcd_dimmer_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct bcd_dimmer *dimmer = container_of(led, struct bcd_dimmer, led);

	bcd_refresh_set_brightness(dimmer->refresh,
				   min_t(unsigned int, brightness, BCD_FULL_BRIGHTNESS));
}

int bcd_dimmer_register(struct bcd_refresh *refresh, const struct bcd_wiring *wiring)
{
	struct device *dev = wiring->node.dev;
	struct led_init_data init_data = {
		.fwnode = wiring->led,
		.devicename = dev_name(dev),
		.default_label = ":backlight",
	};
	struct bcd_dimmer *dimmer;
	int ret;

	if (!wiring->led)
		return 0;

	dimmer = devm_kzalloc(dev, sizeof(*dimmer), GFP_KERNEL);
	if (!dimmer)
		return -ENOMEM;

	dimmer->refresh = refresh;
	dimmer->led.brightness_set = bcd_dimmer_set;
	dimmer->led.max_brightness = wiring->max_brightness;
	/* Unlike other LEDs it starts on, or text would not appear. */
	if (fwnode_property_match_string(wiring->led, "default-state", "off") < 0)
		dimmer->led.brightness = wiring->max_brightness;
	bcd_refresh_set_brightness(refresh, dimmer->led.brightness);

	ret = devm_led_classdev_register_ext(dev, &dimmer->led, &init_data);
	if (ret)
		return dev_err_probe(dev, ret, "%pfw: cannot register the LED\n", wiring->led);

	return 0;
}
