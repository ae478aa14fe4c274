// SPDX-License-Identifier: GPL-2.0-only
/*
 * Joins an overlay to a base tree. libfdt does that in one step, but the
 * firmware applies parameters between the linking and the merging.
 */

#include <stdio.h>
#include <string.h>

#include "dtmerge.h"

static fdt32_t *cell_at(void *tree, int node, const char *property, unsigned int offset)
{
	int size;
	char *value = fdt_getprop_w(tree, node, property, &size);

	if (!value || offset + sizeof(fdt32_t) > (size_t)size)
		errx(1, "a fixup points outside %s", property);

	return (fdt32_t *)(value + offset);
}

static unsigned int highest_phandle(const void *tree)
{
	unsigned int phandle;

	checked(fdt_find_max_phandle(tree, &phandle), "phandles");

	return phandle;
}

static unsigned int phandle_of_label(void *base, const char *label)
{
	const char *path = fdt_getprop(base, fdt_path_offset(base, "/__symbols__"), label, NULL);
	int node;

	if (!path)
		errx(1, "can't find symbol '%s'", label);

	node = checked(fdt_path_offset(base, path), path);
	if (!fdt_get_phandle(base, node))
		checked(fdt_setprop_u32(base, node, "phandle", highest_phandle(base) + 1), label);

	return fdt_get_phandle(base, node);
}

/* Each property of @fixups is named after a label, and lists places as PATH:PROPERTY:OFFSET. */
static void link_labels(void *base, void *overlay, int fixups)
{
	int property;

	fdt_for_each_property_offset(property, overlay, fixups) {
		const char *label;
		int size;
		const char *places = fdt_getprop_by_offset(overlay, property, &label, &size);
		unsigned int phandle = phandle_of_label(base, label);

		for (int at = 0; at < size; at += strlen(places + at) + 1) {
			char path[256], name[256];
			unsigned int offset;

			if (sscanf(places + at, "%255[^:]:%255[^:]:%u", path, name, &offset) != 3)
				errx(1, "cannot read the fixup '%s'", places + at);
			fdt32_st(cell_at(overlay, fdt_path_offset(overlay, path), name, offset),
				 phandle);
		}
	}
}

static void add_to_cell(fdt32_t *cell, unsigned int amount)
{
	fdt32_st(cell, fdt32_ld(cell) + amount);
}

/* @fixups mirrors @node, and lists the offsets at which its properties hold a phandle. */
static void shift_references(void *overlay, int node, int fixups, unsigned int shift)
{
	int property, child;

	fdt_for_each_property_offset(property, overlay, fixups) {
		const char *name;
		int size;
		const fdt32_t *offsets = fdt_getprop_by_offset(overlay, property, &name, &size);

		for (size_t i = 0; i < size / sizeof(*offsets); i++)
			add_to_cell(cell_at(overlay, node, name, fdt32_ld(&offsets[i])), shift);
	}

	fdt_for_each_subnode(child, overlay, fixups) {
		const char *name = fdt_get_name(overlay, child, NULL);

		shift_references(overlay, fdt_subnode_offset(overlay, node, name), child, shift);
	}
}

/* Points the overlay at the base's labels, and moves its own phandles above the base's. */
void link_overlay(void *base, void *overlay)
{
	int fixups = fdt_path_offset(overlay, "/__fixups__");
	int local_fixups = fdt_path_offset(overlay, "/__local_fixups__");
	unsigned int shift;

	if (fixups >= 0)
		link_labels(base, overlay, fixups);

	shift = highest_phandle(base);
	for (int node = 0; node >= 0; node = fdt_next_node(overlay, node, NULL))
		if (fdt_get_phandle(overlay, node))
			add_to_cell(cell_at(overlay, node, "phandle", 0), shift);
	if (local_fixups >= 0)
		shift_references(overlay, 0, local_fixups, shift);
}

/* A fragment's body does not pass on its own phandle, but the nodes inside it do. */
static void merge_node(void *to, int target, const void *from, int source, bool is_body)
{
	int property, child;

	fdt_for_each_property_offset(property, from, source) {
		const char *name;
		int size;
		const void *value = fdt_getprop_by_offset(from, property, &name, &size);

		if (!is_body || strcmp(name, "phandle"))
			checked(fdt_setprop(to, target, name, value, size), name);
	}

	fdt_for_each_subnode(child, from, source) {
		const char *name = fdt_get_name(from, child, NULL);
		int twin = fdt_subnode_offset(to, target, name);

		if (twin < 0)
			twin = checked(fdt_add_subnode(to, target, name), name);
		merge_node(to, twin, from, child, false);
	}
}

/* Return: the node of @tree that @fragment is aimed at, or a negative error. */
static int target_by_phandle(const void *tree, const void *overlay, int fragment)
{
	const fdt32_t *target = fdt_getprop(overlay, fragment, "target", NULL);

	return target ? fdt_node_offset_by_phandle(tree, fdt32_ld(target)) : -FDT_ERR_NOTFOUND;
}

/* Return: the fragment's body, or a negative error if it is dormant. */
static int awake_body(const void *overlay, int fragment)
{
	return fdt_subnode_offset(overlay, fragment, "__overlay__");
}

/* Merges the fragments that are aimed at the overlay itself, and puts them to sleep. */
static void merge_inner_fragments(void *overlay)
{
	static fdt64_t before[TREE_WORDS];
	int fragment;

	fdt_for_each_subnode(fragment, overlay, 0) {
		int body = awake_body(overlay, fragment);
		int target = target_by_phandle(overlay, overlay, fragment);
		const char *name;

		if (body < 0 || target < 0)
			continue;

		/* Merging moves the nodes about, so it reads from a copy. */
		checked(fdt_open_into(overlay, before, TREE_SIZE), "the overlay");
		name = fdt_get_name(before, fragment, NULL);
		checked(fdt_set_name(overlay, body, "__dormant__"), name);
		merge_node(overlay, target, before, body, true);
		fragment = fdt_subnode_offset(overlay, 0, name);
	}
}

void merge_overlay(void *base, void *overlay)
{
	int fragment;

	merge_inner_fragments(overlay);

	fdt_for_each_subnode(fragment, overlay, 0) {
		const char *path = fdt_getprop(overlay, fragment, "target-path", NULL);
		int body = awake_body(overlay, fragment), target;

		if (body < 0)
			continue;

		target = path ? fdt_path_offset(base, path) :
				target_by_phandle(base, overlay, fragment);
		if (target < 0)
			errx(1, "invalid target '%s'",
			     path ?: fdt_get_name(overlay, fragment, NULL));
		merge_node(base, target, overlay, body, true);
	}
}
