# SPDX-License-Identifier: GPL-2.0-only
# Strings and lists. Results go in variables, as a subshell is slow on a small Pi.

# nth N ITEM...: sets $item.
nth() {
	shift "$1"
	item=$1
}

# pop STRING: sets $first to its first character, and $rest to the others.
pop() {
	rest=${1#?}
	first=${1%"$rest"}
}

# repeat CHARACTER COUNT: sets $row.
repeat() {
	row=
	while [ ${#row} -lt "$2" ]; do row=$row$1; done
}

# ordinal NUMBER...: prints as "1st, 3rd". No one takes that for a position, which counts from 0.
ordinal() {
	row=
	for each_number; do
		case $each_number in
		1 | 21 | 31) item=st ;;
		2 | 22 | 32) item=nd ;;
		3 | 23) item=rd ;;
		*) item=th ;;
		esac
		row=${row:+$row, }$each_number$item
	done
	echo "$row"
}
