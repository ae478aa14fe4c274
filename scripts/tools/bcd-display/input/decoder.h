/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DECODER_H
#define DECODER_H

#include <stdbool.h>

/* A byte that breaks a sequence completes that and may be a character itself. */
#define MOST_DECODED	2
#define UTF8_SIZE	4

enum encoding { ENCODING_UNKNOWN, ENCODING_UTF8, ENCODING_UTF16LE, ENCODING_UTF16BE };

/* Turns bytes into characters. It starts as all zeros. */
struct decoder {
	enum encoding encoding;
	unsigned int partial, least, previous;
	int missing;
	/* What the last call has completed. Every kind of line end is one '\n'. */
	unsigned int character[MOST_DECODED];
	int count;
};

void decoder_add(struct decoder *decoder, unsigned char byte);
void decoder_finish(struct decoder *decoder);
int encode_utf8(unsigned int c, char bytes[UTF8_SIZE]);

#endif
