// SPDX-License-Identifier: GPL-2.0-only
/* Reads a whole file, unless it is of a kind or size that no boot partition has. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "config/config.h"

#define LARGEST_FILE	(1024 * 1024)

/* Return: whether it was read, with a NUL after it. If not, @problem says why. */
bool read_file(struct blob *blob, const char *path, const char **problem)
{
	/* Without O_NONBLOCK, opening a pipe would wait for a writer. */
	int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	struct stat facts;
	ssize_t size;
	char *data;

	*problem = NULL;
	if (file < 0 || fstat(file, &facts)) {
		*problem = strerror(errno);
	} else if (!S_ISREG(facts.st_mode)) {
		*problem = "it is not a plain file";
	} else if (facts.st_size > LARGEST_FILE) {
		*problem = "it is too large, at over 1 MiB";
	} else {
		data = allocate(facts.st_size + 1);
		size = read(file, data, facts.st_size);
		*blob = (struct blob){ data, size };
		if (size < 0)
			*problem = strerror(errno);
	}
	if (file >= 0)
		close(file);

	return !*problem;
}
