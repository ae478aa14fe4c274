/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _BCD_WATCH_H
#define _BCD_WATCH_H

#include <linux/ktime.h>
#include <linux/types.h>
#include <linux/workqueue.h>

struct bcd_refresh;

/**
 * struct bcd_watch - looks for lines that are no longer outputs
 * @mend: looks at all of them, and mends what it can
 * @idle: starts @mend on an idle display, but never wakes a CPU for that
 * @glance_at: when the running owner starts to look at them again, a few at each step
 * @lines: the index of the property that it has got to
 * @line: the next line of that property
 */
struct bcd_watch {
	struct delayed_work mend;
	struct delayed_work idle;
	ktime_t glance_at;
	unsigned int lines;
	unsigned int line;
};

void bcd_watch_init(struct bcd_watch *watch);
void bcd_watch_glance(struct bcd_refresh *refresh, ktime_t now);
void bcd_watch_soon(struct bcd_watch *watch);
bool bcd_watch_stop(struct bcd_refresh *refresh);

#endif
