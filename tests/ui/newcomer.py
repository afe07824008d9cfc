"""A new user's first tasks, from an empty window. Usage: newcomer.py PROGRAM EXAMPLES [unittest arguments]"""
import sys
import tempfile
import unittest
import xml.etree.ElementTree as ET
from pathlib import Path

import scenes
from driver import Window, at, play_button, wait_for, xdotool

PROGRAM = sys.argv[1]
TRACE_GREEN, CONFLICT_RED, LOOSE_BLUE = (46, 194, 125), (191, 28, 41), (28, 112, 217)
CANVAS, FIRST_REMOVE, BAR_ACCEPT = (60, 130, 885, 760), (1198, 177), (1225, 70)


def places(sketch):
    return [(round(float(p.get("x")), 6), round(float(p.get("y")), 6)) for p in sketch.iter("point")]


class NewcomerTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def start(self):
        window = self.enterContext(Window(PROGRAM, None, home=self.folder))
        window.keys("Return")
        wait_for("the canvas", lambda: "New Sketch" in xdotool("getwindowname", window.id))
        return window

    def save_as(self, window):
        window.path = self.folder / "work.trammel"
        window.choose_file("ctrl+s", "Save Sketch", window.path)
        return ET.parse(window.path).getroot()

    def test_draws_dimensions_changes_and_exports_a_plate(self):
        window = self.start()
        scenes.draw_plate(window)
        wait_for("nothing to be loose", lambda: not window.count_pixels(LOOSE_BLUE, CANVAS))
        window.click(at(50, -5.4), count=2)
        window.type("12o\n")
        window.keys("BackSpace")
        window.type("0\n")
        plate = self.save_as(window)
        self.assertEqual((len(plate.findall("arc")), len(plate.findall("circle"))), (4, 2))
        self.assertLessEqual({(112, 52), (8, 52), (20, 30), (100, 30)}, set(places(plate)))
        window.choose_file("ctrl+e", "Export Drawing", self.folder / "plate.svg")
        self.assertGreater(len(list(ET.parse(self.folder / "plate.svg").iter())), 20)

    def test_animates_a_four_bar_and_traces_its_coupler(self):
        window = self.start()
        scenes.draw_four_bar(window)
        window.click(at(30, 70), play_button(1))
        wait_for("the trace's far end", lambda: window.count_pixels(TRACE_GREEN, (*at(-15, 45), *at(0, 30))))
        window.keys("Escape")
        self.assertEqual(self.save_as(window).find("angle").get("value"), "60")

    def test_mends_a_conflict_in_one_click(self):
        window = self.start()
        scenes.over_constrain(window)
        wait_for("the conflict", lambda: window.count_pixels(CONFLICT_RED, CANVAS))
        self.assertIsNotNone(self.save_as(window).find("equal"))
        window.click(FIRST_REMOVE)
        wait_for("the red to go", lambda: not window.count_pixels(CONFLICT_RED, CANVAS))
        self.assertIsNone(window.saved().find("equal"))
        self.assertIn((80, 50), places(window.saved()))

    def test_recovers_work_after_a_kill(self):
        with Window(PROGRAM, None, home=self.folder) as window:
            window.keys("ctrl+n", "c")
            window.click(at(20, 30))
            window.type("12\n")
            window.click(at(60, 30))
            wait_for("the copy", lambda: any("<circle" in copy.read_text() for copy in self.folder.rglob("*.trammel")))
        with Window(PROGRAM, None, home=self.folder) as window:
            wait_for("the circle", lambda: window.click(BAR_ACCEPT) or window.count_pixels(LOOSE_BLUE, CANVAS))
            self.assertEqual(self.save_as(window).find("diameter").get("value"), "12")
            wait_for("the copy to go", lambda: list(self.folder.rglob("*.trammel")) == [window.path])

    def test_reloads_a_changed_file_and_edits_it_from_the_keyboard(self):
        path = self.folder / "work.trammel"
        path.write_text('<sketch version="1"/>')
        with Window(PROGRAM, path) as window:
            path.write_text('<sketch><point id="A" x="0" y="0"/><circle id="c" of="A" radius="5"/><radius of="c" value="5"/></sketch>')
            wait_for("the circle", lambda: window.click(BAR_ACCEPT) or window.count_pixels(LOOSE_BLUE, CANVAS))
            window.keys("alt+1", *["Tab"] * 5)
            window.type("7,5\n")
            wait_for("the edit", lambda: window.saved().find("radius").get("value") == "7.5")


unittest.main(argv=sys.argv[:1] + sys.argv[3:])
