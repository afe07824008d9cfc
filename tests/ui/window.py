"""The window, used as a person would. Usage: window.py PROGRAM EXAMPLES [unittest arguments]"""

import cmath
import shutil
import subprocess
import sys
import tempfile
import unittest
import xml.etree.ElementTree as ET
from pathlib import Path

sys.path.append(str(Path(__file__).parent.parent / "app"))
from foreign import fcstd, geometry, sketch_object
from driver import SAFE_GREEN, SIDE_PANEL, SOLUTIONS_TAB, TOLERANCES_TAB, Window, thumbnail, wait_for, xdotool

PROGRAM, EXAMPLES = sys.argv[1], Path(sys.argv[2])
A, B, C = (300, 450), (600, 450), (400, 250)
FIRST_PRINTER = 120, 95
TAKEN_BLUE, SELECTED_ORANGE = (53, 132, 228), (230, 97, 0)


def places(sketch):
    return {p.get("id"): complex(float(p.get("x")), float(p.get("y"))) for p in sketch.iter("point")}


def turn(sketch):
    at = places(sketch)
    return ((at["C"] - at["A"]) / (at["B"] - at["A"])).imag


class WindowTest(unittest.TestCase):
    def setUp(self):
        self.path = Path(self.enterContext(tempfile.TemporaryDirectory())) / "work.trammel"
        self.path.write_text('<sketch version="1"/>')

    def draw_triangle(self):
        window = self.enterContext(Window(PROGRAM, self.path))
        window.keys("r")
        window.click(A, B, C, A)
        window.keys("Escape")
        return window

    def take(self, window, position):
        x, y = thumbnail(position)
        window.click(SOLUTIONS_TAB)
        wait_for("the gallery", lambda: window.click((x, y)) or window.count_pixels(TAKEN_BLUE, (x - 80, y - 10, x, y)))

    def test_draws_a_triangle_and_takes_its_mirror(self):
        window = self.draw_triangle()
        drawn = window.saved()
        self.assertEqual([rod.get("of") for rod in drawn.iter("rod")], ["A B", "B C", "C A"])
        self.assertGreater(turn(drawn), 0)
        self.take(window, 1)
        mirrored = window.saved()
        self.assertAlmostEqual(turn(mirrored), -turn(drawn))
        for rod in mirrored.iter("rod"):
            first, second = (places(mirrored)[end] for end in rod.get("of").split())
            self.assertAlmostEqual(abs(first - second), float(rod.get("value")))
        window.keys("ctrl+z")
        self.assertAlmostEqual(turn(window.saved()), turn(drawn))

    def test_a_side_picks_again(self):
        window = self.draw_triangle()
        window.keys("w")
        window.click(C, (450, 450), (450, 600))
        wait_for("the flip", lambda: turn(window.saved()) < 0)
        self.assertEqual(window.saved().find("prefer/side").attrib, {"of": "C A B", "side": "right"})

    def test_a_joint_flips_and_is_kept(self):
        window = self.draw_triangle()
        window.click(C)
        wait_for("the ring", lambda: window.count_pixels(SELECTED_ORANGE, (385, 635, 415, 665)))
        window.click((400, 650))
        self.assertLess(turn(window.saved()), 0)
        window.keys("k")
        wait_for("the predicate", lambda: window.saved().find("prefer/side") is not None)

    def test_near_picks_again(self):
        window = self.draw_triangle()
        window.keys("n")
        window.click(C, (420, 630), (480, 630))
        wait_for("the flip", lambda: turn(window.saved()) < 0)

    def test_fixes_drags_edits_and_deletes(self):
        window = self.draw_triangle()
        window.click(A)
        window.keys("f")
        window.drag(B, (600, 150))
        at = places(window.saved())
        self.assertAlmostEqual(cmath.phase(at["B"] - at["A"]), cmath.pi / 4, delta=0.02)
        window.click((400, 350), count=2)
        window.type("70\n")
        wait_for("the edit", lambda: window.saved().find("rod").get("value") == "70")
        window.click(A)
        window.keys("Delete")
        self.assertEqual([item.get("id") for item in window.saved()], ["B", "C", "BC"])

    def test_ponts_gallery_and_safe_ranges(self):
        shutil.copy(EXAMPLES / "ponts.trammel", self.path)
        with Window(PROGRAM, self.path) as window:
            self.take(window, 0)
            first = places(window.saved())
            self.take(window, 5)
            self.assertGreater(max(abs(at - first[name]) for name, at in places(window.saved()).items()), 0.1)
            window.click(TOLERANCES_TAB)
            wait_for("the bars", lambda: window.count_pixels(SAFE_GREEN, SIDE_PANEL) > 5000)
            window.click((1222, 212))
            wait_for("the wider tolerance", lambda: float(window.saved().find("rod").get("plus", 0)) > 0.2)

    def test_drags_a_tolerance_extends_another_and_undoes(self):
        def amounts():
            return [(p.get("minus"), p.get("plus")) for p in window.saved().iter("parameter")]

        def torque_bar():
            return window.count_pixels(SAFE_GREEN, (1102, 308, 1265, 311))

        shutil.copy(EXAMPLES / "shunt-motor.trammel", self.path)
        with Window(PROGRAM, self.path) as window:
            window.click(TOLERANCES_TAB)
            wait_for("the bars", torque_bar)
            before = torque_bar()
            xdotool("mousemove", 1200, 238, "sleep", 0.3, "mousedown", 1, "sleep", 0.1, "mousemove", 1230, 238)
            wait_for("the other bar to shrink during the drag", lambda: 0 < torque_bar() < before - 9)
            xdotool("mouseup", 1, "sleep", 0.3)
            dragged = amounts()
            fastest = 15 + float(dragged[0][1])
            self.assertGreater(fastest, 21)
            wait_for("the extension", lambda: window.click((1220, 288)) or amounts() != dragged)
            self.assertEqual(amounts()[1][0], "2")
            self.assertTrue(73 < fastest * (2 + float(amounts()[1][1])) <= 74)
            window.keys("ctrl+z")
            self.assertEqual(amounts(), dragged)

    def test_another_programs_file_is_chosen_from_and_never_overwritten(self):
        line = [geometry("line", 0, 0, 30, 0)]
        content = fcstd(sketch_object("Sketch", line), sketch_object("Sketch001", [geometry("line", 0, 0, 30, 40)], label="<b> & c"))
        foreign, saved, printed = (self.path.with_name(name) for name in ("part.FCStd", "part.trammel", "output.pdf"))
        foreign.write_bytes(content)
        with Window(PROGRAM, foreign, home=self.path.parent) as window:
            window.focus_dialog("Sketches in")
            window.keys("Right", "Return")
            xdotool("search", "--sync", "--name", "^part.FCStd")
            window.focus()
            window.choose_file("ctrl+s", "Save Sketch", saved)
            window.keys("ctrl+p")
            window.focus_dialog("Print")
            window.click(FIRST_PRINTER)
            wait_for("the print", lambda: printed.exists() or xdotool("key", "alt+p", "sleep", 1))
            wait_for("the page", lambda: printed.stat().st_size)
        self.assertEqual(foreign.read_bytes(), content)
        self.assertEqual(places(ET.parse(saved)), {"P1": 0, "P2": 30 + 40j})
        self.assertRegex(subprocess.check_output(["pdftotext", printed, "-"], text=True), "(?s)<b> & c.*Scale 1:1,")

    def test_a_german_locale_changes_no_file(self):
        folder, written = self.path.parent, []
        subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", folder / "de_DE.UTF-8"], check=True)
        for locale in ("C.UTF-8", "de_DE.UTF-8"):
            shutil.copy(EXAMPLES / "clutch.trammel", self.path)
            with Window(PROGRAM, self.path, LOCPATH=str(folder), LC_NUMERIC=locale) as window:
                window.choose_file("ctrl+e", "Export Drawing", folder / f"{locale}.dxf")
                window.saved()
            written.append((self.path.read_text(), (folder / f"{locale}.dxf").read_text()))
        self.assertEqual(*written)


unittest.main(argv=sys.argv[:1] + sys.argv[3:])
