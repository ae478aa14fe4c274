// SPDX-License-Identifier: GPL-2.0-only
/* Arithmetic on decimal digits. In binary, 2.675 would round down. */

#include <string.h>

#include "meter/decimal.h"

/* No line is long enough for its digits to make up for an exponent of this size. */
#define HUGE_EXPONENT	1000000000000000000LL
#define HUGE_DIGITS	18

void digit_run_add(struct digit_run *run, int digit)
{
	run->length++;
	if (!digit && !run->count)
		run->zeros++;
	else if (run->count < KEPT_DIGITS)
		run->digit[run->count++] = digit;
}

/* Return: the run as an exponent, no larger than can be added without overflow */
long long digit_run_value(const struct digit_run *run)
{
	long long value = 0;

	if (run->count > HUGE_DIGITS)
		return HUGE_EXPONENT;

	for (int i = 0; i < run->count; i++)
		value = value * 10 + run->digit[i];

	return value;
}

/* Writes the run at the right of the number. Digits that are dropped raise the exponent. */
void decimal_append(struct decimal *number, const struct digit_run *run)
{
	long long at = number->count ? 0 : run->zeros;

	for (; at < run->length && number->count < KEPT_DIGITS; at++)
		number->digit[number->count++] = at < run->zeros ? 0 : run->digit[at - run->zeros];

	number->exponent += run->length - at;
}

/* Drops the zeros at the end, and keeps the value. */
void decimal_trim(struct decimal *number)
{
	while (number->count && !number->digit[number->count - 1]) {
		number->count--;
		number->exponent++;
	}
}

/* Each of the two has at most KEPT_DIGITS digits, so the product is exact. */
void decimal_multiply(struct decimal *number, const struct decimal *factor)
{
	unsigned char product[2 * KEPT_DIGITS] = { };
	int count = number->count + factor->count, first = 0;

	for (int i = number->count - 1; i >= 0; i--) {
		int carry = 0;

		for (int j = factor->count - 1; j >= 0; j--) {
			carry += product[i + j + 1] + number->digit[i] * factor->digit[j];
			product[i + j + 1] = carry % 10;
			carry /= 10;
		}
		product[i] = carry;
	}

	while (first < count && !product[first])
		first++;

	number->count = count - first;
	memcpy(number->digit, product + first, number->count);
	number->exponent += factor->exponent;
	number->negative ^= factor->negative;
}

/* Return: the digit that stands for ten to that power */
static int digit_at(const struct decimal *number, long long power)
{
	long long index = number->count - 1 - (power - number->exponent);

	return index >= 0 && index < number->count ? number->digit[index] : 0;
}

/*
 * Rounds half away from zero, and gives zero no minus.
 * Return: false if the text could need more than @size bytes
 */
bool decimal_format(const struct decimal *number, int decimals, char *text, int size)
{
	long long whole = number->count ? number->count + number->exponent : 0;
	int carry = digit_at(number, -decimals - 1) >= 5;
	char *start = text + size - 1;
	bool zero = true;

	if (whole < 1)
		whole = 1;
	if (whole + decimals + (int)sizeof("-1.") > size)
		return false;

	*start = '\0';
	for (int power = -decimals; power < whole || carry; power++) {
		carry += digit_at(number, power);
		if (!power && decimals)
			*--start = '.';
		*--start = '0' + carry % 10;
		zero &= *start == '0';
		carry /= 10;
	}
	if (number->negative && !zero)
		*--start = '-';

	memmove(text, start, text + size - start);

	return true;
}
