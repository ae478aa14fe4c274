// SPDX-License-Identifier: GPL-2.0-only
/*
 * Applies one parameter. Its property in /__overrides__ is a list of targets,
 * each of which is a node's phandle and then one of these strings:
 *
 *   PROPERTY		a string; "name" renames the node
 *   PROPERTY:OFFSET	one cell
 *   PROPERTY!		a property that a true value deletes
 *   +N and =N		after the phandle 0: wake fragment N, or do so if the value is true
 *
 * The first three may end in =VALUE, which replaces the user's value, or in a
 * table {KEY=VALUE,KEY,=DEFAULT}, which translates it.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dtmerge.h"

#define VALUE_SIZE	256

/* What is left of a parameter's list of targets */
struct reader {
	const char *parameter;
	const char *next;
	const char *end;
};

static unsigned int take_cell(struct reader *reader)
{
	const fdt32_t *cell = (const fdt32_t *)reader->next;

	reader->next += sizeof(*cell);
	if (reader->next >= reader->end)
		errx(1, "the definition of '%s' ends too soon", reader->parameter);

	return fdt32_ld(cell);
}

/* Copies the text before the first of @stops, and returns the character that has ended it. */
static char take_text(struct reader *reader, const char *stops, char text[VALUE_SIZE])
{
	int length;

	if (reader->next >= reader->end)
		errx(1, "the definition of '%s' ends too soon", reader->parameter);

	length = strcspn(reader->next, stops);
	snprintf(text, VALUE_SIZE, "%.*s", length, reader->next);
	reader->next += length + 1;

	return reader->next[-1];
}

/* Reads a table, whose opening brace has been taken, and puts @key's entry into @value. */
static void look_up(struct reader *reader, const char *key, char value[VALUE_SIZE])
{
	bool exact = false, found = false;
	char stop;

	do {
		char name[VALUE_SIZE], entry[VALUE_SIZE];

		stop = take_text(reader, "=,}", name);
		if (stop == '=')
			stop = take_text(reader, ",}", entry);
		else
			snprintf(entry, VALUE_SIZE, "%s", key);

		/* Where the string ends inside the table, the entry is the cell that follows. */
		if (!stop) {
			snprintf(entry, VALUE_SIZE, "%u", take_cell(reader));
			if (*reader->next == '}')
				stop = *reader->next++;
		}

		if (!exact && (!*name || !strcmp(name, key))) {
			memcpy(value, entry, VALUE_SIZE);
			exact = *name;
			found = true;
		}
	} while (stop != '}');
	reader->next++;

	if (!found)
		errx(1, "%s: no match for '%s'", reader->parameter, key);
}

static bool is_among(const char *value, const char *words)
{
	char word[VALUE_SIZE + 2];

	snprintf(word, sizeof(word), " %s ", value);

	return !strchr(value, ' ') && strstr(words, word);
}

/* Return: the number that @value stands for, or -1. */
static long long as_number(const char *value)
{
	char *end;
	unsigned int number = strtoull(value, &end, 0);

	if (!*end)
		return number;
	if (is_among(value, " n no off false "))
		return 0;
	if (is_among(value, " y yes on true down "))
		return 1;

	return strcmp(value, "up") ? -1 : 2;
}

static unsigned int require_number(const char *value)
{
	if (as_number(value) < 0)
		errx(1, "invalid override value '%s'", value);

	return as_number(value);
}

static void set_string(void *tree, int node, const char *property, const char *value)
{
	if (!strcmp(property, "status") && is_among(value, " 1 y yes on true enable "))
		value = "okay";
	else if (!strcmp(property, "status") && is_among(value, " 0 n no off false "))
		value = "disabled";

	if (!strcmp(property, "name"))
		checked(fdt_set_name(tree, node, value), value);
	else
		checked(fdt_setprop_string(tree, node, property, value), property);
}

