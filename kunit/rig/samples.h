/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _BCD_RIG_SAMPLES_H
#define _BCD_RIG_SAMPLES_H

#include "rig.h"

/**
 * struct sample - a board of boards.dts and boards.txt
 * @board: its name
 * @text: a text that fills it, and looks as it is written. Any digit may replace an 8.
 * @phase_hz: the frequency of the phase, if the driver makes it
 * @pins: some of its other pins, of each kind that it has. A bare line comes last.
 * @phase_pin: the pin of the square wave, if it is glass
 * @icons: how many outputs, from the second on, it offers as GPIO lines
 * @dims: it has an LED class device
 */
struct sample {
	const char *board;
	const char *text;
	unsigned int phase_hz;
	u8 pins[4];
	u8 phase_pin;
	u8 icons;
	bool dims;
};

extern const struct sample samples[];
extern const unsigned int sample_count;

const void *sample_gen_params(const void *last, char *description);
void sample_blank_view(char view[VIEW_SIZE]);
void sample_view(char view[VIEW_SIZE], const char *text);

#endif
