/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _BCD_PLAN_H
#define _BCD_PLAN_H

#include <linux/types.h>

#include "text/frame.h"
#include "tree/wiring.h"

/**
 * struct bcd_scene - everything that can be asked of a display
 * @frame: the text
 * @icons: the exported lines of each symbols node
 * @brightness: 0 to BCD_FULL_BRIGHTNESS
 */
struct bcd_scene {
	struct bcd_frame frame;
	u8 icons[BCD_MAX_SYMBOL_NODES];
	u8 brightness;
};

/**
 * struct bcd_write - one step of a plan
 * @gpios: the lines to write
 * @value: the value
 * @wait_ns: how long nothing else of the plan may happen after it
 * @bare: these are that chip's bare lines on glass, so the phase flips @value
 * @opens_latch: it must be left out if the write before it failed
 */
struct bcd_write {
	const struct bcd_gpios *gpios;
	u32 value;
	u32 wait_ns;
	const struct bcd_chip *bare;
	bool opens_latch;
};

/**
 * struct bcd_plan - the writes that bring a scene onto the chips
 * @wiring: the display
 * @writes: the writes, in order
 * @count: how many there are
 * @darkens: they deselect every digit, and wait until it is dark
 */
struct bcd_plan {
	const struct bcd_wiring *wiring;
	struct bcd_write *writes;
	unsigned int count;
	bool darkens;
};

void bcd_scene_clear(struct bcd_scene *scene, const struct bcd_wiring *wiring);
bool bcd_scene_is_blank(const struct bcd_scene *scene, const struct bcd_wiring *wiring);
u32 bcd_dark_value(const struct bcd_chip *chip, const struct bcd_scene *scene);

int bcd_plan_init(struct bcd_plan *plan, const struct bcd_wiring *wiring);
void bcd_plan_light(struct bcd_plan *plan, const struct bcd_scene *scene, unsigned int turn,
		    bool fresh);
void bcd_plan_dark(struct bcd_plan *plan, const struct bcd_scene *scene, bool fresh);

#endif
