# SPDX-License-Identifier: GPL-2.0-only
# The suites that bind the whole driver, and their instruments. They see only pins, sysfs and
# the log, and are built into User Mode Linux alone, whose time can be virtual.

obj-y := $(patsubst $(src)/%.c,%.o,$(sort $(wildcard $(src)/*.c)))
ccflags-y += -I$(src)/../bcd-models
