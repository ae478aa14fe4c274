/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _BCD_RESERVE_H
#define _BCD_RESERVE_H

#include "pins/bus.h"

int bcd_reserve_lines(struct bcd_bus *bus);

#endif
