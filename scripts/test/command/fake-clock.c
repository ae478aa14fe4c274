// SPDX-License-Identifier: GPL-2.0-only
/*
 * Preloaded into the command, this stops its system clock at $FAKE_TIME, in milliseconds since
 * 1970. The kernel then counts that time as synchronised only if $FAKE_SYNCHRONISED is set.
 */

#include <stdlib.h>
#include <sys/syscall.h>
#include <sys/timex.h>
#include <time.h>
#include <unistd.h>

int clock_gettime(clockid_t clock, struct timespec *now)
{
	long long milliseconds = atoll(getenv("FAKE_TIME"));

	if (clock != CLOCK_REALTIME)
		return syscall(SYS_clock_gettime, clock, now);

	now->tv_sec = milliseconds / 1000;
	now->tv_nsec = milliseconds % 1000 * 1000000;

	return 0;
}

int adjtimex(struct timex *state)
{
	state->status = getenv("FAKE_SYNCHRONISED") ? 0 : STA_UNSYNC;

	return state->status ? TIME_ERROR : TIME_OK;
}
