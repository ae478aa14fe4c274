// SPDX-License-Identifier: GPL-2.0-only
/* Lays a time out on a display, with its colons, its points or neither. */

#include <stdio.h>

#include "display/dial.h"

static int field_end(const struct dial *dial, int field)
{
	return dial->start + dial->width - 1 + field * (2 + dial->gap);
}

static bool has_colon(const struct layout *layout)
{
	for (int i = 0; i < layout->count; i++)
		if (layout->at[i].colon)
			return true;

	return false;
}

/* Return: how well the fields are told apart, or -1 if they cannot stand there */
static int rate(const struct dial *dial, const struct layout *layout, bool starts_with_one)
{
	int last = field_end(dial, dial->fields - 1), score = 0;

	if (last >= layout->count)
		return -1;

	for (int i = dial->start + starts_with_one; i <= last; i++)
		if (layout_is_half(layout, i))
			return -1;

	for (int field = 0; field < dial->fields - 1; field++) {
		const struct position *end = &layout->at[field_end(dial, field)];

		score += dial->gap ? 1 : end->colon ? 5 : end->point ? 2 : 0;
	}

	return score;
}

/* Return: whether there is room for that many fields, of which the first goes up to @largest */
bool dial_place(struct dial *dial, const struct layout *layout, int fields, int largest)
{
	struct dial trial = { .fields = fields };
	/* Beside a colon the driver takes a space for a dark colon, not for a gap. */
	int widest_gap = !has_colon(layout), best = -1;
	char digits[16];

	trial.width = snprintf(digits, sizeof(digits), "%d", largest);

	for (trial.gap = 0; trial.gap <= widest_gap; trial.gap++) {
		for (trial.start = layout->count - 1; trial.start >= 0; trial.start--) {
			int score = rate(&trial, layout, trial.width > 1 && digits[0] == '1');

			if (score > best) {
				best = score;
				*dial = trial;
			}
		}
	}

	return best >= 0;
}

static bool is_marked(const struct dial *dial, const struct layout *layout, int field)
{
	const struct position *end = &layout->at[field_end(dial, field)];

	return end->colon || end->point;
}

/* Return: whether 1:30:00 would stand as 130:00, or 720:00 as 72000, which is also 7:20:00 */
bool dial_is_ambiguous(const struct dial *dial, const struct layout *layout)
{
	if (dial->fields == 1 || dial->gap || is_marked(dial, layout, 0))
		return false;

	return dial->fields == 3 ? is_marked(dial, layout, 1) : dial->width > 2;
}

/* The text names every position, so the digits stay where they are when @marks goes off. */
void dial_format(const struct dial *dial, const struct layout *layout, const int *values,
		 bool zero_padded, bool marks, char text[TEXT_SIZE])
{
	struct layout face = { .count = layout->count };

	for (int i = 0; i < face.count; i++)
		face.at[i].character = ' ';

	for (int field = 0; field < dial->fields; field++) {
		int least = field ? 2 : zero_padded ? dial->width : 1;
		int end = field_end(dial, field);

		for (int i = 0, value = values[field]; i < least || value; i++, value /= 10)
			face.at[end - i].character = '0' + value % 10;

		if (marks && !dial->gap && field < dial->fields - 1) {
			face.at[end].colon = layout->at[end].colon;
			face.at[end].point = layout->at[end].point && !layout->at[end].colon;
		}
	}

	layout_format(&face, text);
}