static void set_cell(void *tree, int node, const char *property, int offset, unsigned int number)
{
	const char *name;
	char unit[VALUE_SIZE];
	int size;

	/* Like the firmware, this creates a property that is missing, and pads a short one. */
	while (!fdt_getprop(tree, node, property, &size) || size < offset + (int)sizeof(number))
		checked(fdt_appendprop(tree, node, property, "", 1), property);
	fdt32_st((char *)fdt_getprop_w(tree, node, property, NULL) + offset, number);

	/* The node's unit address follows its reg. */
	name = fdt_get_name(tree, node, NULL);
	if (!strcmp(property, "reg") && !offset && strchr(name, '@')) {
		snprintf(unit, sizeof(unit), "%.*s@%x", (int)strcspn(name, "@"), name, number);
		checked(fdt_set_name(tree, node, unit), unit);
	}
}

static void set_presence(void *tree, int node, const char *property, bool present)
{
	checked(fdt_setprop_empty(tree, node, property), property);
	if (!present)
		checked(fdt_delprop(tree, node, property), property);
}

static void apply_to_node(void *tree, int node, struct reader *reader, const char *given)
{
	char target[VALUE_SIZE], value[VALUE_SIZE], kind, *suffix;
	char stop = take_text(reader, "={", target);

	if (stop == '{')
		look_up(reader, given, value);
	else if (stop == '=')
		take_text(reader, "", value);
	else
		snprintf(value, sizeof(value), "%s", given);

	suffix = target + strcspn(target, ".;:#?![");
	kind = *suffix;
	*suffix = '\0';
	if ((kind && !strchr(":!", kind)) || (stop == '=' && !*value))
		errx(1, "'%s' is a kind of parameter that only the real dtmerge knows",
		     reader->parameter);

	if (kind == ':')
		set_cell(tree, node, target, abs(atoi(suffix + 1)), require_number(value));
	else if (kind == '!')
		set_presence(tree, node, target, !require_number(value));
	else
		set_string(tree, node, target, value);
}

static void switch_fragment(void *tree, unsigned long number, bool awake)
{
	char path[VALUE_SIZE];
	int fragment;

	snprintf(path, sizeof(path), "/fragment@%lu", number);
	if (fdt_path_offset(tree, path) < 0)
		snprintf(path, sizeof(path), "/fragment-%lu", number);

	fragment = checked(fdt_path_offset(tree, path), path);
	checked(fdt_set_name(tree, fdt_first_subnode(tree, fragment),
			     awake ? "__overlay__" : "__dormant__"), path);
}

static void apply_to_fragments(void *tree, struct reader *reader, const char *given)
{
	char list[VALUE_SIZE];

	take_text(reader, "", list);
	for (char *next = list; *next;) {
		/* Here, a word that is no number counts as true. */
		bool awake = *next == '+' || as_number(given);

		if (!strchr("+=", *next))
			errx(1, "'%s' is a kind of parameter that only the real dtmerge knows",
			     reader->parameter);
		switch_fragment(tree, strtoul(next + 1, &next, 0), awake);
	}
}

/* Return: whether @tree has a parameter called @name. */
bool apply_parameter(void *tree, const char *name, const char *value)
{
	int size;
	const char *targets = fdt_getprop(tree, fdt_path_offset(tree, "/__overrides__"), name,
					  &size);
	struct reader reader = { .parameter = name };
	char *copy;

	if (!targets)
		return false;

	/* The list moves as the tree is edited, so this reads from a copy. */
	copy = calloc(size + 1, 1);
	if (!copy)
		err(1, "%s", name);
	reader.next = memcpy(copy, targets, size);
	reader.end = copy + size;

	while (reader.next < reader.end) {
		unsigned int phandle = take_cell(&reader);
		int node = fdt_node_offset_by_phandle(tree, phandle);

		if (phandle)
			apply_to_node(tree, checked(node, name), &reader, value);
		else
			apply_to_fragments(tree, &reader, value);
	}
	free(copy);

	return true;
}
