// SPDX-License-Identifier: GPL-2.0-only
/* Properties that hold for all input: no wrong number, and no segment that does not exist. */

#include <kunit/test.h>
#include <linux/array_size.h>
#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/prandom.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "boards.h"
#include "text/scroll.h"

#define LARGEST		9999
/* No point, one to three decimals, and a point after the last digit */
#define PLACES		5
#define RANDOM_MESSAGES	20000
#define RANDOM_READINGS	20000
#define DIGITS		"0123456789"

/*
 * The counts follow from the rules. Without a sign segment, the 9000 negative
 * numbers of four digits are too long at each place, and so are the 999 others
 * with three decimals. Of the rest:
 * - plain draws those with no point;
 * - clock draws all but four characters with a point after the last;
 * - led draws all but the negative ones;
 * - meter draws up to 1999, or up to 199 with a point after the last digit.
 */
static const struct board {
	const char *name;
	const char *face;
	unsigned int same, too_long, refused;
	const char *dashes;
} boards[] = {
	{ "plain", BCD_PLAIN, 10999, 45999, 42997, "----" },
	{ "clock", BCD_CLOCK, 44096, 45999, 9900, "----" },
	{ "led", BCD_LED, 50000, 45999, 3996, "    " },
	{ "meter", BCD_METER, 16395, 0, 83600, " ---" },
};

KUNIT_ARRAY_PARAM_DESC(board, boards, name);

static void format_number(char *number, size_t size, int n, int place)
{
	static const int scales[] = { 1, 10, 100, 1000 };
	const char *sign = n < 0 ? "-" : "";

	if (place == 0 || place == PLACES - 1)
		snprintf(number, size, "%d%s", n, place ? "." : "");
	else
		snprintf(number, size, "%s%d.%0*d", sign, abs(n) / scales[place], place,
			 abs(n) % scales[place]);
}

/* Return: what a person reads, in thousandths, or INT_MIN if it is no one number */
static int read_number(const char *seen)
{
	int value = 0, sign = 1, scale = 1000, digits = 0;
	bool point = false;

	seen = skip_spaces(seen);
	if (*seen == '-') {
		sign = -1;
		seen = skip_spaces(seen + 1);
	}

	for (; isdigit(*seen) || (*seen == '.' && !point); seen++) {
		if (*seen == '.') {
			point = true;
			continue;
		}
		value = 10 * value + *seen - '0';
		scale /= point ? 10 : 1;
		digits++;
	}

	return digits && !*skip_spaces(seen) ? sign * value * scale : INT_MIN;
}

/* Lays @number over the face as it is written, and uses nothing of the driver. */
static bool matches_face(const char *face, const char *number)
{
	for (bool first = true; *number; first = false) {
		char c = *number++, kind = *face++;

		if (!isdigit(kind) || (c == '-' && kind != '8'))
			return false;
		if (kind == '1' && c != '1' && !(c == '0' && first && *number))
			return false;
		if (*number == '.' && *face != '.')
			return false;

		number += *number == '.';
		face += strspn(face, ".:");
	}

	return true;
}

static bool some_placement_draws(const char *face, const char *number)
{
	number += *face == '-' && *number == '-';

	for (; *face; face++)
		if (matches_face(face, number))
			return true;

	return false;
}

static void bcd_test_every_number(struct kunit *test)
{
	const struct board *expected = test->param_value;
	struct bcd_test_board *board = bcd_test_board(test, expected->face);
	unsigned int same = 0, too_long = 0, refused = 0;

	for (int i = 0; i < PLACES * (2 * LARGEST + 1); i++) {
		enum bcd_verdict verdict;
		const char *seen;
		char number[32];
		bool right;

		format_number(number, sizeof(number), i / PLACES - LARGEST, i % PLACES);
		verdict = bcd_test_write(board, number, strlen(number));
		seen = bcd_test_look(board);

		if (verdict == BCD_DRAWN) {
			right = read_number(seen) == read_number(number);
			same++;
		} else {
			right = !strcmp(seen, expected->dashes) &&
				!some_placement_draws(expected->face, number);
			too_long += verdict == BCD_TOO_LONG;
			refused += verdict != BCD_TOO_LONG;
		}
		if (!right || some_placement_draws(expected->face, number) != !verdict) {
			KUNIT_FAIL(test, "%s shows as |%s|", number, seen);
			return;
		}
		cond_resched();
	}

	KUNIT_EXPECT_EQ(test, same, expected->same);
	KUNIT_EXPECT_EQ(test, too_long, expected->too_long);
	KUNIT_EXPECT_EQ(test, refused, expected->refused);
}

