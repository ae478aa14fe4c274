// SPDX-License-Identifier: GPL-2.0-only
/* Where a meter's readings come from: the lines of standard input, or a file read now and then. */

#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "command.h"
#include "meter/meter.h"

/* What a pipe holds, so that one read catches up with the writer */
#define CHUNK_SIZE	65536
/* On glass each line takes a period to draw. Further behind than this, lines are passed over. */
#define MOST_BEHIND	16
/* "sensor >file" leaves the file empty while the sensor is read: 750 ms for a DS18B20. */
#define REWRITE_NS	(3 * SECOND)
#define LOOK_AGAIN_NS	(100 * MILLISECOND)

static const char timed_out[] =
	"no new reading within the time of --timeout; check that the sensor runs and flushes";

static long long expiry_from_now(const struct meter *meter)
{
	return meter->timeout ? watch_now(&meter->watch) + meter->timeout : NEVER;
}

static void take_line(struct meter *meter, const struct line_reader *reader)
{
	char source[32];

	snprintf(source, sizeof(source), "line %lld", reader->lines_ended);
	meter_take(meter, &reader->line, source);
}

static int count_line_ends(const unsigned char *bytes, int length)
{
	int ends = 0;

	for (int i = 0; i < length; i++)
		ends += bytes[i] == '\n' || bytes[i] == '\r';

	return ends;
}

/* Return: whether the bytes have ended a line */
static bool take_chunk(struct meter *meter, struct line_reader *reader,
		       const unsigned char *bytes, int length)
{
	bool behind = count_line_ends(bytes, length) > MOST_BEHIND, ended = false;

	for (int i = 0; i < length; i++) {
		if (!line_reader_add(reader, bytes[i]))
			continue;

		ended = true;
		take_line(meter, reader);
		if (!behind)
			meter_draw(meter);
	}
	if (ended && behind)
		meter_draw(meter);

	return ended;
}

/* Return: whether there was a last line, with no line end */
static bool end_input(struct meter *meter, struct line_reader *reader, int error)
{
	bool has_line = !error && line_reader_finish(reader);

	if (error)
		meter_fail(meter, "standard input", strerror(error));
	else if (has_line)
		take_line(meter, reader);
	else if (!meter->started)
		meter_fail(meter, NULL, "standard input has ended without a reading");
	else
		return false;

	meter_draw(meter);

	return has_line;
}

/* With a timeout it outlasts its input, or the last reading of a dead writer would stay up. */
void meter_follow_input(struct meter *meter)
{
	static unsigned char bytes[CHUNK_SIZE];
	long long expiry = expiry_from_now(meter);
	struct line_reader reader = { };
	int input = STDIN_FILENO;

	while (input >= 0 || (meter->has_value && expiry != NEVER)) {
		enum wake wake = watch_wait(&meter->watch, expiry, input);
		int length;

		if (wake == WAKE_TIME) {
			meter_fail(meter, NULL, timed_out);
			expiry = NEVER;
		}
		if (wake != WAKE_INPUT) {
			meter_draw(meter);
			continue;
		}

		length = read(input, bytes, sizeof(bytes));
		if (length < 0 && (errno == EAGAIN || errno == EINTR))
			continue;
		if (length <= 0)
			input = -1;

		watch_layout(&meter->watch);
		if (length > 0 ? take_chunk(meter, &reader, bytes, length) :
				 end_input(meter, &reader, length ? errno : 0))
			expiry = expiry_from_now(meter);
	}
}

struct followed_file {
	const char *path;
	/* When it was last written, by the system clock, and when that reading expires, by ours */
	long long written;
	long long expiry;
	/* Since when it has been empty, or NEVER */
	long long emptied;
};

static bool is_made_by_kernel(int descriptor)
{
	struct statfs system;

	return !fstatfs(descriptor, &system) &&
	       (system.f_type == SYSFS_MAGIC || system.f_type == PROC_SUPER_MAGIC);
}

