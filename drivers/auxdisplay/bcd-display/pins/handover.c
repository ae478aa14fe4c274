// SPDX-License-Identifier: GPL-2.0-only
/* How the owner of the lines gets a scene from the writers, and tells them that it is out. */

#include <linux/cleanup.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "pins/handover.h"

/* Answers the newest request with the wanted scene, or with a blank one. */
void bcd_handover_load(struct bcd_refresh *refresh, bool blank)
{
	scoped_guard(spinlock_irqsave, &refresh->lock) {
		if (refresh->on && !blank)
			refresh->scene = refresh->wanted;
		else
			bcd_scene_clear(&refresh->scene, refresh->bus.wiring);
		refresh->loaded = refresh->asked;
	}
}

/* The loaded scene no longer counts. A request stays open, so that a new one is loaded. */
void bcd_handover_drop(struct bcd_refresh *refresh)
{
	scoped_guard(spinlock_irqsave, &refresh->lock) {
		refresh->loaded = refresh->done;
		if (refresh->asked == refresh->done)
			WRITE_ONCE(refresh->asked, refresh->done + 1);
	}
}

/* Return: whether the plan is done, as for bcd_bus_send() */
bool bcd_handover_send(struct bcd_refresh *refresh, ktime_t yield_at)
{
	if (!bcd_bus_send(&refresh->bus, yield_at)) {
		if (refresh->bus.state == BCD_BUS_FAILED)
			bcd_handover_drop(refresh);
		return false;
	}

	if (bcd_handover_is_fresh(refresh)) {
		scoped_guard(spinlock_irqsave, &refresh->lock) {
			refresh->shown = refresh->scene.frame;
			WRITE_ONCE(refresh->done, refresh->loaded);
		}
		if (wq_has_sleeper(&refresh->changed))
			wake_up_all(&refresh->changed);
	}

	return true;
}
