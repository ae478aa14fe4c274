/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _BCD_PANIC_H
#define _BCD_PANIC_H

#include "pins/refresh.h"

int bcd_panic_register(struct bcd_refresh *refresh);

#endif
