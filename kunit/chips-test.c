// SPDX-License-Identifier: GPL-2.0-only
/* The table of parts against the datasheets, and the fonts made from it. */

#include <kunit/test.h>
#include <linux/array_size.h>
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "boards.h"

#define DIGITS_0_TO_5	"abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg"
#define DIGITS		DIGITS_0_TO_5, "acdefg", "abc", "abcdefg", "abcdfg"
#define TAILLESS	DIGITS_0_TO_5, "cdefg", "abc", "abcdefg", "abcfg"
#define LETTERS		"def", "bcefg", "abefg", "abcefg", "g"

static const struct truth_table {
	const char *name;
	const char *reads;
	const char *lit[BCD_CODES];
} truth_tables[] = {
	{ "ti,cd4055b", "0123456789LHPA- ", { DIGITS, LETTERS } },
	{ "ti,cd4056b", "0123456789LHPA- ", { DIGITS, LETTERS } },
	{ "ti,cd4543b", "0123456789      ", { DIGITS } },
	{ "ti,cd4511b", "0123456789      ", { TAILLESS } },
	{ "ti,sn7447", "0123456789????? ", { TAILLESS, "deg", "cdg", "bfg", "adfg", "defg" } },
	{ "ti,sn74141", "0123456789      ", { DIGITS } },
};

KUNIT_ARRAY_PARAM_DESC(truth_table, truth_tables, name);

static void bcd_test_truth_table(struct kunit *test)
{
	const struct truth_table *table = test->param_value;
	struct bcd_font font;

	bcd_font_init(&font, bcd_test_part(test, table->name)->segments);

	for (int code = 0; code < BCD_CODES; code++) {
		u8 expected = 0;

		for (const char *segment = table->lit[code] ?: ""; *segment; segment++)
			expected |= 1 << (*segment - 'a');

		KUNIT_EXPECT_EQ_MSG(test, font.segments[code] & BCD_ALL_SEGMENTS, expected,
				    "code %d", code);
		KUNIT_EXPECT_EQ_MSG(test, font.reads[code], table->reads[code], "code %d", code);
		if (!strchr(" ?", table->reads[code]))
			KUNIT_EXPECT_EQ(test, code, bcd_font_code(&font, &bcd_default_map,
								  table->reads[code], false));
	}
	KUNIT_EXPECT_EQ(test, font.blank, 15);
}

static const struct column {
	const char *name;
	const char *part;
	int microvolts;
	struct bcd_timing timing;
} columns[] = {
	{ "CD4056B, no supply", "ti,cd4056b", 0, { 880, 880, 100, 5200 } },
	{ "CD4056B, unreadable supply", "ti,cd4056b", -EINVAL, { 880, 880, 100, 5200 } },
	{ "CD4056B, 3.3 V", "ti,cd4056b", 3300000, { 880, 880, 100, 5200 } },
	{ "CD4056B, just under 5 V", "ti,cd4056b", 4999999, { 880, 880, 100, 5200 } },
	{ "CD4056B, 5 V", "ti,cd4056b", 5000000, { 880, 880, 100, 5200 } },
	{ "CD4056B, just under 10 V", "ti,cd4056b", 9999999, { 880, 880, 100, 5200 } },
	{ "CD4056B, 10 V", "ti,cd4056b", 10000000, { 100, 100, 20, 1150 } },
	{ "CD4056B, just under 15 V", "ti,cd4056b", 14999999, { 100, 100, 20, 1150 } },
	{ "CD4056B, 15 V", "ti,cd4056b", 15000000, { 70, 70, 20, 750 } },
	{ "CD4056B, far over 15 V", "ti,cd4056b", INT_MAX, { 70, 70, 20, 750 } },
	{ "CD4054B, 5 V", "ti,cd4054b", 5000000, { 880, 880, 100, 3200 } },
	{ "CD4054B, 12 V", "ti,cd4054b", 12000000, { 100, 100, 20, 680 } },
	{ "CD4054B, 18 V", "ti,cd4054b", 18000000, { 70, 70, 20, 500 } },
	{ "CD4055B, 5 V", "ti,cd4055b", 5000000, { 0, 0, 0, 5200 } },
	{ "CD4055B, 10 V", "ti,cd4055b", 10000000, { 0, 0, 0, 1150 } },
	{ "CD4055B, 15 V", "ti,cd4055b", 15000000, { 0, 0, 0, 750 } },
	{ "CD4543B, 3.3 V", "ti,cd4543b", 3300000, { 240, 1000, 100, 4800 } },
	{ "CD4543B, 5 V", "ti,cd4543b", 5000000, { 60, 250, 25, 1200 } },
	{ "CD4543B, 10 V", "ti,cd4543b", 10000000, { 20, 100, 20, 400 } },
	{ "CD4543B, 15 V", "ti,cd4543b", 15000000, { 10, 80, 20, 300 } },
	{ "CD4511B, 3.3 V", "ti,cd4511b", 3300000, { 600, 1600, 0, 5280 } },
	{ "CD4511B, 5 V", "ti,cd4511b", 5000000, { 150, 400, 0, 1320 } },
	{ "CD4511B, 10 V", "ti,cd4511b", 10000000, { 70, 160, 0, 520 } },
	{ "CD4511B, 15 V", "ti,cd4511b", 15000000, { 40, 100, 0, 360 } },
	{ "7447, no supply", "ti,sn7447", 0, { 0, 0, 0, 100 } },
	{ "7447, 5 V", "ti,sn7447", 5000000, { 0, 0, 0, 100 } },
	{ "74141, no supply", "ti,sn74141", 0, { 0, 0, 0, 1000 } },
	{ "74141, 5 V", "ti,sn74141", 5000000, { 0, 0, 0, 1000 } },
};

