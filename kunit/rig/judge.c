// SPDX-License-Identifier: GPL-2.0-only
/* Passes each change of a pin to the chip models, and measures what the segments get. */

#include <linux/irqflags.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/sprintf.h>
#include <linux/stdarg.h>

#include "rig.h"

#define DC_WINDOW_NS	(10 * SECOND)
/* At 200 Hz, a window has 2,000 periods. */
#define MAX_PERIODS	4096

/* Each array has an entry for each segment that the board has. */
static struct {
	int count;
	int segments[SEGMENTS];
	s64 charge_ns[SEGMENTS];
	s64 steady_ns[SEGMENTS];
	int across[SEGMENTS];
	s64 last_edge;

	/* The periods that began within the window, as a ring */
	unsigned int oldest, newest;
	struct period {
		s64 start;
		s64 charge_ns[SEGMENTS];
	} periods[MAX_PERIODS];
} meter;

static void advance(void)
{
	s64 now = rig_now(), ns = now - rig.board.now;

	for (int i = 0; i < meter.count && ns; i++) {
		int segment = meter.segments[i], across = rig.board.across[segment];

		if (across != meter.across[i])
			meter.steady_ns[i] = 0;
		meter.across[i] = across;
		if (!across)
			continue;

		meter.charge_ns[i] += across * ns;
		meter.steady_ns[i] += ns;
		rig.found.lit_ns[segment] += ns;
		rig.found.longest_dc_ns = max(rig.found.longest_dc_ns, meter.steady_ns[i]);
	}
	rig.found.high_less_low_ns += wire_level(&rig.board, rig.board.phase) ? ns : -ns;
	rig.board.now = now;
}

static void judge_window(const struct period *from, s64 length_ns)
{
	s64 worst_ns = 0;

	for (int i = 0; i < meter.count; i++)
		worst_ns = max(worst_ns, abs(meter.charge_ns[i] - from->charge_ns[i]));
	rig.found.dc_ppm = max_t(s64, rig.found.dc_ppm, worst_ns * 1000000 / length_ns);
}

static void note_period(s64 now)
{
	struct period *period;

	/* Until a whole window has passed, the time before the first period counts as blank. */
	if (!meter.oldest && meter.newest && now - meter.periods[0].start < DC_WINDOW_NS)
		judge_window(meter.periods, DC_WINDOW_NS);

	for (; meter.oldest != meter.newest; meter.oldest++) {
		period = &meter.periods[meter.oldest % MAX_PERIODS];
		if (now - period->start < DC_WINDOW_NS)
			break;
		judge_window(period, now - period->start);
	}

	period = &meter.periods[meter.newest++ % MAX_PERIODS];
	period->start = now;
	memcpy(period->charge_ns, meter.charge_ns, meter.count * sizeof(*meter.charge_ns));
}

void judge_pin(unsigned int pin, bool level)
{
	struct board *board = &rig.board;

	guard(irqsave)();
	advance();
	chips_set_pin(board, pin, level);
	face_update(board);

	if (!board->phase.has_gpio || pin != board->phase.gpio)
		return;

	if (rig.found.edges++)
		rig.found.longest_half_ns = max(rig.found.longest_half_ns,
						board->now - meter.last_edge);
	meter.last_edge = board->now;
	if (wire_level(board, board->phase))
		note_period(board->now);
}

void judge_complain(const char *format, ...)
{
	char text[sizeof(rig.found.broken_rule)], *first;
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);

	first = strstr(text, " time was ") ? rig.found.broken_timing : rig.found.broken_rule;
	if (!*first)
		strscpy(first, strim(text), sizeof(text));

	/* The models tell of only their first few violations. */
	rig.board.violations = 0;
}

/* Forgets all that has been found. DC counts from the first period that starts after this. */
void rig_mark(void)
{
	guard(irqsave)();

	advance();
	memset(&meter, 0, offsetof(typeof(meter), periods));
	for (int segment = 0; segment < SEGMENTS; segment++)
		if (rig.board.exists[segment])
			meter.segments[meter.count++] = segment;

	memset(&rig.found, 0, sizeof(rig.found));
	rig.found.since = rig.board.now;
}

const struct findings *rig_findings(void)
{
	guard(irqsave)();
	advance();

	return &rig.found;
}

/* Return: what a person sees now, as face_read() writes it */
const char *rig_view(void)
{
	static char view[VIEW_SIZE];

	guard(irqsave)();
	advance();
	face_read(&rig.board, view);

	return view;
}
