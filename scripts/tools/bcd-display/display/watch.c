// SPDX-License-Identifier: GPL-2.0-only
/* Sleeps until there is something new to draw, and blanks the display when a signal ends it all. */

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

/* Return: false if the system clock has been set since the last call */
static bool set_timer(const struct watch *watch, long long until)
{
	struct itimerspec setting = { };

	if (until != NEVER) {
		setting.it_value.tv_sec = until / SECOND;
		/* All zeros would switch it off. */
		setting.it_value.tv_nsec = until ? until % SECOND : 1;
	}

	if (!timerfd_settime(watch->timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &setting,
			     NULL))
		return true;
	if (errno != ECANCELED)
		err(NOT_SHOWN, "cannot set a timer");

	return false;
}

/* Times are in nanoseconds of @clock. Exits if there is no display to write to. */
void watch_open(struct watch *watch, const char *device, clockid_t clock)
{
	*watch = (struct watch){ .clock = clock };
	display_open(&watch->display, device);
	display_warn_if_dark(&watch->display);

	watch->uevents = open_uevents();
	watch->signals = open_signals();
	watch->timer = timerfd_create(clock, TFD_CLOEXEC);
	if (watch->signals < 0 || watch->timer < 0)
		err(NOT_SHOWN, "cannot wait for signals and timers");

	/* From here on it hears of each step of the system clock. */
	set_timer(watch, NEVER);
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

static bool write_text(struct watch *watch, const char *text)
{
	int error = display_write(&watch->display, text);

	if (error && error != watch->error && watch_may_warn())
		warnx("%s", advise_on_error(&watch->display, "linedisp/message", error));
	watch->error = error;

	return !error;
}

/* Return: whether the text is shown. A fault that lasts is reported once. */
bool watch_draw(struct watch *watch, const char *text)
{
	struct display *display = &watch->display;

	if (!write_text(watch, text))
		return false;

	if (!display_has_drawn(display) && strcmp(display->status, watch->refusal) &&
	    watch_may_warn())
		warnx("%s is not shown: %s", text + strspn(text, " "), advise_on_status(display));
	memcpy(watch->refusal, display->status, STATUS_SIZE);

	return display_has_drawn(display);
}

void watch_draw_dashes(struct watch *watch)
{
	char text[TEXT_SIZE];

	layout_dashes(watch_layout(watch), text);
	write_text(watch, text);
}

/* Returns only after a stop such as Ctrl-Z, which must not leave a time standing either. */
static void obey_signal(struct watch *watch)
{
	struct signalfd_siginfo info;
	sigset_t set;

	if (read(watch->signals, &info, sizeof(info)) != sizeof(info))
		err(NOT_SHOWN, "cannot read a signal");

	display_write(&watch->display, "");

	/* The signal takes its course, so that our parent sees what has happened. */
	sigemptyset(&set);
	sigaddset(&set, info.ssi_signo);
	signal(info.ssi_signo, SIG_DFL);
	raise(info.ssi_signo);
	sigprocmask(SIG_UNBLOCK, &set, NULL);

	/* The first process of a container outlives it. */
	if (info.ssi_signo != SIGTSTP && info.ssi_signo != SIGTTIN && info.ssi_signo != SIGTTOU)
		exit(128 + info.ssi_signo);
	sigprocmask(SIG_BLOCK, &set, NULL);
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

/* Sleeps until that time, a step of the clock, something on @input (or -1), or a need to redraw. */
enum wake watch_wait(struct watch *watch, long long until, int input)
{
	enum { SIGNALS, UEVENTS, INPUT, TIMER };
	struct pollfd files[] = {
		[SIGNALS] = { .fd = watch->signals, .events = POLLIN },
		[UEVENTS] = { .fd = watch->uevents, .events = POLLIN },
		[INPUT] = { .fd = input, .events = POLLIN },
		[TIMER] = { .fd = watch->timer, .events = POLLIN },
	};
	int timeout = watch->error || watch->uevents < 0 ? RETRY_MS : -1;

	if (!set_timer(watch, until))
		return WAKE_TIME;

	for (;;) {
		int ready = poll(files, ARRAY_SIZE(files), timeout);

		if (ready < 0 && errno == EINTR)
			continue;
		if (ready < 0)
			err(NOT_SHOWN, "cannot wait");

		if (files[SIGNALS].revents) {
			obey_signal(watch);
			return WAKE_REDRAW;
		}
		if (!ready || (files[UEVENTS].revents && was_bound_again(watch)))
			return WAKE_REDRAW;
		if (files[TIMER].revents)
			return WAKE_TIME;
		if (files[INPUT].revents)
			return WAKE_INPUT;
	}
}
