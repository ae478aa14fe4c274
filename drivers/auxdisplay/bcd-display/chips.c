// SPDX-License-Identifier: GPL-2.0-only
/* What the datasheets say: one row for each part. */

#include <linux/minmax.h>
#include <linux/types.h>

#include "chips.h"

#define BCD_COLUMN_MICROVOLTS	5000000
/* The sheets stop at 5 V, but the parts run from 3 V, and are far slower there. */
#define BCD_LOW_VOLTAGE_MARGIN	4

/* 0 to 9, L, H, P, A, minus and blank */
static const u8 cd4056_segments[BCD_CODES] = {
	0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f,
	0x38, 0x76, 0x73, 0x77, 0x40, 0x00,
};

static const u8 cd4543_segments[BCD_CODES] = {
	0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f,
};

/* Its 6 and 9 have no tails. */
static const u8 cd4511_segments[BCD_CODES] = {
	0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7c, 0x07, 0x7f, 0x67,
};

static const u8 sn7447_segments[BCD_CODES] = {
	0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7c, 0x07, 0x7f, 0x67,
	BCD_ODD_SHAPE | 0x58, BCD_ODD_SHAPE | 0x4c, BCD_ODD_SHAPE | 0x62,
	BCD_ODD_SHAPE | 0x69, BCD_ODD_SHAPE | 0x78, 0x00,
};

/* The CD405x sheet gives no hold time, so those rows have the CD4543B's. */
const struct bcd_part bcd_parts[] = {
	{
		.compatible = "ti,cd4054b",
		.has_latch = true,
		.has_phase = true,
		.has_vee = true,
		.timing = { { 220, 220, 25, 800 }, { 100, 100, 20, 680 }, { 70, 70, 20, 500 } },
	}, {
		.compatible = "ti,cd4055b",
		.segments = cd4056_segments,
		.has_phase = true,
		.has_vee = true,
		.timing = { { 0, 0, 0, 1300 }, { 0, 0, 0, 1150 }, { 0, 0, 0, 750 } },
	}, {
		.compatible = "ti,cd4056b",
		.segments = cd4056_segments,
		.has_latch = true,
		.has_phase = true,
		.has_vee = true,
		.timing = { { 220, 220, 25, 1300 }, { 100, 100, 20, 1150 }, { 70, 70, 20, 750 } },
	}, {
		.compatible = "ti,cd4511b",
		.segments = cd4511_segments,
		.has_latch = true,
		.only_type = BCD_COMMON_CATHODE,
		.has_blank = true,
		.controls_low = true,
		.timing = { { 150, 400, 0, 1320 }, { 70, 160, 0, 520 }, { 40, 100, 0, 360 } },
	}, {
		.compatible = "ti,cd4543b",
		.segments = cd4543_segments,
		.has_latch = true,
		.has_phase = true,
		.has_blank = true,
		.timing = { { 60, 250, 25, 1200 }, { 20, 100, 20, 400 }, { 10, 80, 20, 300 } },
	}, {
		.compatible = "ti,sn7447",
		.segments = sn7447_segments,
		.only_type = BCD_COMMON_ANODE,
		.has_blank = true,
		.controls_low = true,
		.ttl = true,
		.timing = { { 0, 0, 0, 100 } },
	}, {
		/* A tube's numerals count as the segments that read the same. */
		.compatible = "ti,sn74141",
		.segments = cd4543_segments,
		.only_type = BCD_NIXIE,
		.ttl = true,
		/* Its sheet has no propagation time, so this is ten times the 7447's. */
		.timing = { { 0, 0, 0, 1000 } },
	},
	{ }
};

/**
 * bcd_part_timing() - pick the datasheet column at or below a supply voltage
 * @part: the part
 * @microvolts: VDD, or zero or less if it is not known
 *
 * Return: the timing to keep
 */
struct bcd_timing bcd_part_timing(const struct bcd_part *part, int microvolts)
{
	struct bcd_timing timing = part->timing[0];

	if (part->ttl)
		return timing;
	/* VEE may be at ground, and for that the CD405x sheet has no figure below 10 V. */
	if (microvolts >= (part->has_vee ? 2 : 1) * BCD_COLUMN_MICROVOLTS)
		return part->timing[min(microvolts / BCD_COLUMN_MICROVOLTS, BCD_COLUMNS) - 1];

	timing.setup_ns *= BCD_LOW_VOLTAGE_MARGIN;
	timing.width_ns *= BCD_LOW_VOLTAGE_MARGIN;
	timing.hold_ns *= BCD_LOW_VOLTAGE_MARGIN;
	timing.propagation_ns *= BCD_LOW_VOLTAGE_MARGIN;

	return timing;
}
