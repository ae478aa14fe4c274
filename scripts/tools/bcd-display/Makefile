# SPDX-License-Identifier: GPL-2.0-only
# Builds $(OUT)/bcd-display, from this folder and the files that it shares with the driver.
#
# It compiles every time. That takes seconds, and no change of compiler or flags is missed.

CFLAGS ?= -O2 -Wall -Wextra
DRIVER_SOURCE ?= ../../../drivers/auxdisplay/bcd-display

# A 32-bit system needs the last two for times after 2038.
REQUIRED := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64

.PHONY: all
all:
	@test -n '$(OUT)' || { echo "error: name a folder for the program with OUT=" >&2; exit 1; }
	@mkdir -p '$(OUT)'
	$(CC) $(REQUIRED) -I. -I'$(DRIVER_SOURCE)' $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) \
		-o '$(OUT)/bcd-display' *.c */*.c $(LDLIBS)
