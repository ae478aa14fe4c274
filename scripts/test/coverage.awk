# SPDX-License-Identifier: GPL-2.0
# Reads gcov's summaries, and prints the share of the driver's lines that ran: in each file,
# in each folder and in all. It fails if a share is under its least.

function report(name, part, whole) {
	printf "%s %d %%\n", name, 100 * part / whole
	if (name in least && 100 * part < least[name] * whole)
		short = short " " name
}

BEGIN {
	least["pins"] = least["text"] = 90
	least["total"] = 85
	file = short = ""
}

# gcov also counts the kernel's inline functions, under their headers.
$1 == "File" {
	file = $2
	if (!sub(/^.*\/auxdisplay\/bcd-display\//, "", file) || !sub(/\.c'$/, ".c", file))
		file = ""
}

file != "" && sub(/^Lines executed:/, "") {
	ran = int($1 * $3 / 100 + 0.5)
	report("  " file, ran, $3)

	folder = index(file, "/") ? substr(file, 1, index(file, "/") - 1) : "top"
	ran_in[folder] += ran
	lines_in[folder] += $3
	ran_in["total"] += ran
	lines_in["total"] += $3
	file = ""
}

END {
	count = split("pins text tree top total", folders, " ")
	for (i = 1; i <= count; i++)
		if (folders[i] in lines_in)
			report(folders[i], ran_in[folders[i]], lines_in[folders[i]])
	if (short != "")
		print "error: too few lines ran in:" short >"/dev/stderr"
	exit short != ""
}
