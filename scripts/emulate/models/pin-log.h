/* SPDX-License-Identifier: GPL-2.0-only */
/* The records of /dev/pins, between the module that writes them and the models. */
#ifndef PIN_LOG_H
#define PIN_LOG_H

/* A record has 64 bits: nanoseconds, then the pin, then the level in bit 0. */
#define PIN_LOG_TIME_SHIFT	9
#define PIN_LOG_PIN(record)	((record) >> 1 & 0xff)

/* The outputs of expanders follow the Pi's own pins. */
#define FIRST_EXPANDER_PIN	64
#define PIN_LOG_PINS		128

/* In place of a pin */
#define PIN_LOG_MARK		0xff	/* measure from here on */
#define PIN_LOG_NOW		0xfe	/* time has passed */

#endif
