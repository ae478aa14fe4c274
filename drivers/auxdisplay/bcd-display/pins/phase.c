// SPDX-License-Identifier: GPL-2.0-only
/*
 * When the phase of glass turns, and when its chips may be latched. No lock and no I/O.
 *
 * Any difference between high time and low time is DC on a lit segment, and a
 * timer on a fixed grid keeps whatever difference late edges make. So each edge
 * is timed as it happens, and the next half pays the difference back.
 *
 * That balance rises while the phase is high, and falls to zero while it is low.
 * A segment keeps whatever the balance has changed by while it was lit. So every
 * frame goes out at the same balance, rather than at the same time.
 */

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "pins/phase.h"

/* A stall up to this long is repaid at once. After a longer one, that would flicker. */
#define BCD_SHORT_STALL_NS	(10 * NSEC_PER_MSEC)
/* About 4.3 s: a debt that can still be repaid within 10 s */
#define BCD_MAX_DEBT_NS		((s64)BIT_ULL(32))
/* How far from its mark a frame may go out. It grows with misses, so text never starves. */
#define BCD_SLACK_NS		32000LL
/* After this many doublings the slack exceeds the largest debt, so no frame waits longer. */
#define BCD_MAX_DOUBLINGS	18U
/* Text does not wait for a long stall to be repaid, beyond this many periods. */
#define BCD_MAX_MISSED_IN_DEBT	3
/* The floor of the lateness rises by no more with each edge, so that stalls hardly lift it. */
#define BCD_FLOOR_RISE_NS	4000
/* A frame that is held up for less goes on at once, as half of one is a wrong number. */
#define BCD_FRAME_STALL_NS	(100 * NSEC_PER_USEC)
/* So do longer stalls, until they add up to this much DC within the window. */
#define BCD_ALLOWANCE_NS	(4 * NSEC_PER_MSEC)
#define BCD_WINDOW_NS		(10LL * NSEC_PER_SEC)

void bcd_phase_init(struct bcd_phase *phase, u32 hz)
{
	*phase = (struct bcd_phase){
		.half_ns = (u32)(NSEC_PER_SEC / 2) / hz,
		.due = KTIME_MAX,
	};
}

/* Small steps learn the mean, and take little notice of stalls. */
static void bcd_phase_learn_latency(struct bcd_phase *phase, s64 late_ns)
{
	s32 most_ns = phase->half_ns / 16;
	s32 step = clamp_t(s64, late_ns - phase->late_ns, -most_ns, most_ns);

	phase->late_ns = clamp(phase->late_ns + step / 16, 0, phase->half_ns / 4);
	phase->floor_ns = clamp_t(s64, (3LL * phase->floor_ns + late_ns) >> 2, 0,
				  phase->floor_ns + BCD_FLOOR_RISE_NS);
}

/* Return: whether the allowance covers this stall */
static bool bcd_phase_spend(struct bcd_phase *phase, s64 stall_ns, ktime_t now)
{
	if (now - phase->spent_at > BCD_WINDOW_NS)
		phase->spent_ns = 0;

	phase->spent_ns += stall_ns;
	phase->spent_at = now;

	return phase->spent_ns <= BCD_ALLOWANCE_NS;
}

static s64 bcd_phase_balance_at(const struct bcd_phase *phase, ktime_t time)
{
	return phase->balance_ns + (phase->high ? time - phase->last : phase->last - time);
}

/*
 * The balance at which to fall. Both edges will be late, and both are paid back,
 * so with a whole half period here the frequency would be too low.
 */
static s32 bcd_phase_peak(const struct bcd_phase *phase)
{
	return phase->half_ns - 2 * phase->late_ns;
}

/**
 * bcd_phase_edge() - account for an edge, and aim the next
 * @phase: the wave
 * @high: the level after the edge; true for the first
 * @now: when it reached the pin
 */
void bcd_phase_edge(struct bcd_phase *phase, bool high, ktime_t now)
{
	s64 wanted_ns, length_ns;

	if (phase->running) {
		phase->balance_ns = clamp(bcd_phase_balance_at(phase, now), -BCD_MAX_DEBT_NS,
					  BCD_MAX_DEBT_NS);
		phase->spreading |= now - phase->due > BCD_SHORT_STALL_NS;
		bcd_phase_learn_latency(phase, now - phase->due);

		/* Until it is repaid, such an edge takes most of the DC that glass may have. */
		if (now - phase->due > BCD_ALLOWANCE_NS)
			bcd_phase_spend(phase, now - phase->due, now);
	}

	wanted_ns = high ? bcd_phase_peak(phase) - phase->balance_ns : phase->balance_ns;
	length_ns = max_t(s64, wanted_ns, phase->half_ns / 2);
	if (phase->spreading) {
		length_ns = min_t(s64, length_ns, phase->half_ns / 3 * 4);
		phase->spreading = length_ns != wanted_ns;
	}

	if (high)
		phase->starting = !phase->running;
	phase->missed += phase->holding && !high && !phase->starting;
	phase->running = true;
	phase->high = high;
	phase->last = now;
	phase->due = now + length_ns;
}

/* The glass is blank, so no segment is owed anything. */
void bcd_phase_stop(struct bcd_phase *phase)
{
	phase->balance_ns = 0;
	phase->holding = false;
	phase->spreading = false;
	phase->running = false;
	phase->due = KTIME_MAX;
}

static s64 bcd_phase_slack(const struct bcd_phase *phase)
{
	return BCD_SLACK_NS << min((phase->missed + 1) / 2, BCD_MAX_DOUBLINGS);
}

/* A frame is ready to go out. One that replaces a waiting frame inherits its misses. */
void bcd_phase_hold_frame(struct bcd_phase *phase)
{
	if (!phase->holding)
		phase->missed = 0;
	phase->holding = true;
	phase->mark_ns = 0;
}

/* A frame was to go on at @planned. After a stall, the rest waits for that moment's balance. */
void bcd_phase_hold_if_stalled(struct bcd_phase *phase, ktime_t planned, ktime_t now)
{
	s64 mark_ns = bcd_phase_balance_at(phase, planned);

	if (phase->holding || phase->spreading || !phase->high ||
	    now - planned < max_t(s64, BCD_FRAME_STALL_NS, bcd_phase_slack(phase)) ||
	    mark_ns >= bcd_phase_peak(phase) || bcd_phase_spend(phase, now - planned, now))
		return;

	phase->holding = true;
	phase->mark_ns = mark_ns;
}

/**
 * bcd_phase_latch_at() - ask when the frame may go out, or go on
 * @phase: the wave
 * @now: the time
 *
 * Return: @now, or when to ask again
 */
ktime_t bcd_phase_latch_at(struct bcd_phase *phase, ktime_t now)
{
	s64 error_ns = bcd_phase_balance_at(phase, now) - phase->mark_ns;
	s64 slack_ns = bcd_phase_slack(phase);

	if (!phase->holding)
		return now;

	/* A writer may have made the first edge, and can be interrupted unseen. */
	if (!phase->high || phase->starting)
		return phase->due;

	if (phase->spreading ? phase->missed < BCD_MAX_MISSED_IN_DEBT : error_ns > slack_ns)
		return phase->due;

	/* The edge was late, so the mark is still to come. The timer will be late for it too. */
	if (!phase->spreading && error_ns < -slack_ns)
		return min(now - error_ns - min_t(s64, phase->floor_ns, slack_ns), phase->due);

	phase->holding = false;

	return now;
}
