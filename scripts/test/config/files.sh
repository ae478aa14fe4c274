# SPDX-License-Identifier: GPL-2.0
# Which files "config" reads, and what it makes of bad ones.

includes() {
	printf '%s\n' '[pi4]' dtoverlay=cd4543 '[all]' dtoverlay=cd4056 >"$boot/more.txt"
	judges 'include more.txt;dtparam=digits=1' 0 CD4056B '!pin_strobe1'
	judges 'dtoverlay=sn7447;include more.txt' 1 'more.txt:4:' "(line 1 of $boot/config.txt)"
	judges '[pi4];include more.txt' 1 'config.txt:2: warning: this line does nothing'
	judges 'include absent.txt;dtoverlay=cd4056' 0 'warning: there is no file'
}
check "config: an include stands for its lines" includes

in_columns() {
	judges 'dtoverlay=sn74141;dtoverlay=bcd-74hc595' 0
	[ "$(awk '/^  pin_/ { print match($0, /SER|S?RCLK|weight/) }' "$work/said" | sort -u | wc -l)" = 1 ] ||
		fail "$(cat "$work/said")"
}
check "config: the guide's columns are in line behind an expander" in_columns

from_windows() {
	printf '\xef\xbb\xbf# Mine\r\n[pi3]\r\ndtoverlay=cd4056\r\n\r\ndtparam=pin_d0=4' >"$boot/config.txt"
	exits 0 config
	says 'pin_d0 GPIO 4' '!warning'
	printf ',digits=9\r\n' >>"$boot/config.txt"
	exits 1 config
	says 'config.txt:5: digits=9 is wrong'

	judges $'\xef\xbb\xbfdtoverlay=cd4056' 0 'config.txt:1: warning: a byte order mark'
	echo dtoverlay=cd4056 | iconv -t UTF-16 >"$boot/config.txt"
	exits 1 config
	says UTF-16
}
check "config: files that were saved on Windows" from_windows

prefixes() {
	mkdir -p "$boot/new/overlays" "$boot/mine"
	cp "$boot/overlays/sn7447.dtbo" "$boot/mine/x-cd4056.dtbo"
	judges 'overlay_prefix=mine/x-;dtoverlay=cd4056' 0 SN7447

	cp "$boot/overlays/sn74141.dtbo" "$boot/new/overlays/cd4056.dtbo"
	touch "$boot/new/overlays/README"
	judges 'os_prefix=new/;dtoverlay=cd4056' 0 CD4056B
	cp "$boot"/*.dtb "$boot/new"
	judges 'os_prefix=new/;dtoverlay=cd4056' 0 SN74141
	rm "$boot/new/overlays/README"
	judges 'os_prefix=new/;dtoverlay=cd4056' 0 CD4056B
}
check "config: overlay_prefix, and os_prefix where it has a tree and a README" prefixes

other_boards() {
	mv "$boot"/*.dtb "$boot/other.dtb"
	judges dtoverlay=cd4056 2 'no tree for a Pi 3' --base
	judges 'device_tree=other.dtb;dtoverlay=cd4056' 0

	mv "$boot" "$work/boot/card"
	boot=$work/boot/card
	fdtput -t s "$boot/other.dtb" / compatible raspberrypi,4-compute-module brcm,bcm2711
	configure '[pi4]' dtoverlay=cd4056,pin_d0=44
	exits 0 config --boot "$boot" --base "$boot/other.dtb"
	says 'on a Compute Module 4' 'pin_d0 GPIO 44'
}
check "config: the tree is the board's, config.txt's or that of --base" other_boards

bad_files() {
	exits 2 config
	says 'config.txt: cannot read it: No such file'
	mkfifo "$boot/config.txt"
	exits 2 config
	says 'not a plain file'
	rm "$boot/config.txt"
	cp "$boot"/*.dtb "$boot/config.txt"
	exits 2 config
	says 'no text file'

	head -c 500 "$work/fresh/boot/firmware/overlays/cd4056.dtbo" >"$boot/overlays/cd4056.dtbo"
	judges dtoverlay=cd4056 1 'cd4056.dtbo cannot be read as an overlay'
	exits 2 config --base "$boot/config.txt"
	says 'no compiled device tree'
	judges $'dtoverlay=cd4\e[2J' 1 'cd4?[2J'
}
check "config: bad files are named" bad_files

huge_files() {
	truncate -s 1T "$boot/config.txt"
	exits 2 config
	says 'too large'
	configure "$(seq -f 'x=%g' 100000)"
	exits 2 config
	says 'over 2000 settings'
	configure "$(seq -f 'dtoverlay=sensor,gpiopin=%g' 101)"
	exits 2 config
	says 'over 100 overlays'
	configure "dtoverlay=cd4056,$(seq -s , 100000)"
	exits 1 config
	says '98 characters'
}
check "config: huge files are refused" huge_files

no_dtmerge() {
	configure dtoverlay=cd4056
	mkdir "$work/boot/bin"
	ln -s "$(command -v tr)" "$work/boot/bin"
	PATH=$work/boot/bin exits 2 config
	says 'cannot run dtmerge'
}
check "config: with no dtmerge it cannot tell" no_dtmerge

changes_nothing() {
	local before

	configure dtoverlay=cd4056
	before=$(find "$work/boot" -printf '%p %T@\n')
	TMPDIR=$work/boot exits 0 config
	[ "$(find "$work/boot" -printf '%p %T@\n')" = "$before" ] || fail "a file has changed"
}
check "config: changes no file" changes_nothing

# dtapply reads no include, and takes [none] for a model's filter, so this has neither.
as_dtapply() {
	command -v dtapply >/dev/null || { echo "there is no dtapply on the PATH" && exit 77; }
	configure dtparam=spi=on '[pi4]' dtoverlay=cd4543 '[PI3]' 'dtoverlay = cd4056, digits=2 # two' \
		'[pi3+]' dtparam=digits=3 '[all]' dtparam=pin_d0=4,i2c_arm dtoverlay= dtparam=spi=off \
		dtoverlay=bcd-points dtparam=pin_colon0=8 dtoverlay=none
	exits 0 config --merged "$work/ours.dtb"
	dtapply "$boot"/*.dtb "$boot/config.txt" --overlays-dir "$boot/overlays" -o "$work/theirs.dtb"
	diff <(dtc -q -s -I dtb "$work/ours.dtb") <(dtc -q -s -I dtb "$work/theirs.dtb")
}
check "config: gets the tree that Raspberry Pi's dtapply gets" as_dtapply
