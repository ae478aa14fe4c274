/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What each Unicode character means in or beside a number. The bcd-display
 * command is built with this table too, so the file includes no other.
 */
#ifndef _BCD_CHARACTERS_H
#define _BCD_CHARACTERS_H

#define BCD_SUPERSCRIPT_MINUS	0x207b

/* These stand for the characters that have no counterpart in ASCII. */
enum {
	BCD_OTHER = 0x80,
	BCD_LETTER,
	BCD_COMPARISON,
	BCD_FRACTION,
	BCD_SUPERSCRIPT,
	BCD_FIXED_SPACE,	/* a space that locales put between thousands */
	BCD_CHARACTERS
};

static inline unsigned char bcd_stand_in(unsigned int c)
{
	switch (c) {
	case 0x00b5:			/* micro */
	case 0x00c0 ... 0x00d6:		/* Latin, without the signs for times and divide */
	case 0x00d8 ... 0x00f6:
	case 0x00f8 ... 0x024f:
	case 0x0386 ... 0x052f:		/* Greek and Cyrillic */
	case 0x2126:			/* ohm */
		return BCD_LETTER;
	case 0x2260:
	case 0x2264 ... 0x226b:
	case 0x2272 ... 0x2273:
	case 0x2a7d ... 0x2a7e:
		return BCD_COMPARISON;
	case 0x00bc ... 0x00be:
	case 0x2044:			/* the fraction slash */
	case 0x2150 ... 0x215f:
	case 0x2189:
		return BCD_FRACTION;
	case 0x00b2 ... 0x00b3:
	case 0x00b9:
	case 0x2070 ... 0x207a:
		return BCD_SUPERSCRIPT;
	case 0x00a0:
	case 0x2007 ... 0x200a:
	case 0x202f:
		return BCD_FIXED_SPACE;
	default:
		return BCD_OTHER;
	}
}

/* Return: the character in ASCII, one of the stand-ins above, or 0 if it is invisible */
static inline unsigned char bcd_character(unsigned int c)
{
	switch (c) {
	case 0x0000 ... 0x007f:
		return c;
	case 0xff01 ... 0xff5e:		/* full width */
		return c - 0xff01 + '!';
	case 0x0660 ... 0x0669:		/* Arabic */
	case 0x06f0 ... 0x06f9:		/* Persian */
		return '0' + (c & 0xf);
	case 0x066b:			/* the Arabic decimal separator */
		return '.';
	case 0x066c:			/* the Arabic and the Swiss marks of thousands */
	case 0x2019:
		return '\'';
	case 0x2236:			/* the ratio sign, which desktop clocks use */
		return ':';
	case 0x02d7:
	case 0x2010 ... 0x2015:
	case BCD_SUPERSCRIPT_MINUS:
	case 0x208b:
	case 0x2212:
	case 0x2796:
	case 0xfe58:
	case 0xfe63:
		return '-';
	case 0x2000 ... 0x2006:
	case 0x3000:
		return ' ';
	case 0x061c:			/* direction marks, and spaces of no width */
	case 0x200b ... 0x200f:
	case 0xfeff:			/* the byte-order mark */
		return 0;
	default:
		return bcd_stand_in(c);
	}
}

#endif
