// SPDX-License-Identifier: GPL-2.0-only
/* Tells the guest's kernel that its time is synchronised, as an NTP client does, with no step. */

#include <err.h>
#include <sys/timex.h>

int main(void)
{
	struct timex state = { .modes = ADJ_STATUS | ADJ_MAXERROR, .status = 0, .maxerror = 0 };

	if (adjtimex(&state) < 0)
		err(1, "adjtimex");

	return 0;
}
