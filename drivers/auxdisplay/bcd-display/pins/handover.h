/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _BCD_HANDOVER_H
#define _BCD_HANDOVER_H

#include <linux/types.h>

#include "pins/refresh.h"

/* Return: whether there is a request that has not been loaded */
static inline bool bcd_handover_is_asked(const struct bcd_refresh *refresh)
{
	return READ_ONCE(refresh->asked) != refresh->loaded;
}

/* Return: whether the loaded scene has yet to go out whole */
static inline bool bcd_handover_is_fresh(const struct bcd_refresh *refresh)
{
	return refresh->loaded != refresh->done;
}

void bcd_handover_load(struct bcd_refresh *refresh, bool blank);
void bcd_handover_drop(struct bcd_refresh *refresh);
bool bcd_handover_send(struct bcd_refresh *refresh, ktime_t yield_at);

#endif
