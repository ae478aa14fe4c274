/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOUBT_H
#define DOUBT_H

#include <stdbool.h>

#include "display/watch.h"

bool time_is_in_doubt(const struct watch *watch);

#endif
