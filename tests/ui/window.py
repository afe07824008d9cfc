"""The panels, and files from and for elsewhere, used as a person would."""

import cmath
import re
import shutil
import subprocess
import sys
import xml.etree.ElementTree as ET
from pathlib import Path

from driver import wait_for
from journey import EXAMPLES, Journey, item, main, places

sys.path.append(str(Path(__file__).parent.parent / "app"))
from foreign import fcstd, geometry, sketch_object  # noqa: E402

A, B, C = (10, 30), (70, 30), (30, 70)
BAR, SAFE_GREEN = "Tolerance and safe range", (81, 200, 144)


def turn(sketch):
    at = places(sketch)
    return ((at["C"] - at["A"]) / (at["B"] - at["A"])).imag


class Panels(Journey):
    def draw_triangle(self):
        window = self.open()
        window.keys("r")
        window.click(A, B, C, A)
        window.keys("Escape")
        return window

    def take(self, window, position):
        window.click("Solutions")
        window.wait_for_text(" · solution ")
        card = window.rows("Solutions")[position]
        window.click(card)
        window.wait_for_text(f" · solution {card.texts()[0].split()[0]} of ")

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

    def test_what_is_undecided_is_not_called_no_solution(self):
        window = self.open('<point id="O" x="0" y="0" fixed="true"/><point id="P" x="9" y="0"/>'
                           '<dy id="h" of="O P" value="0"/><equation value="sin(x(P)) + cos(x(P)) = 1.5"/>')
        for panel in "Solutions", "Tolerances":
            window.click(panel)
            window.wait_for_text("Undecided")
            window.wait_for_text("Move the drawing" if panel == "Tolerances" else " P ")
            self.assertFalse(window.shows("No Solution"))

    def test_predicates_pick_again(self):
        window = self.draw_triangle()
        window.keys("w")
        window.click(C, (25, 30), (40, 0))
        self.assertLess(turn(window.sketch()), 0)
        self.assertEqual(window.sketch().find("prefer/side").attrib, {"of": "C A B", "side": "right"})
        window.keys("ctrl+z", "n")
        self.assertGreater(turn(window.sketch()), 0)
        window.click(C, (34, -6), (46, -6))
        self.assertLess(turn(window.sketch()), 0)

    def test_a_joint_flips_and_is_kept(self):
        window = self.draw_triangle()
        window.click(C)
        window.wait_for_text("Click a ring")
        window.click((30, -10))
        window.keys("k")
        kept = window.saved()
        self.assertLess(turn(kept), 0)
        self.assertIsNotNone(kept.find("prefer/side"))

    def test_fixes_drags_edits_and_deletes(self):
        window = self.draw_triangle()
        window.click(A)
        window.keys("f")
        window.drag(B, (70, 90))
        at = places(window.sketch())
        self.assertAlmostEqual(cmath.phase(at["B"] - at["A"]), cmath.pi / 4, delta=0.02)
        window.click(window.label("AB"), count=2)
        window.type("70\n")
        self.assertEqual(item(window.sketch(), "AB").get("value"), "70")
        window.click(A, button=3)
        window.click(window.find("Delete", within="canvas"))
        wait_for("the deletion", lambda: [each.get("id") for each in window.sketch()] == ["B", "C", "BC"])

    def test_a_drag_stops_at_a_required_predicate_and_says_which(self):
        window = self.open('<point id="A" x="0" y="0" fixed="true"/><point id="B" x="60" y="0" fixed="true"/>'
                           '<point id="C" x="30" y="20"/><point id="D" x="30" y="-20" fixed="true"/>'
                           '<prefer><side of="C A B" side="left" required="true"/></prefer>')
        window.drag((30, 20), (20, -10))
        window.wait_for_text("Stopped by the required predicate “C above A–B”")
        self.assertGreaterEqual(places(window.sketch())["C"].imag, 0)

    def test_filters_constraints_and_steps_through_the_plan(self):
        window = self.open_example("four-bar")
        window.click("Constraints")
        window.fill("Filter", "coupler")
        wait_for("the filter", lambda: len(window.rows("Constraints")) == 1)
        window.click("Plan", "Next Step", "Next Step")
        self.assertEqual(["accent" in row.children[0].style for row in window.rows("Steps")][:2], [False, True])

    def test_a_long_list_keeps_its_place_its_focus_and_refused_text(self):
        window = self.open("".join(f'<parameter id="p{i}" value="{i}"/>' for i in range(100_000)))
        self.assertLess(len(window.main().all("Name")), 300)
        window.click(window.rows("Values")[3], count=20, button=5)
        wait_for("the scroll", lambda: (rows := window.rows("Values")) and rows[0].texts()[0] != "p0")
        window.fill(window.rows("Values")[8].one("Value"), "1 +")
        name = window.rows("Values")[8].texts()[0]
        window.fill(window.rows("Values")[2].one("Value"), "0.5\n")
        window.settle()
        self.assertEqual(window.rows("Values")[2].texts()[1], "0.5")
        self.assertTrue(window.rows("Values")[2].one("Value").has_focus())
        self.assertEqual(window.rows("Values")[8].texts()[:2], [name, "1 +"])

    def test_ponts_gallery_and_safe_ranges(self):
        window = self.open_example("ponts")
        first = places(window.sketch())
        self.take(window, 5)
        self.assertGreater(max(abs(at - first[name]) for name, at in places(window.sketch()).items()), 0.1)
        window.click("Tolerances")

        def extend():
            # A rough proof gets only as far as its time allows, and a finer one follows.
            window.click("Make the safe range the tolerance")
            return float(window.sketch().find("rod").get("plus", 0)) > 0.2
        wait_for("the wider tolerance", extend)

    def test_drags_a_tolerance_extends_another_and_undoes(self):
        def amounts():
            return [(p.get("minus"), p.get("plus")) for p in window.sketch().iter("parameter")]

        def torque_bar():
            return window.count_pixels(SAFE_GREEN, window.find(BAR, index=1))

        window = self.open_example("shunt-motor")
        window.click("Tolerances")
        before, speed = wait_for("the bars", torque_bar), window.find(BAR)
        window.hold(speed.at(0.8), speed.at(0.89))
        wait_for("the other bar to shrink during the drag", lambda: 0 < torque_bar() < before - 9)
        window.release()
        dragged = amounts()
        fastest = 15 + float(dragged[0][1])
        self.assertGreater(fastest, 21)

        def safe_torque():
            return re.search(r"Safe from \S+ .*to ([\d.]+)", " ".join(window.rows("Parameters")[1].texts()))
        wait_for("a fine proof", lambda: (safe := safe_torque()) and 73.9 < fastest * float(safe[1]) <= 74)
        window.click(window.find("Make the safe range the tolerance", index=1))
        self.assertEqual(amounts()[1][0], "2")
        self.assertTrue(73 < fastest * (2 + float(amounts()[1][1])) <= 74)
        window.keys("ctrl+z")
        self.assertEqual(amounts(), dragged)

    def test_a_value_with_no_tolerance_shows_none(self):
        window = self.open('<parameter id="p" value="61.572"/>')
        window.click("Tolerances")
        window.wait_for_text("No tolerances yet")
        self.assertEqual(window.find("Value and tolerance").text, "61.572 ±0")

    def test_maximizes_maps_and_reports(self):
        window = self.open_example("shunt-motor")
        before = window.text()
        window.click("Tolerances")
        window.wait_for_text("Safe from")
        window.click(window.find("Maximize", within="tolerances"), "Apply")
        self.assertNotEqual(window.text(), before)
        window.click("Map of two parameters")
        wait_for("the map", lambda: window.count_pixels(SAFE_GREEN, window.find("map")))
        window.choose_file("ctrl+shift+e", "Save Tolerance Report", self.folder / "report.csv")
        self.assertIn("holds", (self.folder / "report.csv").read_text())

    def test_the_report_names_its_file_and_its_dimensions(self):
        window = self.open_example("turning-four-bar")
        window.click("Tolerances")
        window.wait_for_text("Safe from")
        window.choose_file("ctrl+shift+e", "Save Tolerance Report", self.folder / "report.pdf")
        text = subprocess.check_output(["pdftotext", self.folder / "report.pdf", "-"], text=True)
        for phrase in "work.trammel", "(transmission)", "coupler = 46 ±0.3", "Safe from 39.2", "Approved by":
            self.assertIn(phrase, text)


