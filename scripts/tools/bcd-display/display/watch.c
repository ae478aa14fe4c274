// SPDX-License-Identifier: GPL-2.0-only
/* Sleeps until there is something new to draw, and gives the display up at the end. */

#include <err.h>
#include <errno.h>
#include <linux/netlink.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "command.h"
#include "display/advice.h"
#include "display/watch.h"

/* After a failed write. Nothing tells us when udev has given the new files to our group. */
#define RETRY_MS	500
#define KERNEL_EVENTS	1
#define UNTIL_OR_STEP	(TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET)

static int open_signals(void)
{
	/* Every other one would end the program or stop it, with its text standing. */
	static const int left_alone[] = { SIGCHLD, SIGCONT, SIGPIPE, SIGURG, SIGWINCH };
	struct sigaction hangup;
	sigset_t set;

	sigfillset(&set);
	for (int i = 0; i < ARRAY_SIZE(left_alone); i++)
		sigdelset(&set, left_alone[i]);

	/* nohup has asked for that one to be ignored. */
	sigaction(SIGHUP, NULL, &hangup);
	if (hangup.sa_handler == SIG_IGN)
		sigdelset(&set, SIGHUP);

	/* Losing the reader of our messages is no reason to leave a stale display. */
	signal(SIGPIPE, SIG_IGN);
	sigprocmask(SIG_BLOCK, &set, NULL);

	return signalfd(-1, &set, SFD_CLOEXEC);
}

/* Return: a socket that hears of drivers being bound, or -1 where that is not to be had */
static int open_uevents(void)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = KERNEL_EVENTS };
	int uevents = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC,
			     NETLINK_KOBJECT_UEVENT);

	if (uevents >= 0 && bind(uevents, (struct sockaddr *)&address, sizeof(address))) {
		close(uevents);
		return -1;
	}

	return uevents;
}

/* Return: false if the timer is on the system clock, and that has been set since the last call */
static bool set_timer(int timer, int flags, long long time)
{
	struct itimerspec setting = { };

	if (time != NEVER) {
		setting.it_value.tv_sec = time / SECOND;
		/* All zeros would switch it off. */
		setting.it_value.tv_nsec = time ? time % SECOND : 1;
	}

	if (!timerfd_settime(timer, flags, &setting, NULL))
		return true;
	if (errno != ECANCELED)
		err(NOT_SHOWN, "cannot set a timer");

	return false;
}

static int open_timer(clockid_t clock, int flags, long long time)
{
	int timer = timerfd_create(clock, TFD_NONBLOCK | TFD_CLOEXEC);

	if (timer < 0)
		err(NOT_SHOWN, "cannot make a timer");
	set_timer(timer, flags, time);

	return timer;
}

/* Times are in nanoseconds of @clock. Exits if there is no display to write to. */
void watch_open(struct watch *watch, const char *device, clockid_t clock)
{
	*watch = (struct watch){ .clock = clock, .end_timer = -1 };
	display_open(&watch->display, device);
	display_warn_if_dark(&watch->display);
	turn_init(&watch->turn, &watch->display);

	watch->uevents = open_uevents();
	watch->signals = open_signals();
	if (watch->signals < 0)
		err(NOT_SHOWN, "cannot wait for signals");

	/* From here on it hears of each step of the system clock. */
	watch->timer = open_timer(clock, UNTIL_OR_STEP, NEVER);
}

/* Makes this a running command, which ends after @duration unless that is 0. */
void watch_take_turns(struct watch *watch, long long duration)
{
	watch->takes_turns = true;
	/* If this fails, the first write tries again and says why. */
	turn_join(&watch->turn);

	if (duration)
		watch->end_timer = open_timer(CLOCK_BOOTTIME, 0, duration);
}

/* From here on it just writes, and its text stands until a running command next draws. */
void watch_stop_taking_turns(struct watch *watch)
{
	watch->takes_turns = false;
	turn_hand_back(&watch->turn);
}

long long watch_now(const struct watch *watch)
{
	struct timespec now;

	clock_gettime(watch->clock, &now);

	return now.tv_sec * SECOND + now.tv_nsec;
}

/* Return: the layout, which a new overlay may have changed; the last one while it is unbound */
const struct layout *watch_layout(struct watch *watch)
{
	display_read_layout(&watch->display);

	return &watch->display.layout;
}

/* If nobody reads the messages, waiting to write one would leave a stale display. */
bool watch_may_warn(void)
{
	struct pollfd errors = { .fd = STDERR_FILENO, .events = POLLOUT };

	return poll(&errors, 1, 0) == 1;
}

static int write_in_turn(struct watch *watch, const char *text)
{
	int error = turn_write(&watch->turn, text);

	return error || watch->turn.hidden ? error : display_read_status(&watch->display);
}

static bool write_text(struct watch *watch, const char *text)
{
	int error = watch->takes_turns ? write_in_turn(watch, text) :
					 display_write(&watch->display, text);

	if (error && error != watch->error && watch_may_warn())
		warnx("%s", advise_on_error(&watch->display, "linedisp/message", error));
	watch->error = error;

	return !error;
}

