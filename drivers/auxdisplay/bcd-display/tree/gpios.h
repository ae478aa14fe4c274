/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _BCD_TREE_GPIOS_H
#define _BCD_TREE_GPIOS_H

#include <linux/list.h>
#include <linux/types.h>

#include "tree/property.h"

#define BCD_MAX_LINES	32

/**
 * struct bcd_pin - enough to tell whether two entries name one line
 * @controller: its node, which is only ever compared
 * @cells: the length of its specifier
 * @id: its specifier, without the flags
 * @disabled: the controller's node is disabled
 */
struct bcd_pin {
	const struct fwnode_handle *controller;
	unsigned int cells;
	u64 id;
	bool disabled;
};

/**
 * struct bcd_gpios - one "-gpios" property, as the tree has it
 * @link: in the wiring's list
 * @index: its place in that list
 * @node: the node with the property
 * @property: its name
 * @entries: its length, counting each <0>. In every value, bit 0 is the first entry.
 * @wired: the entries that are not <0>
 * @count: how many those are
 * @pins: what each of them refers to
 * @low_value: the value that puts the chip's pins at VSS
 * @single_ended: one of the lines is open-drain or open-source
 */
struct bcd_gpios {
	struct list_head link;
	unsigned int index;
	struct bcd_node node;
	const char *property;
	unsigned int entries;
	u32 wired;
	unsigned int count;
	struct bcd_pin *pins;
	u32 low_value;
	bool single_ended;
};

int bcd_gpios_read_first(struct list_head *all, struct bcd_node node, const char *property,
			 unsigned int entries, struct bcd_gpios **found);
int bcd_gpios_read(struct list_head *all, struct bcd_node node, const char *property,
		   struct bcd_gpios **found);
int bcd_gpios_expect(const struct bcd_gpios *gpios, unsigned int min, unsigned int max);

#endif
