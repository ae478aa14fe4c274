// SPDX-License-Identifier: GPL-2.0-only
/*
 * Random histories of use and of faults, each from its own seed. A history is a few episodes.
 * In each, the display is used while one fault, two or none last. Then the faults end.
 */

#include <linux/device.h>
#include <linux/moduleparam.h>
#include <linux/printk.h>
#include <linux/seq_buf.h>
#include <linux/sprintf.h>
#include <linux/stdarg.h>

#include "samples.h"

#define HISTORIES	2000
#define LOOK_NS		(25 * MS)
/* A taken pin is noticed within a quarter of a second, and a lost phase is tried after a tenth. */
#define NOTICE_NS	(400 * MS)

static int seed = -1;
#undef MODULE_PARAM_PREFIX
#define MODULE_PARAM_PREFIX "history."
module_param(seed, int, 0);

static char story[8192];

static struct {
	const struct sample *sample;
	struct seq_buf story;
	s64 start;
	bool failed;
	/* The longest time for which two texts may be mixed, or lit glass may have one voltage */
	s64 mixed_limit_ns;
	s64 steady_limit_ns;

	/* What has been asked for, and the texts since the display last showed what it should */
	char texts[32][16];
	unsigned int text_count;
	unsigned int icons;
	bool dark;

	/* The faults of this episode, and what they excuse */
	bool faulty;
	bool chip_out_of_reach;
	bool phase_fails;
	bool junk_on_pins;
	bool stopped_while_faulty;

	/* The last view that was none of the texts, and since when it has stood */
	char wrong_view[VIEW_SIZE];
	s64 wrong_since;
} history;

static __printf(1, 2) void tell(const char *format, ...)
{
	va_list arguments;

	seq_buf_printf(&history.story, "%6lld ms: ", (rig_now() - history.start) / MS);
	va_start(arguments, format);
	seq_buf_vprintf(&history.story, format, arguments);
	va_end(arguments);
	seq_buf_putc(&history.story, '\n');
}

#define require(condition, format, ...) do {			\
	if (!(condition) && !history.failed) {			\
		tell("WRONG: " format, ##__VA_ARGS__);		\
		history.failed = true;				\
	}							\
} while (0)

static bool one_in(u32 count)
{
	return !rig_between(0, count - 1);
}

static const char *last_text(void)
{
	return history.texts[history.text_count - 1];
}

static bool is_view_of(const char *view, const char *text)
{
	char expected[VIEW_SIZE];

	sample_view(expected, text);

	return strlen(view) == strlen(expected) &&
	       !strncmp(view, expected, strlen(view) - rig.board.icons);
}

/* A chip that cannot be reached keeps its digit, which the driver admits by failing "shown". */
static void look(void)
{
	const char *view = rig_view();
	bool right = history.chip_out_of_reach || is_view_of(view, "");

	for (unsigned int i = 0; i < history.text_count; i++)
		right |= is_view_of(view, history.texts[i]);

	if (right || strcmp(view, history.wrong_view)) {
		strscpy(history.wrong_view, view);
		history.wrong_since = rig_now();
	}
	require(rig_now() - history.wrong_since <=
		history.mixed_limit_ns + history.junk_on_pins * NOTICE_NS, "|%s| stands", view);
}

static void watch_for(s64 ns)
{
	for (s64 end = rig_now() + ns; rig_now() < end; look())
		rig_sleep(min(end - rig_now(), LOOK_NS));
}

static void write_text(void)
{
	char *text = history.texts[history.text_count++];

	strscpy(text, one_in(5) ? "" : history.sample->text, sizeof(*history.texts));
	for (char *digit = text; (digit = strchr(digit, '8')); digit++)
		*digit = '0' + rig_between(1, 9);

	tell("write '%s'", text);
	rig_show(text);
}

static void set_icon(void)
{
	unsigned int icon = rig_between(0, history.sample->icons - 1);

	tell("toggle icon %u", icon);
	history.icons ^= BIT(icon);
	require(!rig_set_icon(1 + icon, history.icons & BIT(icon)) || history.faulty,
		"the icon's write fails");
}

static void dim(void)
{
	unsigned int brightness = one_in(3) ? 32 * one_in(2) : rig_between(1, 31);

	tell("brightness %u", brightness);
	rig_dim(brightness);
	history.dark = !brightness;
}

static bool is_bare_line(unsigned int pin)
{
	for (const struct chip *chip = rig.board.chips; chip < chips_end(&rig.board); chip++)
		for (int i = 0; i < 4 && !chip->part; i++)
			if (chip->latch[i].data.has_gpio && chip->latch[i].data.gpio == pin)
				return true;

	return false;
}

