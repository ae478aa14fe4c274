// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the owner of the lines does for glass: it makes the phase, or else blanks the chips.
 * Each function that returns a time returns when the owner is to run again.
 */

#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/timekeeping.h>
#include <linux/types.h>

#include "pins/glass.h"
#include "pins/handover.h"

/* A busy expander may refuse a write or two. */
#define BCD_EDGE_TRIES		5
#define BCD_EDGE_RETRY_NS	NSEC_PER_MSEC
/* A lost phase is tried only now and then, to spare a pin that is shorted. */
#define BCD_LOST_RETRY_NS	(100 * NSEC_PER_MSEC)

static ktime_t bcd_glass_enter(struct bcd_glass *glass, enum bcd_glass_state state, u32 wait_ns)
{
	WRITE_ONCE(glass->state, state);

	return ktime_add_ns(ktime_get(), wait_ns);
}

/* Return: whether a new scene has been loaded. One that is going out is never cut short. */
static bool bcd_glass_load(struct bcd_refresh *refresh, bool blank)
{
	if (refresh->bus.state > BCD_BUS_READY || !bcd_handover_is_asked(refresh))
		return false;

	bcd_handover_load(refresh, blank);
	bcd_plan_light(bcd_bus_new_plan(&refresh->bus), &refresh->scene, 0, true);

	return true;
}

static ktime_t bcd_glass_lose(struct bcd_refresh *refresh, const char *cause)
{
	struct bcd_glass *glass = &refresh->glass;

	glass->cause = cause;
	glass->failed_edges = 0;
	bcd_phase_init(&glass->phase, refresh->bus.wiring->phase_hz);
	bcd_handover_drop(refresh);

	return bcd_glass_enter(glass, BCD_GLASS_BLANKING, BCD_PAUSE_NS);
}

static ktime_t bcd_glass_end_try(struct bcd_refresh *refresh)
{
	struct bcd_glass *glass = &refresh->glass;
	struct bcd_bus *bus = &refresh->bus;
	bool stuck = bcd_swing_is_stuck(bus, !bus->swing.high);

	/* A pin that is stuck goes back to the level of its short. One that works starts low. */
	if (bcd_swing_set(bus, stuck && bus->swing.high) || stuck)
		return bcd_glass_enter(glass, BCD_GLASS_LOST, BCD_LOST_RETRY_NS);

	dev_info_ratelimited(bus->wiring->node.dev, "the phase is back\n");
	bcd_handover_drop(refresh);

	return bcd_glass_enter(glass, BCD_GLASS_RUNNING, glass->phase.half_ns);
}

static ktime_t bcd_glass_advance_lost(struct bcd_refresh *refresh)
{
	const struct bcd_gpios *gpios = refresh->bus.wiring->phase;
	struct bcd_glass *glass = &refresh->glass;
	struct bcd_bus *bus = &refresh->bus;

	/* A chip whose line keeps failing may be lit, so the phase is not left waiting for it. */
	bcd_glass_load(refresh, true);
	if (bus->state != BCD_BUS_DONE && !bcd_handover_send(refresh, KTIME_MAX) &&
	    bus->state != BCD_BUS_FAILED)
		return bus->resume;

	if (glass->state == BCD_GLASS_TRYING)
		return bcd_glass_end_try(refresh);

	if (glass->state == BCD_GLASS_BLANKING) {
		/* What has just gone out may be the rest of a scene from before. */
		if (bus->state == BCD_BUS_DONE && !bcd_scene_is_blank(&refresh->scene, bus->wiring))
			return ktime_add_ns(ktime_get(), BCD_PAUSE_NS);

		/* The log waits for the blank, as a slow console would prolong the DC. */
		dev_err_ratelimited(gpios->node.dev,
				    "%pfw: %s: GPIO %llu %s; the display is blank until the phase is back\n",
				    gpios->node.fwnode, gpios->property, gpios->pins[0].id,
				    glass->cause);
		WRITE_ONCE(glass->state, BCD_GLASS_LOST);
	}

	if (bcd_lines_are_taken(bus->phase))
		bcd_swing_follow(bus);
	if (!READ_ONCE(refresh->on) && bus->state == BCD_BUS_DONE)
		return BCD_NOTHING_DUE;

	/* A try moves the phase alone. While a bare line cannot move, that would be DC on it. */
	if (bcd_swing_set(bus, bus->swing.high) ||
	    bcd_lines_write(bus->phase, !bus->swing.high, false))
		return bcd_glass_enter(glass, BCD_GLASS_LOST, BCD_LOST_RETRY_NS);

	return bcd_glass_enter(glass, BCD_GLASS_TRYING, glass->phase.half_ns);
}