/* What stands around a number, and whether a person then takes it for another value */
static const struct affix {
	const char *text;
	bool changes_value;
} prefixes[] = {
	{ "" }, { "" }, { "" }, { " " }, { "$" }, { "#" }, { "T=" }, { "\xe2\x82\xac" },
	{ "<", true }, { ">", true }, { "> ", true }, { "<=", true }, { "!=", true },
	{ ">$", true }, { "\xe2\x89\xa5", true }, { "\xef\xbc\x9c", true },
	{ "0x", true }, { "0X", true },
}, suffixes[] = {
	{ "" }, { "" }, { " " }, { "K" }, { "kg" }, { "MB" }, { "TB" }, { "m" }, { "%" }, { "e" },
	{ "x" }, { ">" }, { "\xc2\xb0" }, { "m\xc2\xb3" }, { "M\xe2\x84\xa6" }, { "/s" },
	{ "k", true }, { "M", true }, { "G", true }, { " k", true }, { "k7", true },
	{ "k/s", true }, { "e3", true }, { "E3", true }, { "e+3", true }, { "e-3", true },
	{ "^2", true }, { "\xc2\xb2", true }, { "\xc2\xbd", true }, { "\xe2\x85\x93", true },
	{ "\xe2\x81\xb4", true }, { "\xe2\x81\xbb\xc2\xb3", true }, { "T", true },
	{ "Ki", true }, { "Mi", true }, { " Gi", true }, { "Ti", true },
};

static const struct affix *pick(struct rnd_state *random, const struct affix *table, size_t count)
{
	return &table[prandom_u32_state(random) % count];
}

static void bcd_test_readings_with_symbols(struct kunit *test)
{
	const struct board *expected = test->param_value;
	struct bcd_test_board *board = bcd_test_board(test, expected->face);
	unsigned int shown = 0, refused = 0;
	struct rnd_state random;

	prandom_seed_state(&random, 4543);

	for (int i = 0; i < RANDOM_READINGS; i++) {
		const struct affix *before = pick(&random, prefixes, ARRAY_SIZE(prefixes));
		const struct affix *after = pick(&random, suffixes, ARRAY_SIZE(suffixes));
		bool changed = before->changes_value || after->changes_value;
		enum bcd_verdict verdict;
		char number[16], text[32];
		const char *seen;
		bool right;

		format_number(number, sizeof(number),
			      prandom_u32_state(&random) % (i % 3 ? 10 : 200), i % 2);
		snprintf(text, sizeof(text), "%s%s%s", before->text, number, after->text);
		verdict = bcd_test_write(board, text, strlen(text));
		seen = bcd_test_look(board);

		if (!strcmp(seen, expected->dashes)) {
			right = changed || verdict != BCD_NO_SYMBOL;
			refused += verdict == BCD_NO_SYMBOL;
		} else {
			right = !changed && read_number(seen) == read_number(number);
			shown++;
		}
		if (!right) {
			KUNIT_FAIL(test, "%s shows as |%s|", text, seen);
			return;
		}
		cond_resched();
	}

	KUNIT_EXPECT_GT(test, shown, RANDOM_READINGS / 20);
	KUNIT_EXPECT_GT(test, refused, RANDOM_READINGS / 20);
}

/* Lists the numbers that a person sees, as "3|1.5|". A half digit may hide a first 0. */
static void read_numbers(const char *seen, char *numbers)
{
	seen = skip_spaces(seen);
	seen += seen[0] == '0' && isdigit(seen[1]);

	for (seen += strcspn(seen, DIGITS); *seen; seen += strcspn(seen, DIGITS)) {
		size_t len = strspn(seen, DIGITS ".");

		numbers += sprintf(numbers, "%.*s|", (int)len, seen);
		seen += len;
	}
	*numbers = '\0';
}

/* Return: the digits of a time, which reads the same whether or not its fields are parted */
static const char *read_time(char *numbers)
{
	char *digits = numbers;

	for (const char *c = numbers; *c; c++)
		if (*c != '|')
			*digits++ = *c;
	*digits = '\0';

	return numbers;
}

/* A score, a ratio, a lap time, a time or two readings are made of one piece from each list. */
static const struct piece {
	const char *text;
	bool suits_a_time;
} firsts[] = {
	{ "1", true }, { "3", true }, { "07", true }, { "12", true }, { "99", true },
	{ "100" }, { "1.5" },
}, separators[] = {
	{ ":", true }, { " ", true }, { "\xe2\x88\xb6", true }, { "\xc2\xa0", true },
	{ "\n" }, { "\r\n" }, { "\r" }, { "\t" }, { "  " }, { ": " }, { "/" }, { ";" },
}, seconds[] = {
	{ "00", true }, { "09", true }, { "45", true }, { "59", true },
	{ "0" }, { "1" }, { "60" }, { "75" }, { "100" }, { "2.5" },
}, endings[] = {
	{ "", true }, { "\n", true }, { ":07", true }, { " 59", true }, { "P", true },
	{ " am", true }, { ".4" }, { ":7" }, { ":60" }, { "\n30" }, { ":07.5" }, { ":07:08" },
	{ "%" }, { "Pa" }, { " ppm" },
};

/* Return: the piece that the lowest place of *@choice names, which is then used up */
static const struct piece *take(unsigned int *choice, const struct piece *list, unsigned int count)
{
	const struct piece *piece = &list[*choice % count];

	*choice /= count;

	return piece;
}

static const char * const pair_faces[] = {
	BCD_PLAIN, BCD_CLOCK, BCD_LED, BCD_METER, "88:88:88", "8:88.8", "8.8.8.8.8.8.8.8.",
	"88:88.888888",
};

