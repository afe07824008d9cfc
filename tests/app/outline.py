"""What the command line says of outlines, of edits that change them, and of the ends of safe ranges."""

import csv
import subprocess
import unittest

from program import EXAMPLES, Case

# 60 by 40, with holes of 10 at (15, 20) and (35, 20).
PLATE = """<sketch version="2" keep-shape="true">
  <point id="A" x="0" y="0" fixed="true"/><point id="B" x="60" y="0"/><point id="C" x="60" y="40"/>
  <point id="D" x="0" y="40"/><point id="P" x="15" y="20"/><point id="Q" x="35" y="20"/>
  <line id="AB" of="A B"/><line id="BC" of="B C"/><line id="CD" of="C D"/><line id="DA" of="D A"/>
  <circle id="p" of="P" radius="5"/><circle id="q" of="Q" radius="5"/>
  <horizontal of="AB"/><vertical of="BC"/><horizontal of="CD"/><vertical of="DA"/><horizontal of="P Q"/>
  <dx id="width" of="A B" value="60"/><dy of="A D" value="40"/><dy of="A P" value="20"/>
  <dx id="inset" of="A P" value="15"{}/><dx of="A Q" value="35"/>
  <diameter id="bore" of="p" value="10"/><diameter of="q" value="10"/></sketch>"""


def polyline(*corners):
    points = "".join(f'<point id="P{i}" x="{x}" y="{y}"/>' for i, (x, y) in enumerate(corners))
    lines = "".join(f'<line id="L{i}" of="P{i - 1} P{i}"/>' for i in range(1, len(corners)))
    return f"<sketch>{points}{lines}</sketch>"


class Outline(Case):
    def plate(self, tolerance=""):
        return self.write("plate.trammel", PLATE.format(tolerance))

    def assert_has(self, report, **wanted):
        self.assertEqual({key: report[key] for key in wanted}, wanted)

    def test_check_counts_outlines_and_holes(self):
        self.assert_has(self.report("check", self.plate()), closed_outlines=1, holes=2, open_ends=[], branch_points=[],
                        crossings=[], crossings_complete=True)
        self.assertIn("Closed outlines: 1, with 2 holes", self.cli("check", self.plate()).stdout)
        self.assertNotIn("outline", self.cli("check", EXAMPLES / "four-bar.trammel").stdout)

    def test_check_finds_open_ends_and_crossings(self):
        path = self.write("open.trammel", polyline((0, 0), (4, 4), (4, 0), (0, 4)))
        self.assert_has(self.report("check", path), closed_outlines=0, open_ends=["P0", "P3"],
                        crossings=[{"of": ["L1", "L3"], "at": [[2, 2]]}])
        self.assertIn("Open ends: P0, P3\nL1 crosses L3 at (2, 2)", self.cli("check", path).stdout)

    def test_check_looks_at_the_solution_and_not_the_drawing(self):
        path = self.write("wide.trammel", PLATE.format("").replace('of="p" value="10"', 'of="p" value="32"'))
        self.assertEqual([each["of"] for each in self.report("check", path)["crossings"]], [["DA", "p"], ["p", "q"]])

    def test_check_says_when_there_are_too_many_crossings(self):
        star = polyline(*((i, 0) if i % 2 else (-i, 500 + i) for i in range(500)))
        self.assertFalse(self.report("check", self.write("star.trammel", star))["crossings_complete"])

    def test_an_edit_names_what_it_did_to_the_shape(self):
        nothing = {"now_crossing": [], "now_touching": [], "now_outside": [], "now_inside": []}
        for edits, notice, changed in (
            (["width=50"], "", {}),
            (["width=38"], "⌀10 now crosses the right edge (q, BC)", {"now_crossing": [["BC", "q"]]}),
            (["width=40"], "⌀10 now touches the right edge (q, BC)", {"now_touching": [["BC", "q"]]}),
            (["width=25"], "⌀10 is now outside the part (q)", {"now_outside": ["q"]}),
            (["inset=30"], "⌀10 now crosses the other ⌀10 (p, q)", {"now_crossing": [["p", "q"]]}),
            (["width=38", "width=70"], "", {}),
        ):
            words = ["solve", self.plate(), *(word for edit in edits for word in ("--set", edit))]
            self.assertEqual(self.cli(*words).stderr.partition("plate.trammel: ")[2].strip(), notice)
            self.assert_has(self.report(*words), **nothing | changed)

    def test_an_edit_is_silent_where_the_shape_is_not_kept(self):
        done = self.cli("solve", self.plate(), "--no-keep-shape", "--set", "width=38", "--json")
        self.assertEqual(done.stderr, "")
        self.assertNotIn("now_crossing", done.stdout)

    def test_each_end_of_a_safe_range_says_what_happens(self):
        for path, name, *sentences in (
            (self.plate(), "inset", "At 5, ⌀10 reaches the left edge", "At 25, ⌀10 reaches the other ⌀10"),
            (self.plate(), "bore", "At 0, ⌀10 shrinks to nothing"),
            (EXAMPLES / "bracket.trammel", "tread", "At 76, the 41 mm edge shrinks to nothing"),
            (EXAMPLES / "four-bar.trammel", "coupler", "At either end, height reaches its limit"),
        ):
            text = self.cli("tolerance", path, "--extend", name).stdout
            for sentence in sentences:
                self.assertIn(sentence, text)
        self.assert_has(self.report("tolerance", self.plate(), "--extend", "inset")["parameters"]["inset"],
                        limited_by=["p", "p"], touches=["DA", "q"])

    def test_a_violated_box_says_what_happens(self):
        path = self.plate(' minus="11" plus="1"')
        self.assertIn("Within the tolerances, ⌀10 reaches the left edge", self.cli("tolerance", path, code=1).stdout)
        self.assert_has(self.report("tolerance", path, code=1), cause="p", touches="DA")

    def test_reports_say_it_too(self):
        for name in "report.pdf", "report.csv":
            self.cli("tolerance", self.plate(), "--extend", "inset", "-o", name)
        text = subprocess.check_output(["pdftotext", self.folder / "report.pdf", "-"], text=True)
        self.assertRegex(text, r"At 5, ⌀\s*10 reaches the left edge")
        rows = {row["name"]: row for row in csv.DictReader((self.folder / "report.csv").read_text().splitlines())}
        self.assert_has(rows["inset"], low_touches="DA", high_touches="q")


unittest.main()
