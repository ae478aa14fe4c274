# SPDX-License-Identifier: GPL-2.0
# Reads a merged tree as dtc prints it. For each GPIO line of a node that is enabled, it prints
# the parameter that should set that line, the line's pin and its flags.

function is_enabled(node) {
	for (; node != ""; sub(/\/[^\/]*$/, "", node))
		if ((node, "status") in value && value[node, "status"] == "disabled")
			return 0
	return 1
}

function symbol_role(node,    kind) {
	kind = value[node "/output@0", "function"]
	if (node ~ /symbols-1$/ || kind == "minus" || kind == "one")
		return kind
	return kind substr(value[node "/output@0", "digit"], 4)
}

function role(node, name, line, flags,    digit) {
	digit = node ~ /digit@.$/ ? substr(node, length(node)) : 0
	if (name == "data")
		return node ~ /symbols/ ? symbol_role(node) : "d" (4 * digit + line)
	if (name == "strobe")
		return node ~ /symbols/ ? "symbols" : "strobe" digit
	if (name == "select")
		return "select" line
	if (name == "enable")
		return flags == "0x00" ? "high" : "low"
	return name == "mosi" ? "data" : name == "sck" ? "clock" : name == "cs" ? "latch" : name
}

BEGIN { path = "" }

/\{$/ { path = path "/" ($1 == "/" ? "root" : $1) }

/^\t*\};$/ { sub(/\/[^\/]*$/, "", path) }

$2 == "=" {
	text = substr($0, index($0, "=") + 2)
	gsub(/[<>";]/, "", text)
	value[path, $1] = text
}

END {
	for (key in value) {
		split(key, parts, SUBSEP)
		count = split(value[key], cells, " ")
		if (sub(/-gpios$/, "", parts[2]) && is_enabled(parts[1]))
			for (i = 0; 3 * i < count; i++)
				print "pin_" role(parts[1], parts[2], i, cells[3 * i + 3]), \
					cells[3 * i + 2], cells[3 * i + 3]
	}
}
