/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TREE_H
#define TREE_H

#include <stdbool.h>

#include "display/layout.h"
#include "display/sysfs.h"

#define WORD_SIZE	32

enum { ROLE_DATA, ROLE_STROBE, ROLE_SELECT, ROLE_PHASE, ROLE_BLANK, PIN_ROLES };

extern const char * const pin_roles[PIN_ROLES];

struct pin {
	/* Empty for an input that is tied to a rail */
	char controller[2 * WORD_SIZE];
	/* The controller is a Raspberry Pi's own, so the line is a BCM number. */
	bool on_header;
	unsigned int line;
	bool active_low;
};

struct pins {
	int count;
	struct pin pin[MAX_POSITIONS];
};

struct output {
	unsigned int index;
	char function[WORD_SIZE];
	int position_count;
	unsigned int positions[MAX_POSITIONS];
};

struct chip {
	char node[NAME_SIZE];
	/* As printed on it; empty for lines that go straight to segments */
	char part[WORD_SIZE];
	/* Of a decoder's first digit, or -1 */
	int position;
	struct pins pins[PIN_ROLES];
	int output_count;
	struct output outputs[MAX_POSITIONS];
};

struct wiring {
	char type[WORD_SIZE];
	struct pins pins[PIN_ROLES];
	int chip_count;
	struct chip *chips;
};

void wiring_read(struct wiring *wiring, const char *device_folder);
void wiring_free(struct wiring *wiring);

#endif
