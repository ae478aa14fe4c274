/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Found only on kernels that have no such header: before 6.5, apart from late
 * releases of 6.1. It has just the one guard that the driver uses.
 */
#ifndef _BCD_CLEANUP_H
#define _BCD_CLEANUP_H

#include <linux/compiler.h>
#include <linux/spinlock.h>

/* A guard is a declaration, and those kernels want none after a statement. */
#pragma GCC diagnostic ignored "-Wdeclaration-after-statement"

struct bcd_held {
	void *lock;
	unsigned long flags;
	bool entered;
};

static inline struct bcd_held bcd_take_spinlock_irqsave(spinlock_t *lock)
{
	struct bcd_held held = { .lock = lock };

	spin_lock_irqsave(lock, held.flags);

	return held;
}

static inline void bcd_release_spinlock_irqsave(struct bcd_held *held)
{
	spin_unlock_irqrestore(held->lock, held->flags);
}

#define bcd_hold(kind, name) \
	struct bcd_held name __attribute__((cleanup(bcd_release_##kind))) = bcd_take_##kind

#define guard(kind) bcd_hold(kind, __UNIQUE_ID(held))
#define scoped_guard(kind, lock) \
	for (bcd_hold(kind, scope)(lock); !scope.entered; scope.entered = true)

#endif