KUNIT_ARRAY_PARAM_DESC(column, columns, name);

static void bcd_test_column(struct kunit *test)
{
	const struct column *column = test->param_value;
	struct bcd_timing timing = bcd_part_timing(bcd_test_part(test, column->part),
						   column->microvolts);

	KUNIT_EXPECT_EQ(test, timing.setup_ns, column->timing.setup_ns);
	KUNIT_EXPECT_EQ(test, timing.width_ns, column->timing.width_ns);
	KUNIT_EXPECT_EQ(test, timing.hold_ns, column->timing.hold_ns);
	KUNIT_EXPECT_EQ(test, timing.propagation_ns, column->timing.propagation_ns);
}

static void bcd_test_only_six_letters_borrow(struct kunit *test)
{
	static const char letters[] = "BDGIOS", digits[] = "806105";
	const struct bcd_font *font = bcd_test_board(test, "8")->fonts;

	for (int c = 1; c < 256; c++) {
		int code = bcd_font_code(font, &bcd_default_map, c, true);
		const char *letter = isascii(c) ? strchr(letters, toupper(c)) : NULL;

		if (letter) {
			KUNIT_EXPECT_EQ(test, code, digits[letter - letters] - '0');
			KUNIT_EXPECT_LT(test, bcd_font_code(font, &bcd_default_map, c, false), 0);
		} else if (code >= 0) {
			KUNIT_EXPECT_EQ(test, font->reads[code], (char)toupper(c));
		}
	}
}

/* Two of them are the default map's c and t. */
static void bcd_test_no_map_reaches_odd_shapes(struct kunit *test)
{
	struct seg7_conversion_map map = bcd_default_map;
	struct bcd_font font;

	bcd_font_init(&font, bcd_test_part(test, "ti,sn7447")->segments);

	for (int shape = 0; shape < 256; shape++) {
		int code;

		map.table['c'] = shape;
		code = bcd_font_code(&font, &map, 'c', true);
		KUNIT_EXPECT_LE_MSG(test, code, 9, "shape %#x", shape);
	}
}

static void bcd_test_overrides(struct kunit *test)
{
	u8 segments[BCD_CODES];
	struct bcd_font font;

	memcpy(segments, bcd_test_part(test, "ti,cd4056b")->segments, sizeof(segments));
	segments[11] = 0x71;
	segments[6] = 0x7c;
	segments[7] = 0x39;
	bcd_font_init(&font, segments);

	KUNIT_EXPECT_EQ(test, bcd_font_code(&font, &bcd_default_map, 'f', false), 11);
	KUNIT_EXPECT_EQ(test, font.reads[11], 'F');
	KUNIT_EXPECT_LT(test, bcd_font_code(&font, &bcd_default_map, 'H', false), 0);
	/* A 6 with no tail is still a 6, but a 7 that has become a C is no 7. */
	KUNIT_EXPECT_EQ(test, bcd_font_code(&font, &bcd_default_map, '6', false), 6);
	KUNIT_EXPECT_LT(test, bcd_font_code(&font, &bcd_default_map, '7', false), 0);
	KUNIT_EXPECT_EQ(test, bcd_font_code(&font, &bcd_default_map, 'C', false), 7);
}

static struct kunit_case bcd_chips_cases[] = {
	KUNIT_CASE_PARAM(bcd_test_truth_table, truth_table_gen_params),
	KUNIT_CASE_PARAM(bcd_test_column, column_gen_params),
	KUNIT_CASE(bcd_test_only_six_letters_borrow),
	KUNIT_CASE(bcd_test_no_map_reaches_odd_shapes),
	KUNIT_CASE(bcd_test_overrides),
	{ }
};

static struct kunit_suite bcd_chips_suite = {
	.name = "bcd-display-chips",
	.test_cases = bcd_chips_cases,
};

kunit_test_suite(bcd_chips_suite);
