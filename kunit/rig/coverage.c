// SPDX-License-Identifier: GPL-2.0-only
/* User Mode Linux does not link gcov's own destructor, so this one writes the driver's counts. */

#include "rig.h"

static void __attribute__((destructor)) write_counts(void)
{
	__gcov_dump();
}
