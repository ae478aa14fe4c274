#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Compares what "make demo" draws from the pins, on each board that .ci/run does not show itself,
# and on wirings of the user's own.

# shellcheck source=scripts/lib/common.sh
. "$(dirname "$0")/../lib/common.sh"

# draws TITLE WORDS MAKE-ARGUMENT...: it says WORDS, and draws the picture on standard input.
draws() {
	local wanted output

	wanted=$(cat)
	output=$(make -s -C "$ROOT" demo "${@:3}")
	if [ "$(tail -n 7 <<<"$output" | sed 's/ *$//')" = "$wanted" ] && [[ $output == *"$2"* ]]; then
		echo "ok $1"
	else
		say "$output"
		echo "not ok $1: it has drawn or said something else"
	fi
}

draws "a command can be typed in the demo, and a pipe into it goes on running" 'goes on' \
	BOARD=clock TEXT='echo 21.700000000000003 | bcd-display number --timeout 1h' <<'END'
      ####              ####     ####
          #        #        #   #    #
          #        #        #   #    #
      ####
     #             #        #   #    #
     #             #        #   #    #
      ####           #           ####
END

draws "multiplexed LEDs" 12.34 BOARD=leds <<'END'
               ####     ####
          #        #        #   #    #
          #        #        #   #    #
               ####     ####     ####
          #   #             #        #
          #   #             #        #
               ####  #  ####
END

draws "a Nixie clock" 12:34 BOARD=nixie <<'END'
        #      ####     ####        #
       ##     #    # # #    #      ##
        #          #        #     # #
        #        ##      ###     #  #
        #      ##    #      #   ######
        #     #        #    #       #
        #     ######    ####        #
END

draws "a meter" -1.999 BOARD=meter <<'END'
               ####     ####     ####
          #   #    #   #    #   #    #
          #   #    #   #    #   #    #
 ###           ####     ####     ####
          #        #        #        #
          #        #        #        #
            #  ####     ####     ####
END

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

printf '%s\n' dtparam=audio=on dtoverlay=cd4543,cd4511,digits=2,pin_blank=4 \
	dtparam=pin_strobe1=18 dtoverlay=bcd-points,pin_point0=20,active_low >"$work/leds.txt"
draws "the user's own lines of config.txt, with what to wire" 'GPIO 18' \
	"CONFIG=$work/leds.txt" TEXT=6.9 <<'END'
               ####
     #        #    #
     #        #    #
      ####     ####
     #    #        #
     #    #        #
      ####  #
END

printf '%s\n' dtoverlay=sn7447,digits=2 dtoverlay=bcd-pcf8574,chips=1,addr=0x38 >"$work/i2c.txt"
draws "the user's own lines, with an expander on I2C" 'echo 12 ' "CONFIG=$work/i2c.txt" <<'END'
               ####
          #        #
          #        #
               ####
          #   #
          #   #
               ####
END

draws "the user's own overlay" figure-16 OVERLAY=dts/examples/figure-16-clock.dts TEXT=12:34 <<'END'
               ####     ####
          #        # #      #   #    #
          #        #        #   #    #
               ####     ####     ####
          #   #      #      #        #
          #   #             #        #
               ####     ####
END

title="the demo names a mistake in the user's lines, and boots nothing"
echo dtoverlay=cd4056,pin_strobe0=18 >"$work/wrong.txt"
if ! output=$(make -s -C "$ROOT" demo "CONFIG=$work/wrong.txt" 2>&1) &&
	[[ $output == *"$work/wrong.txt:1: GPIO 18"* && $output != *Booting* ]]; then
	echo "ok $title"
else
	say "$output"
	echo "not ok $title: it has said something else"
fi