class Files(Journey):
    def test_another_programs_file_is_chosen_from_and_never_overwritten(self):
        content = fcstd(sketch_object("Sketch", [geometry("line", 0, 0, 30, 0)]),
                        sketch_object("Sketch001", [geometry("line", 0, 0, 30, 40)], label="<b> & c"))
        foreign, printed = self.folder / "part.FCStd", self.folder / "output.pdf"
        foreign.write_bytes(content)
        with self.launch(foreign) as window:
            window.dialog("Sketches in")
            window.click("<b> & c (Sketch001)")
            window.find("canvas")
            window.choose_file("ctrl+s", "Save Sketch", self.path)
            window.keys("ctrl+p")
            window.dialog("Print")
            window.click("Print to File")
            wait_for("the print", lambda: printed.exists() or window.keys("alt+p"))
            wait_for("the page", lambda: printed.stat().st_size)
        self.assertEqual(foreign.read_bytes(), content)
        self.assertEqual(places(ET.parse(self.path)), {"P1": 0, "P2": 30 + 40j})
        self.assertRegex(subprocess.check_output(["pdftotext", printed, "-"], text=True), "(?s)<b> & c.*Scale 1:1,")

    def test_a_german_locale_changes_no_file(self):
        written = []
        subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", self.folder / "de_DE.UTF-8"], check=True)
        for locale in ("C.UTF-8", "de_DE.UTF-8"):
            shutil.copy(EXAMPLES / "clutch.trammel", self.path)
            with self.launch(self.path, LOCPATH=str(self.folder), LC_NUMERIC=locale) as window:
                window.choose_file("ctrl+e", "Export Drawing", self.folder / f"{locale}.dxf")
                window.saved()
            written.append((self.path.read_text(), (self.folder / f"{locale}.dxf").read_text()))
        self.assertEqual(*written)


main()