/* Return: whether the text is shown, or waits for its turn. A fault that lasts is reported once. */
bool watch_draw(struct watch *watch, const char *text)
{
	struct display *display = &watch->display;
	bool shown;

	if (!write_text(watch, text))
		return false;
	if (watch->turn.hidden)
		return true;

	shown = display_shows_text(display);
	if (!display_has_drawn(display) && strcmp(display->status, watch->refusal) &&
	    watch_may_warn())
		warnx("%s%s", shown ? "" : "not shown: ", advise_on_status(display));
	memcpy(watch->refusal, display->status, STATUS_SIZE);

	return shown;
}

void watch_draw_dashes(struct watch *watch)
{
	char text[TEXT_SIZE];

	layout_dashes(watch_layout(watch), text);
	write_text(watch, text);
}

void watch_draw_blank(struct watch *watch)
{
	write_text(watch, "");
}

/* A command with no text yet leaves the display as it was, but not another command's stale text. */
void watch_draw_nothing(struct watch *watch)
{
	struct turn *turn = &watch->turn;

	if (watch->error || turn_join(turn) || turn->overwritten || turn->reserved_until)
		watch_draw_blank(watch);
}

/* The signal takes its course, so that our parent sees what has happened. */
static void pass_on(int number)
{
	sigset_t set;

	sigemptyset(&set);
	sigaddset(&set, number);
	signal(number, SIG_DFL);
	raise(number);
	sigprocmask(SIG_UNBLOCK, &set, NULL);
	sigprocmask(SIG_BLOCK, &set, NULL);
}

/* A command that Ctrl-Z has stopped must neither leave a time standing nor hide another. */
static enum wake obey_signal(struct watch *watch)
{
	struct signalfd_siginfo info;

	if (read(watch->signals, &info, sizeof(info)) != sizeof(info))
		err(NOT_SHOWN, "cannot read a signal");

	if (info.ssi_signo == SIGTSTP || info.ssi_signo == SIGTTIN || info.ssi_signo == SIGTTOU) {
		turn_leave(&watch->turn, true);
		pass_on(info.ssi_signo);
		return WAKE_REDRAW;
	}

	watch->signal = info.ssi_signo;
	watch->ended = true;

	return WAKE_END;
}

static enum wake read_timer(struct watch *watch)
{
	unsigned long long ticks;

	if (read(watch->timer, &ticks, sizeof(ticks)) < 0 && errno == ECANCELED)
		watch->clock_was_set = true;

	return WAKE_TIME;
}

/* An event starts with "ACTION@PATH". If some were lost, ours may have been among them. */
static bool was_bound_again(const struct watch *watch)
{
	bool bound = false;
	char event[PATH_MAX];
	ssize_t length;

	while ((length = recv(watch->uevents, event, sizeof(event) - 1, 0)) >= 0) {
		event[length] = '\0';
		bound |= starts_with(event, "bind@") &&
			 !strcmp(basename(event), watch->display.name);
	}

	return bound || errno == ENOBUFS;
}

/*
 * Sleeps until that time, a step of the clock, something on @input (or -1), a need to draw again,
 * or the command's end. After the end it sleeps no more.
 */
enum wake watch_wait(struct watch *watch, long long until, int input)
{
	enum { SIGNALS, END, UEVENTS, TURN, INPUT, TIMER };
	struct pollfd files[] = {
		[SIGNALS] = { .fd = watch->signals, .events = POLLIN },
		[END] = { .fd = watch->end_timer, .events = POLLIN },
		[UEVENTS] = { .fd = watch->uevents, .events = POLLIN },
		[TURN] = { .fd = watch->turn.news, .events = POLLIN },
		[INPUT] = { .fd = input, .events = POLLIN },
		[TIMER] = { .fd = watch->timer, .events = POLLIN },
	};

	if (!set_timer(watch->timer, UNTIL_OR_STEP, until)) {
		watch->clock_was_set = true;
		return WAKE_TIME;
	}

	while (!watch->ended) {
		bool retry = watch->error || watch->uevents < 0 || turn_is_unsettled(&watch->turn);
		int ready = poll(files, ARRAY_SIZE(files), retry ? RETRY_MS : -1);

		if (ready < 0 && errno == EINTR)
			continue;
		if (ready < 0)
			err(NOT_SHOWN, "cannot wait");

		if (files[SIGNALS].revents)
			return obey_signal(watch);
		if (files[END].revents)
			watch->ended = true;
		else if (!ready || (files[UEVENTS].revents && was_bound_again(watch)) ||
			 (files[TURN].revents && turn_has_come_back(&watch->turn)))
			return WAKE_REDRAW;
		else if (files[TIMER].revents)
			return read_timer(watch);
		else if (files[INPUT].revents)
			return WAKE_INPUT;
	}

	return WAKE_END;
}

/*
 * Hands the display to the command before ours. With none left, a signal or --for blanks it, and
 * any other end leaves the text. After a signal, this does not return.
 */
void watch_close(struct watch *watch)
{
	if (watch->takes_turns)
		turn_leave(&watch->turn, watch->ended);

	if (watch->signal) {
		pass_on(watch->signal);
		/* The first process of a container outlives the signal. */
		exit(128 + watch->signal);
	}
}
