// SPDX-License-Identifier: GPL-2.0-only
/* Bytes, in the encodings that the driver takes too, to Unicode characters. */

#include "input/decoder.h"

#define REPLACEMENT	0xfffd

static void complete(struct decoder *decoder, unsigned int c)
{
	bool ends_cr_lf = c == '\n' && decoder->previous == '\r';
	/* No pair of surrogates means anything here, so its first half stands for both. */
	bool ends_pair = c >= 0xdc00 && c < 0xe000;

	if (!ends_cr_lf && !ends_pair)
		decoder->character[decoder->count++] = c == '\r' ? '\n' : c;
	decoder->previous = c;
}

/* A byte that is not UTF-8 counts as Windows-1252, whose minus must not get lost. */
static unsigned int from_windows(unsigned char byte)
{
	return byte == 0x96 || byte == 0x97 ? '-' : byte == 0x80 ? 0x20ac : byte;
}

static void add_utf8(struct decoder *decoder, unsigned char byte)
{
	static const unsigned int least[] = { 0, 0x80, 0x800, 0x10000 };

	if (decoder->missing && (byte & 0xc0) == 0x80) {
		decoder->partial = decoder->partial << 6 | (byte & 0x3f);
		/* An overlong form is no digit. */
		if (!--decoder->missing)
			complete(decoder, decoder->partial < decoder->least ? REPLACEMENT :
									      decoder->partial);
		return;
	}

	if (decoder->missing)
		complete(decoder, REPLACEMENT);

	decoder->missing = byte < 0xc2 || byte > 0xf4 ? 0 : byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
	decoder->partial = byte & (0x3f >> decoder->missing);
	decoder->least = least[decoder->missing];
	if (!decoder->missing)
		complete(decoder, from_windows(byte));
}

static void add_utf16(struct decoder *decoder, unsigned char byte)
{
	decoder->missing = !decoder->missing;
	if (decoder->missing)
		decoder->partial = byte;
	else if (decoder->encoding == ENCODING_UTF16LE)
		complete(decoder, decoder->partial | byte << 8);
	else
		complete(decoder, decoder->partial << 8 | byte);
}

/* Return: whether the byte is part of a byte-order mark of UTF-16, as far as can be told */
static bool detect_encoding(struct decoder *decoder, unsigned char byte)
{
	unsigned int mark = decoder->partial << 8 | byte;

	if (mark == 0xfe || mark == 0xff) {
		decoder->partial = byte;
		return true;
	}

	decoder->encoding = mark == 0xfffe ? ENCODING_UTF16LE :
			    mark == 0xfeff ? ENCODING_UTF16BE : ENCODING_UTF8;
	if (decoder->encoding == ENCODING_UTF8 && decoder->partial)
		complete(decoder, decoder->partial);

	return decoder->encoding != ENCODING_UTF8;
}

void decoder_add(struct decoder *decoder, unsigned char byte)
{
	decoder->count = 0;
	if (decoder->encoding == ENCODING_UNKNOWN && detect_encoding(decoder, byte))
		return;

	if (decoder->encoding == ENCODING_UTF8)
		add_utf8(decoder, byte);
	else
		add_utf16(decoder, byte);
}

/* At the end of the input, a sequence that was cut short is a character too. */
void decoder_finish(struct decoder *decoder)
{
	decoder->count = 0;
	if (decoder->missing && decoder->encoding == ENCODING_UTF8)
		complete(decoder, REPLACEMENT);
	decoder->missing = 0;
}

/* Return: how many bytes the character takes */
int encode_utf8(unsigned int c, char bytes[UTF8_SIZE])
{
	static const unsigned char first[] = { 0, 0, 0xc0, 0xe0, 0xf0 };
	int length = c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;

	for (int i = length - 1; i > 0; i--, c >>= 6)
		bytes[i] = 0x80 | (c & 0x3f);
	bytes[0] = first[length] | c;

	return length;
}