static void expect_stopped(void)
{
	char blank[VIEW_SIZE];

	rig_sleep(50 * MS);
	sample_blank_view(blank);
	/* Once the driver has stopped, nothing keeps bare lines at the level of a faulty phase. */
	history.chip_out_of_reach |= history.phase_fails && is_bare_line(history.sample->pins[3]);
	require(history.chip_out_of_reach || !strcmp(rig_view(), blank),
		"the stopped display shows |%s|", rig_view());
	history.stopped_while_faulty |= history.faulty;
}

static void suspend(void)
{
	tell("suspend");
	rig_suspend();
	expect_stopped();
	rig_resume();
	tell("resumed");
}

static void probe(void)
{
	tell("bind");
	require(!rig_bind() || history.faulty, "the display does not bind");
	history.texts[history.text_count++][0] = '\0';
	history.icons = 0;
	history.dark = false;
}

static void rebind(void)
{
	tell("unbind");
	rig_unbind();
	expect_stopped();
	probe();
}

static void use_display(void)
{
	unsigned int choice = rig_between(0, 11);

	if (!rig.display->driver)
		probe();
	else if (choice == 0)
		suspend();
	else if (choice == 1)
		rebind();
	else if (choice < 5 && history.sample->icons)
		set_icon();
	else if (choice < 5 && history.sample->dims)
		dim();
	else
		write_text();
}

/* Each number of tries up to the one at which the driver gives up is worth having. */
static int count_of_failures(void)
{
	return one_in(2) ? ALWAYS : rig_between(1, 7);
}

static void begin_fault(void)
{
	const struct sample *sample = history.sample;
	bool on_phase = sample->phase_hz && one_in(2), level = one_in(2);
	unsigned int number = on_phase ? sample->phase_pin : sample->pins[rig_between(0, 3)];
	struct pin *pin = &rig.pins[number];
	unsigned int kind = rig_between(0, 4);

	if (pin->holder)
		return;

	if (kind == 0 && on_phase) {
		tell("GPIO %u is shorted to %d", number, level);
		rig_hold(number, SHORT_CIRCUIT, level);
	} else if (kind == 1 && number < FIRST_EXPANDER_PIN) {
		tell("a rival takes GPIO %u, and holds it at %d", number, level);
		history.junk_on_pins = true;
		rig_hold(number, RIVAL, level);
	} else if (kind == 2 && rig.board.power.has_gpio) {
		number = one_in(2) ? VDD_PIN : VEE_PIN;
		tell("the supply on GPIO %u fails to switch on", number);
		rig.pins[number].failing_writes = ALWAYS;
		rig.pins[number].lows_work = true;
	} else if (kind == 3) {
		pin->failing_directions = count_of_failures();
		tell("GPIO %u fails %d changes of direction", number, pin->failing_directions);
	} else {
		pin->failing_writes = count_of_failures();
		tell("GPIO %u fails %d writes", number, pin->failing_writes);
	}

	history.faulty = true;
	/* The phase stops for a bare line too, which may be stuck with its segment lit. */
	history.phase_fails |= on_phase || is_bare_line(number);
	history.chip_out_of_reach |= !on_phase;
}

static void end_faults(void)
{
	/* A rival that the driver has not seen leaves an input, which it takes for a rival too. */
	if (history.junk_on_pins)
		watch_for(NOTICE_NS);

	tell("the faults end");
	for (unsigned int number = 0; number < MAX_PINS; number++) {
		rig.pins[number].failing_writes = 0;
		rig.pins[number].failing_directions = 0;
		if (rig.pins[number].holder)
			rig_hold(number, NOBODY, false);
	}
	watch_for(NOTICE_NS);

	/* The manual asks for these after a failed probe, and after a supply has stayed off. */
	if (!rig.display->driver)
		probe();
	if (rig.board.power.has_gpio && !rig.board.powered) {
		suspend();
		watch_for(NOTICE_NS);
	}
}

static void expect_right_view(void)
{
	char expected[VIEW_SIZE];
	const char *status = rig_read("status");

	require(!strcmp(status, "drawn"), "the status is %s", status);
	watch_for(50 * MS);

	sample_view(expected, history.dark ? "" : last_text());
	for (int i = 0; i < rig.board.icons; i++)
		if (history.icons & BIT(i))
			expected[strlen(expected) - rig.board.icons + i] = '*';
	require(!strcmp(rig_view(), expected), "the display shows |%s|", rig_view());

	memmove(history.texts[0], last_text(), sizeof(*history.texts));
	history.text_count = 1;
}