/* The kernel makes its files as they are read. Any other is as old as its last write. */
static void date_reading(const struct meter *meter, struct followed_file *file, int descriptor,
			 const struct stat *about)
{
	long long written = about->st_mtim.tv_sec * SECOND + about->st_mtim.tv_nsec, age;
	struct timespec now;

	if (!meter->timeout || is_made_by_kernel(descriptor)) {
		file->expiry = NEVER;
		return;
	}

	if (file->expiry != NEVER && written == file->written)
		return;

	clock_gettime(CLOCK_REALTIME, &now);
	age = now.tv_sec * SECOND + now.tv_nsec - written;
	file->written = written;
	file->expiry = expiry_from_now(meter) - (age > 0 ? age : 0);
}

/* Return: how many lines the file has, counting no further than two, or an error number */
static int read_lines(int descriptor, struct line *first)
{
	struct line_reader reader = { };
	unsigned char bytes[4096];
	int lines = 0, length;

	while (lines < 2 && (length = read(descriptor, bytes, sizeof(bytes)))) {
		if (length < 0)
			return -errno;

		for (int i = 0; i < length; i++)
			if (line_reader_add(&reader, bytes[i]) && !lines++)
				*first = reader.line;
	}

	if (line_reader_finish(&reader) && !lines++)
		*first = reader.line;

	return lines;
}

/* Return: as read_lines(). A pipe or a device, which could block for ever, is ESPIPE. */
static int read_file(const struct meter *meter, struct followed_file *file, struct line *line)
{
	int descriptor = open(file->path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	struct stat about;
	int lines;

	if (descriptor < 0)
		return -errno;

	if (fstat(descriptor, &about)) {
		lines = -errno;
	} else if (!S_ISREG(about.st_mode)) {
		lines = S_ISDIR(about.st_mode) ? -EISDIR : -ESPIPE;
	} else {
		lines = read_lines(descriptor, line);
		if (lines)
			date_reading(meter, file, descriptor, &about);
	}
	close(descriptor);

	return lines;
}

/* A reading stands meanwhile, but for no longer than its timeout. */
static bool may_be_rewritten(const struct meter *meter, struct followed_file *file)
{
	long long now = watch_now(&meter->watch);

	if (file->emptied == NEVER)
		file->emptied = now;

	return now - file->emptied < REWRITE_NS && now < file->expiry;
}

/* Return: false if the file is empty, and should be read again soon */
static bool take_file(struct meter *meter, struct followed_file *file)
{
	struct line line;
	int lines = read_file(meter, file, &line);

	if (lines)
		file->emptied = NEVER;
	else if (may_be_rewritten(meter, file))
		return false;

	watch_layout(&meter->watch);
	if (lines == -ESPIPE)
		meter_fail(meter, file->path, "is a pipe or a device; give it as standard input");
	else if (lines == -EACCES)
		meter_fail(meter, file->path, "may not be read; check its mode, and its folders'");
	else if (lines == -ENOENT)
		meter_fail(meter, file->path, "No such file; check the path, and what makes it");
	else if (lines < 0)
		meter_fail(meter, file->path, strerror(-lines));
	else if (!lines)
		meter_fail(meter, file->path, "is empty; check the program that writes it");
	else if (lines > 1)
		meter_fail(meter, file->path, "has several lines; it must hold one reading");
	else if (watch_now(&meter->watch) >= file->expiry)
		meter_fail(meter, file->path, timed_out);
	else
		meter_take(meter, &line, file->path);
	meter_draw(meter);

	return true;
}

/* Runs until a signal comes: a sensor that is missing or fails may be back at the next reading. */
void meter_follow_file(struct meter *meter, const char *path, long long interval)
{
	struct followed_file file = { .path = path, .expiry = NEVER, .emptied = NEVER };
	struct watch *watch = &meter->watch;
	long long start = watch_now(watch);

	for (;;) {
		bool taken = take_file(meter, &file);
		long long now = watch_now(watch);
		long long next = now + (taken ? interval - (now - start) % interval :
						LOOK_AGAIN_NS);

		if (taken && meter->has_value && file.expiry < next)
			next = file.expiry;

		while (watch_wait(watch, next, -1) == WAKE_REDRAW)
			meter_draw(meter);
	}
}