/* Return: 0 if the edge has been made, or else when to run again */
static ktime_t bcd_glass_make_edge(struct bcd_refresh *refresh)
{
	struct bcd_glass *glass = &refresh->glass;
	struct bcd_phase *phase = &glass->phase;
	struct bcd_bus *bus = &refresh->bus;
	bool high = !bus->swing.high;
	ktime_t before;

	if (bcd_lines_are_taken(bus->phase))
		return bcd_glass_lose(refresh, "has been given another function");

	if (!bus->swing.edges_to_check && phase->running && bcd_swing_is_stuck(bus, !high)) {
		/* Going to the level of the short spares the pin, and keeps bare lines dark. */
		bcd_swing_set(bus, high);
		return bcd_glass_lose(refresh, "does not follow: it is shorted or taken");
	}

	/* A scene is loaded before the edge, so that any wait for the lock is paid back. */
	if (high && bcd_glass_load(refresh, false)) {
		WRITE_ONCE(glass->state, BCD_GLASS_RUNNING);
		if (phase->running || !bcd_scene_is_blank(&refresh->scene, bus->wiring))
			bcd_phase_hold_frame(phase);
	}

	before = ktime_get();
	if (bcd_swing_set(bus, high)) {
		if (++glass->failed_edges == BCD_EDGE_TRIES)
			return bcd_glass_lose(refresh, "cannot be written");
		return ktime_add_ns(ktime_get(), BCD_EDGE_RETRY_NS);
	}
	glass->failed_edges = 0;

	/*
	 * A stall between the edge and the reading of the clock goes unseen. So the clock is
	 * read on the shorter side: before a read-back, or after the wait for an expander.
	 */
	bcd_phase_edge(phase, high, bus->swing.joined.sleeps ? ktime_get() : before);

	return 0;
}

/* Sends the plan, or goes on with it, if the high and low times of the phase are in balance. */
static ktime_t bcd_glass_send(struct bcd_refresh *refresh, ktime_t now)
{
	struct bcd_phase *phase = &refresh->glass.phase;
	struct bcd_bus *bus = &refresh->bus;
	ktime_t balanced = bcd_phase_latch_at(phase, now);

	if (balanced != now)
		return balanced;

	if (!bcd_handover_send(refresh, phase->due)) {
		/* A later try changes what is lit, so it needs the balance again. */
		if (bus->tries)
			bcd_phase_hold_frame(phase);
		return min(bus->resume, phase->due);
	}

	/* Bare lines are dark only at the level of the phase, and only edges show up a short. */
	if (bcd_scene_is_blank(&refresh->scene, bus->wiring) &&
	    !(bus->wiring->bare_lines && READ_ONCE(refresh->on)))
		WRITE_ONCE(refresh->glass.state, BCD_GLASS_RESTING);

	return phase->due;
}

ktime_t bcd_glass_advance(struct bcd_refresh *refresh)
{
	struct bcd_glass *glass = &refresh->glass;
	struct bcd_phase *phase = &glass->phase;
	struct bcd_bus *bus = &refresh->bus;
	ktime_t now = KTIME_MAX, due;

	if (bcd_glass_has_lost_phase(glass))
		return bcd_glass_advance_lost(refresh);

	/* Only with a plan under way can the timer have fired for anything but an edge. */
	if (bus->state != BCD_BUS_DONE && phase->running)
		now = ktime_get();

	/* Behind an expander, waits are too uneven to tell a stall by. */
	if (bus->state > BCD_BUS_READY && !bus->sleeps)
		bcd_phase_hold_if_stalled(phase, bus->resume, now);

	if (now >= phase->due) {
		due = bcd_glass_make_edge(refresh);
		if (due)
			return due;
		now = phase->last;
	}

	due = bus->state == BCD_BUS_DONE ? phase->due : bcd_glass_send(refresh, now);
	if (glass->state != BCD_GLASS_RESTING || bcd_swing_set(bus, false))
		return due;

	bcd_phase_stop(phase);

	return BCD_NOTHING_DUE;
}

/* The chips must be blank. A phase that was lost before a suspend stays so until it is tried. */
void bcd_glass_start(struct bcd_refresh *refresh)
{
	bcd_swing_start(&refresh->bus);
	bcd_phase_init(&refresh->glass.phase, refresh->bus.wiring->phase_hz);
}