static void face_describe(const char * const *face, char *description)
{
	strscpy(description, *face, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(face, pair_faces, face_describe);

static void bcd_test_two_numbers_never_join(struct kunit *test)
{
	const char * const *face = test->param_value;
	struct bcd_test_board *board = bcd_test_board(test, *face);
	unsigned int times = 0, others = 0;

	for (unsigned int i = 0;; i++) {
		unsigned int choice = i;
		const struct piece *first = take(&choice, firsts, ARRAY_SIZE(firsts));
		const struct piece *between = take(&choice, separators, ARRAY_SIZE(separators));
		const struct piece *second = take(&choice, seconds, ARRAY_SIZE(seconds));
		const struct piece *ending = take(&choice, endings, ARRAY_SIZE(endings));
		bool is_time = first->suits_a_time && between->suits_a_time &&
			       second->suits_a_time && ending->suits_a_time;
		char text[32], meant[32], read[32];

		if (choice)
			break;

		snprintf(text, sizeof(text), "%s%s%s%s", first->text, between->text, second->text,
			 ending->text);
		if (bcd_test_write(board, text, strlen(text)) >= BCD_NO_MINUS)
			continue;

		read_numbers(text, meant);
		read_numbers(bcd_test_look(board), read);
		if (is_time ? strcmp(read_time(meant), read_time(read)) : strcmp(meant, read)) {
			KUNIT_FAIL(test, "%s shows as |%s|", text, board->seen);
			return;
		}
		times += is_time;
		others += !is_time;
		cond_resched();
	}

	KUNIT_EXPECT_GT(test, times, 50);
	KUNIT_EXPECT_GT(test, others, 50);
}

static bool lights_only_what_exists(const struct bcd_test_board *board)
{
	const struct bcd_layout *layout = &board->layout;
	const struct bcd_frame *frame = &board->frame;

	for (unsigned int i = 0; i < BCD_MAX_POSITIONS; i++) {
		bool half = i < layout->positions && !layout->font[i];

		if (frame->code[i] >= (layout->font[i] ? BCD_CODES : 1))
			return false;
		if (!half && frame->ones & BIT(i))
			return false;
	}

	return !(frame->points & ~layout->points) && !(frame->colons & ~layout->colons) &&
	       (!frame->sign || layout->sign);
}

static void bcd_test_random_bytes(struct kunit *test)
{
	static const u8 likely[] = "019.,:--+  \r\n\0HSi\xe2\x88\x92\xef\xbb\xbf\xff\xfe\xf0\xc2";
	const struct board *expected = test->param_value;
	struct bcd_test_board *board = bcd_test_board(test, expected->face);
	unsigned int scrolled = 0;
	struct rnd_state random;
	u8 buffer[24];

	prandom_seed_state(&random, 4056);

	for (int i = 0; i < RANDOM_MESSAGES; i++) {
		size_t len = prandom_u32_state(&random) % (i % 2 ? 8 : sizeof(buffer));
		/* At the end, so that KASAN sees a read past it */
		u8 *message = buffer + sizeof(buffer) - len;
		struct bcd_scroll scroll = { };
		bool scrolls, right;

		prandom_bytes_state(&random, message, len);
		for (size_t n = 0; n < len && i % 5; n++)
			message[n] = likely[message[n] % sizeof(likely)];
		if (i % 1000 == 999)
			prandom_bytes_state(&random, &board->text.map, sizeof(board->text.map));

		scrolls = bcd_test_write(board, message, len) == BCD_TOO_LONG &&
			  bcd_scroll_prepare(&scroll, &board->text) < BCD_NO_MINUS;
		right = board->text.len <= len && lights_only_what_exists(board);
		scrolled += scrolls;

		if (scrolls)
			bcd_scroll_start(&scroll, &board->text, 1, 1);
		for (size_t step = 0; scrolls && step < len + 6; step++) {
			bcd_scroll_step(&scroll, &board->text);
			bcd_scroll_draw(&scroll, &board->text, &board->frame);
			right &= lights_only_what_exists(board);
		}

		if (!right) {
			KUNIT_FAIL(test, "message %*ph", (int)len, message);
			return;
		}
		cond_resched();
	}

	KUNIT_EXPECT_GT(test, scrolled, RANDOM_MESSAGES / 5);
	KUNIT_EXPECT_LT(test, scrolled, RANDOM_MESSAGES * 4 / 5);
}

static struct kunit_case bcd_numbers_cases[] = {
	KUNIT_CASE_PARAM_ATTR(bcd_test_every_number, board_gen_params, { KUNIT_SPEED_SLOW }),
	KUNIT_CASE_PARAM(bcd_test_readings_with_symbols, board_gen_params),
	KUNIT_CASE_PARAM(bcd_test_two_numbers_never_join, face_gen_params),
	KUNIT_CASE_PARAM_ATTR(bcd_test_random_bytes, board_gen_params, { KUNIT_SPEED_SLOW }),
	{ }
};

static struct kunit_suite bcd_numbers_suite = {
	.name = "bcd-display-numbers",
	.test_cases = bcd_numbers_cases,
};

kunit_test_suite(bcd_numbers_suite);
