/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _BCD_GLASS_H
#define _BCD_GLASS_H

#include <linux/compiler.h>
#include <linux/types.h>

#include "pins/phase.h"

struct bcd_refresh;

/**
 * enum bcd_glass_state - what becomes of the phase. Only glass.c changes it.
 * @BCD_GLASS_RESTING: nothing is lit, so the phase stops as soon as it is low
 * @BCD_GLASS_RUNNING: something is lit, or may be, and the phase runs
 * @BCD_GLASS_BLANKING: the phase is lost, and a blank scene is on its way
 * @BCD_GLASS_LOST: every scene is blank, and the phase is tried now and then
 * @BCD_GLASS_TRYING: the lost phase has been moved, and has a half period to follow
 */
enum bcd_glass_state {
	BCD_GLASS_RESTING,
	BCD_GLASS_RUNNING,
	BCD_GLASS_BLANKING,
	BCD_GLASS_LOST,
	BCD_GLASS_TRYING,
};

/**
 * struct bcd_glass - glass whose phase the driver makes
 * @state: what becomes of the phase
 * @phase: its timing
 * @failed_edges: how many of its writes have failed in a row
 * @cause: why it was lost, for the log
 */
struct bcd_glass {
	enum bcd_glass_state state;
	struct bcd_phase phase;
	unsigned int failed_edges;
	const char *cause;
};

static inline bool bcd_glass_has_lost_phase(const struct bcd_glass *glass)
{
	return READ_ONCE(glass->state) >= BCD_GLASS_BLANKING;
}

void bcd_glass_start(struct bcd_refresh *refresh);
ktime_t bcd_glass_advance(struct bcd_refresh *refresh);

#endif
