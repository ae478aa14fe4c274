// SPDX-License-Identifier: GPL-2.0-only
/* Reads standard input, for the subcommands that show each of its lines. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "command.h"
#include "input/chunk.h"

/* On glass each line takes a period to draw. Further behind than this, lines are passed over. */
#define MOST_BEHIND	16

/* If it is closed, the first file that we open would be read in its place. */
void expect_standard_input(const char *remedy)
{
	if (fcntl(STDIN_FILENO, F_GETFD) < 0)
		errx(WRONG_USAGE, "standard input is closed; %s", remedy);
}

/* Return: false for a plain file, whose last line is whole even if it has no line end */
bool input_has_writer(void)
{
	return lseek(STDIN_FILENO, 0, SEEK_CUR) < 0;
}

void chunk_read(struct chunk *chunk)
{
	int length = read(STDIN_FILENO, chunk->bytes, sizeof(chunk->bytes));
	int line_ends = 0;

	chunk->error = length < 0 && errno != EAGAIN && errno != EINTR ? errno : 0;
	chunk->ended = !length || chunk->error;
	chunk->length = length > 0 ? length : 0;

	for (int i = 0; i < length; i++)
		line_ends += chunk->bytes[i] == '\n' || chunk->bytes[i] == '\r';
	chunk->behind = line_ends > MOST_BEHIND;
}