/* A line that fails half way can leave a latch open or a digit selected, but no wait is cut. */
static void judge_pins(void)
{
	const struct findings *found = rig_findings();
	bool has_stood_lit = history.chip_out_of_reach &&
			     (history.phase_fails || history.stopped_while_faulty);

	require(history.junk_on_pins || !*found->broken_timing, "%s", found->broken_timing);
	require(history.faulty || !*found->broken_rule, "%s", found->broken_rule);
	if (!history.sample->phase_hz)
		return;

	require(history.faulty || found->dc_ppm <= DC_LIMIT_PPM, "DC is %u ppm", found->dc_ppm);
	require(has_stood_lit ||
		found->longest_dc_ns <= history.steady_limit_ns + history.faulty * NOTICE_NS,
		"a segment had DC for %lld ms", found->longest_dc_ns / MS);
}

static void play_episode(void)
{
	unsigned int faults = one_in(2) ? 0 : 1 + one_in(4);

	judge_pins();
	if (faults)
		rig_mark();
	while (faults--)
		begin_fault();

	for (unsigned int uses = rig_between(1, 6); uses; uses--) {
		use_display();
		watch_for(one_in(3) ? rig_between(0, 10 * MS) : rig_between(0, 250 * MS));
	}

	if (history.faulty)
		end_faults();
	expect_right_view();
	judge_pins();

	if (history.faulty)
		rig_mark();
	history.faulty = false;
	history.chip_out_of_reach = false;
	history.phase_fails = false;
	history.junk_on_pins = false;
	history.stopped_while_faulty = false;
}

static void choose_machine(void)
{
	struct habits *habits = &rig.habits;
	s64 period_ns = SECOND / (history.sample->phase_hz ?: 30);
	/* Behind an expander, the manual promises less. */
	s64 longest_stall_ns = rig.board.shifter.present ? 2 * MS : 8 * MS;
	s64 stall_ns = one_in(2) ? 0 : rig_between(100 * US, longest_stall_ns);
	s64 stall_period_ns = rig_between(3 * stall_ns, 60 * MS);

	habits->write_ns = one_in(4) ? 0 : rig_between(0, 500);
	habits->read_ns = one_in(4) ? 1800 : rig_between(0, 200);
	habits->transfer_ns = rig_between(20 * US, 300 * US);
	habits->tick_ns = one_in(4) * US;
	habits->posted = one_in(3);
	tell("%s; writes %u ns%s, reads %u, transfers %u, ticks %u; stalls of %lld in %lld",
	     history.sample->board, habits->write_ns, habits->posted ? " and posted" : "",
	     habits->read_ns, habits->transfer_ns, habits->tick_ns, stall_ns, stall_period_ns);
	rig_stall(stall_ns, stall_period_ns);

	/* After a stall, the rest of a frame may wait some periods for the balance. */
	history.mixed_limit_ns = 60 * MS + (stall_ns ? 6 * period_ns : 0);
	history.steady_limit_ns = period_ns * 2 / 3 + 2 * stall_ns + 4 * habits->transfer_ns;
}

/* Return: whether all went well */
static bool play_history(unsigned int number)
{
	memset(&history, 0, sizeof(history));
	seq_buf_init(&history.story, story, sizeof(story));
	history.sample = &samples[number % sample_count];

	rig_wire(history.sample->board);
	prandom_seed_state(&rig.random, number);
	history.start = rig_now();
	choose_machine();
	probe();
	rig_mark();

	/* Some are long enough for DC to add up over more than one window. */
	for (int episodes = one_in(20) ? 25 : 3; episodes && !history.failed; episodes--)
		play_episode();

	tell("unbind");
	rig_unbind();
	expect_stopped();
	judge_pins();

	return !history.failed;
}

static void the_promises_hold_in_random_histories(struct kunit *test)
{
	unsigned int first = max(seed, 0), end = seed < 0 ? HISTORIES : first + 1, failures = 0;

	for (unsigned int number = first; number < end && failures < 5; number++) {
		char *rest = story, *line;

		if (play_history(number))
			continue;

		failures++;
		KUNIT_FAIL(test, "BCD_SEED=%u has this history:", number);
		seq_buf_str(&history.story);
		while ((line = strsep(&rest, "\n")))
			pr_info("    # %s\n", line);
	}
}

static struct kunit_case histories[] = {
	KUNIT_CASE_SLOW(the_promises_hold_in_random_histories),
	{ }
};

RIG_SUITE("histories", histories);
