// SPDX-License-Identifier: GPL-2.0-only
/* Bytes, in the encodings that the driver takes too, to lines in which a number can be found. */

#include <ctype.h>
#include <string.h>

#include "meter/line.h"

#define BYTE_ORDER_MARK	0xfeff
#define REPLACEMENT	0xfffd

/* Return: what stands for the character in a shape, a digit, or 0 to drop it */
static char fold(unsigned int c)
{
	switch (c) {
	case 0x00 ... 0x20:
	case 0x2000 ... 0x2006:
	case 0x3000:
		return ' ';
	case 0x00a0:
	case 0x2007 ... 0x200a:
	case 0x202f:
		return SHAPE_FIXED_SPACE;
	case 0x2010 ... 0x2015:
	case 0x2212:
	case 0x2796:
	case 0xfe58:
	case 0xfe63:
		return '-';
	case 0x066b:			/* Arabic */
		return '.';
	case 0x066c:			/* Arabic and Swiss thousands */
	case 0x2019:
		return '\'';
	case 0x0660 ... 0x0669:		/* Arabic */
	case 0x06f0 ... 0x06f9:		/* Persian */
		return '0' + (c & 0xf);
	case 0xff01 ... 0xff5e:		/* full width */
		return fold(c - 0xff01 + '!');
	case 0x00a3 ... 0x00a5:
	case 0x20a0 ... 0x20bf:
		return SHAPE_CURRENCY;
	case '>':
	case 0x2260:
	case 0x2264 ... 0x226b:
	case 0x2272 ... 0x2273:
	case 0x2a7d ... 0x2a7e:
		return SHAPE_COMPARISON;
	case 0x00bc ... 0x00be:
	case 0x2150 ... 0x215f:
		return SHAPE_FRACTION;
	case 0x00b2 ... 0x00b3:
	case 0x00b9:
	case 0x2070 ... 0x207b:
		return SHAPE_SUPERSCRIPT;
	case 0x061c:			/* direction marks, and spaces of no width */
	case 0x200b ... 0x200f:
	case BYTE_ORDER_MARK:
		return 0;
	default:
		return c < 0x80 ? c : SHAPE_LETTER;
	}
}

/* A control character could command the terminal, so it is quoted as "?". */
static void quote(struct line *line, unsigned int c)
{
	char *next = line->quote + line->quote_length;

	if (line->quote_length > LINE_QUOTE_SIZE - 3) {
		memcpy(next, "...", sizeof("..."));
		return;
	}

	if (c < 0x80) {
		*next++ = isprint(c) ? c : isspace(c) ? ' ' : '?';
	} else if (c < 0xa0 || (c >= 0xd800 && c < 0xe000) || c > 0xffff) {
		*next++ = '?';
	} else if (c < 0x800) {
		*next++ = 0xc0 | c >> 6;
		*next++ = 0x80 | (c & 0x3f);
	} else {
		*next++ = 0xe0 | c >> 12;
		*next++ = 0x80 | (c >> 6 & 0x3f);
		*next++ = 0x80 | (c & 0x3f);
	}
	*next = '\0';
	line->quote_length = next - line->quote;
}

static void line_clear(struct line *line)
{
	line->shape[0] = '\0';
	line->length = 0;
	line->run_count = 0;
	line->overflow = false;
	line->quote[0] = '\0';
	line->quote_length = 0;
}

static void line_add(struct line *line, unsigned int c)
{
	char last = line->length ? line->shape[line->length - 1] : ' ';
	char folded = fold(c);
	bool digit = isdigit(folded);

	if (!folded || (last == ' ' && (folded == ' ' || folded == SHAPE_FIXED_SPACE)))
		return;

	quote(line, c);
	if (!digit || last != SHAPE_DIGITS) {
		if (line->length == LINE_SHAPE_SIZE - 1 ||
		    (digit && line->run_count == LINE_RUNS)) {
			line->overflow = true;
			return;
		}
		line->shape[line->length++] = digit ? SHAPE_DIGITS : folded;
		line->shape[line->length] = '\0';
		if (digit)
			line->runs[line->run_count++] = (struct digit_run){ };
	}

	if (digit)
		digit_run_add(&line->runs[line->run_count - 1], folded - '0');
}

