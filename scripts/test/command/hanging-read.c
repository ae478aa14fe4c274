// SPDX-License-Identifier: GPL-2.0-only
/* Preloaded into the command, this makes a read of "reading" hang while a file "hang" exists. */

#include <stdbool.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static bool is_the_reading(int descriptor)
{
	struct stat opened, reading;

	return !fstat(descriptor, &opened) && !stat("reading", &reading) &&
	       opened.st_dev == reading.st_dev && opened.st_ino == reading.st_ino;
}

ssize_t read(int descriptor, void *bytes, size_t size)
{
	while (is_the_reading(descriptor) && !access("hang", F_OK))
		usleep(10000);

	return syscall(SYS_read, descriptor, bytes, size);
}
