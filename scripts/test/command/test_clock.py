# SPDX-License-Identifier: GPL-2.0
"""What "clock" writes at a given moment. The guests judge how it moves on from there."""

import datetime
import signal

from rig import (DISPLAY, PATIENCE, WORK, CommandTest, make_dimmer, make_display,
                 open_piped_display, preloading)


def seconds_at(utc):
    return datetime.datetime.fromisoformat(utc + "Z").timestamp()


def frozen_at(utc, **variables):
    return preloading("fake-clock", FAKE_TIME=str(round(seconds_at(utc) * 1000)),
                      **{"TZ": "UTC0"} | variables)


class Clock(CommandTest):
    def check(self, rows, day="2075-03-09", **variables):
        for layout, time, options, wanted in rows:
            with self.subTest((layout, time, options)):
                self.assertEqual(self.first_text(layout, "clock", *options.split(),
                                                 env=frozen_at(f"{day} {time}", **variables)), wanted)

    def test_the_time_on_each_kind_of_display(self):
        self.check([
            ("88:88", "07:05:00", "", "07:05"),
            ("88:88", "19:05:00", "--12-hour", " 7:05"),
            ("88:88", "00:05:00", "--12-hour", "12:05"),
            ("88:88", "09:05:00", "--no-leading-zero", " 9:05"),
            ("88:88", "00:05:00", "--no-leading-zero", " 0:05"),
            ("88:88", "09:05:00.5", "--blink", "0905"),
            ("8888", "19:05:00", "", "1905"),
            ("8.8.8.8.", "19:05:00", "", "19.05"),
            ("-1.8.8.8", "22:05:00", "", "10.05"),
            ("88:88:88", "19:05:09", "", "19:05:09"),
            ("88:88:88", "19:05:09", "--no-seconds", "  19:05"),
        ])

    def test_the_date_has_points_and_no_colon(self):
        self.check([
            ("8.8.:8.8", "12:00:30", "--date dmy", "09.03"),
            ("8.8.:8.8", "12:00:30", "--date mdy", "03.09"),
            ("8.8.:8.8", "12:00:30", "--date ymd", "03.09"),
            ("88:88", "12:00:30", "--date dmy", "0903"),
            ("-1.8.8.8", "12:00:30", "--date mdy", "03.09"),
            ("88:88:88", "12:00:30", "--date mdy", "030975"),
            ("8." * 6, "12:00:30", "--date dmy", "09.03.75"),
            ("8." * 6, "12:00:30", "--date ymd", "75.03.09"),
            ("8" * 8, "12:00:30", "--date dmy", "09 03 75"),
        ])

    def test_the_date_stands_in_seconds_30_to_32(self):
        self.check([("88:88", f"12:00:{second}", "--date dmy", wanted) for second, wanted in
                    [("29.999", "12:00"), ("30", "0903"), ("32.999", "0903"), ("33", "12:00")]])

    def test_what_does_not_fit_is_refused_at_the_start(self):
        for layout, options, words in [("-1.8.8.8", "--date dmy", "no room for a --date"),
                                       ("-1.8.8.8", "--24-hour", "no room for --24-hour"),
                                       ("-1.8.8.8", "--seconds", "no room for --seconds"),
                                       ("88", "", "needs four digits")]:
            make_display(layout)
            self.assertIn(words, self.command("clock", *options.split(), status=1))

    def test_night_includes_its_start_and_not_its_end(self):
        self.check([("88:88", time, f"--night {hours}", wanted) for time, hours, wanted in [
            ("22:59:59", "23:00-07:00", "22:59"), ("23:00:00", "23:00-07:00", ""),
            ("06:59:59", "23:00-07:00", ""), ("07:00:00", "23:00-07:00", "07:00"),
            ("00:59:00", "1-6:30", "00:59"), ("06:29:00", "1-6:30", ""),
            ("23:59:00", "22-24", ""), ("00:00:00", "22-24", "00:00"),
        ]])

    def test_cycles_and_nights_go_by_local_time(self):
        self.check([
            ("88:88", "00:00:00", "--cycle 24h", "05:45"),
            ("88:88", "18:15:00", "--cycle 24h", "0000"),
            ("88:88", "18:15:01.9", "--cycle 1h", "9999"),
            ("88:88", "18:22:00.2", "--cycle 7m", "1111"),
            ("88:88", "18:15:00", "--cycle 1h --night 23-7", ""),
        ], TZ="NPT-5:45")

    def test_a_time_before_2020_is_always_dashes(self):
        self.check([("88:88", "23:59:59", options, "----") for options in
                    ("", "--unsynced blank", "--night 23-7")], day="2019-12-31")
        self.check([("88:88", "00:00:00", "", "00:00")], day="2020-01-01")

    def test_a_time_in_doubt_shows_blinks_or_is_blank(self):
        rows = [("88:88", "12:00:00.5", "", "12:00"),
                ("88:88", "12:00:00.5", "--unsynced blink --unsynced show", "12:00"),
                ("88:88", "12:00:00.4", "--unsynced blink", "12:00"),
                ("88:88", "12:00:00.5", "--unsynced blink", ""),
                ("88:88", "12:00:00.4", "--unsynced blank", "")]
        self.check(rows)
        self.check([(*row[:3], "12:00") for row in rows], FAKE_SYNCHRONISED="yes")

    def test_only_an_rtc_that_agrees_removes_the_doubt(self):
        now = "2075-03-09 12:00:00"
        for errors, wanted in ([-61], ""), ([3600], ""), ([2], "12:00"), ([-10 ** 9, -2], "12:00"):
            with self.subTest(errors), open_piped_display("88:88") as message:
                for number, error in enumerate(errors):
                    rtc = WORK / f"sys/class/rtc/rtc{number}"
                    rtc.mkdir(parents=True)
                    (rtc / "since_epoch").write_text(f"{int(seconds_at(now)) + error}\n")
                process = self.start("clock", "--unsynced", "blank", env=frozen_at(now))
                self.assertEqual(self.next_text(message), wanted)
                process.kill()
                process.wait()

    def test_the_night_dims_and_the_end_restores_the_brightness(self):
        for before, at_night, after in (15, 4, 15), (2, 2, 2), (4, 4, 4):
            with self.subTest(before):
                make_display("88:88")
                brightness = make_dimmer(before)
                process = self.start("clock", "--night", "23-7", "--night-brightness", "20%",
                                     env=frozen_at("2075-03-09 23:30:00"))
                self.await_text("23:30")
                self.await_true(lambda: brightness.read_text() == f"{at_night}\n", "not dimmed")
                process.terminate()
                self.assertEqual(process.wait(PATIENCE), -signal.SIGTERM)
                self.assertEqual(brightness.read_text(), f"{after}\n")

    def test_tubes_are_not_sent_to_a_parameter_that_their_overlay_lacks(self):
        self.assertIn("pin_blank", self.command("brightness", status=1))
        (DISPLAY / "of_node").mkdir()
        (DISPLAY / "of_node/display-type").write_text("nixie\0")
        for line in "brightness", "clock --night 23-7 --night-brightness 20%":
            said = self.command(*line.split(), status=1)
            self.assertIn("'multiplex'", said)
            self.assertNotIn("pin_blank", said)