static void add_character(struct line_reader *reader, unsigned int c)
{
	if (c == '\r' || c == '\n') {
		reader->lines_ended += c == '\r' || reader->previous != '\r';
		reader->ended = reader->line.length;
	} else {
		line_add(&reader->line, c);
	}
	reader->previous = c;
}

/* A byte that is not UTF-8 counts as Windows-1252, whose minus must not get lost. */
static unsigned int from_windows(unsigned char byte)
{
	return byte == 0x96 || byte == 0x97 ? '-' : byte == 0x80 ? 0x20ac : byte;
}

static void add_utf8(struct line_reader *reader, unsigned char byte)
{
	static const unsigned int least[] = { 0, 0x80, 0x800, 0x10000 };

	if (reader->missing && (byte & 0xc0) == 0x80) {
		reader->partial = reader->partial << 6 | (byte & 0x3f);
		/* An overlong form is no digit. */
		if (!--reader->missing)
			add_character(reader, reader->partial < reader->least ? REPLACEMENT :
										reader->partial);
		return;
	}

	if (reader->missing)
		add_character(reader, REPLACEMENT);

	reader->missing = byte < 0xc2 || byte > 0xf4 ? 0 : byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
	reader->partial = byte & (0x3f >> reader->missing);
	reader->least = least[reader->missing];
	if (!reader->missing)
		add_character(reader, from_windows(byte));
}

static void add_utf16(struct line_reader *reader, unsigned char byte)
{
	reader->missing = !reader->missing;
	if (reader->missing)
		reader->partial = byte;
	else if (reader->encoding == ENCODING_UTF16LE)
		add_character(reader, reader->partial | byte << 8);
	else
		add_character(reader, reader->partial << 8 | byte);
}

/* Return: whether the byte is part of a byte-order mark of UTF-16, as far as can be told */
static bool detect_encoding(struct line_reader *reader, unsigned char byte)
{
	unsigned int mark = reader->partial << 8 | byte;

	if (mark == 0xfe || mark == 0xff) {
		reader->partial = byte;
		return true;
	}

	reader->encoding = mark == 0xfffe ? ENCODING_UTF16LE :
			   mark == 0xfeff ? ENCODING_UTF16BE : ENCODING_UTF8;
	if (reader->encoding == ENCODING_UTF8 && reader->partial)
		add_character(reader, reader->partial);

	return reader->encoding != ENCODING_UTF8;
}

/* Return: whether the byte has ended a line that is not blank. It stays until the next call. */
bool line_reader_add(struct line_reader *reader, unsigned char byte)
{
	if (reader->ended)
		line_clear(&reader->line);
	reader->ended = false;

	if (reader->encoding == ENCODING_UNKNOWN && detect_encoding(reader, byte))
		return false;

	if (reader->encoding == ENCODING_UTF8)
		add_utf8(reader, byte);
	else
		add_utf16(reader, byte);

	return reader->ended;
}

/* Return: whether there is a last line that had no line end */
bool line_reader_finish(struct line_reader *reader)
{
	if (reader->ended)
		return false;

	if (reader->missing && reader->encoding == ENCODING_UTF8)
		add_character(reader, REPLACEMENT);
	add_character(reader, '\n');

	return reader->ended;
}

/* The whole text is one line, whatever line ends it has. */
void line_from_text(struct line *line, const char *text)
{
	struct line_reader reader = { .encoding = ENCODING_UTF8 };

	for (; *text; text++)
		line_reader_add(&reader, *text == '\r' || *text == '\n' ? ' ' : *text);
	line_reader_finish(&reader);

	*line = reader.line;
}
