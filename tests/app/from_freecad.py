"""FreeCAD files whose figures meet their constraints by construction."""

import math
import unittest
import xml.etree.ElementTree as ET

from foreign import archive, constraint, fcstd, geometry, sketch_object, spreadsheet
from program import Case

START, END, CENTRE = 1, 2, 3
FIGURE = [
    geometry("line", 1, 1, 5, 4),
    geometry("line", 5, 4, 2, 8),
    geometry("line", 9, 7, 13, 10),
    geometry("circle", 20, 0, 2),
    geometry("circle", 25, 0, 3),
    geometry("arc", 20, 10, 4, 0, 90),
    geometry("line", 24, 2, 24, 10),
    geometry("arc", 20, 16, 2, 180, 270),
    geometry("point", 20, 6),
    geometry("circle", 21, 0, 10),
]
FREEDOM = 37
PLACES = [(1, 1), (5, 4), (2, 8), (9, 7), (13, 10), (20, 0), (25, 0), (20, 10), (24, 10), (20, 14), (24, 2), (18, 16), (20, 6)]

# The freedom that each takes, its type, its operands and its value.
CONSTRAINTS = [
    (2, 1, [(0, END), (1, START)], 0),
    (1, 2, [(3, CENTRE), (4, CENTRE)], 0),
    (1, 3, [6], 0),
    (1, 4, [0, 2], 0),
    (2, 5, [0, 2], 0),
    (1, 5, [3, 4], 0),
    (1, 5, [5, 6], 0),
    (3, 5, [(6, END), (5, START)], 0),
    (3, 5, [(5, END), (7, END)], 0),
    (2, 5, [(5, START), 6], 0),
    (1, 5, [5, 7, (5, END)], 0),
    (1, 6, [0], 5),
    (1, 6, [5], 2 * math.pi),
    (1, 6, [(1, END), 0], 5),
    (1, 6, [(8, START), 3], 4),
    (1, 6, [3, 6], 2),
    (1, 6, [3, 5], 4),
    (1, 6, [3, 9], 7),
    (1, 7, [1], -3),
    (1, 8, [(8, START)], 6),
    (1, 8, [(2, END), (0, START)], -9),
    (1, 9, [0], math.atan2(3, 4)),
    (1, 9, [5], math.pi / 2),
    (1, 9, [(1, START), (0, END)], math.pi / 2),
    (1, 9, [(6, END), (2, START)], math.atan2(3, 4) + math.pi / 2),
    (1, 9, [0, 5, (5, START)], math.atan2(4, 3)),
    (1, 10, [0, 1], 0),
    (1, 10, [-1, 3], 0),
    (3, 10, [(0, END), (1, START)], 0),
    (1, 11, [5], 4),
    (1, 12, [3, 7], 0),
    (1, 13, [(8, START), 5], 0),
    (2, 14, [(8, START), (5, END), (5, CENTRE)], 0),
    (4, 17, [2], 0),
    (1, 18, [4], 6),
]

LINE = geometry("line", 0, 0, 30, 0)
PINNED = [constraint(1, (0, START), (-1, START)), constraint(2, 0)]


class FromFreeCad(Case):
    def file(self, *objects):
        return self.write("part.FCStd", fcstd(*objects))

    def test_every_constraint_keeps_the_stored_solution(self):
        for taken, kind, operands, value in CONSTRAINTS:
            with self.subTest(kind=kind, operands=operands):
                report = self.report("solve", self.file(sketch_object("Sketch", FIGURE, [constraint(kind, *operands, Value=value)])))
                self.assertEqual((report["dof"], report.get("import_notes")), (FREEDOM - taken, None))
                self.assert_has_places(report["solutions"][0]["points"].values(), PLACES)

    def driven(self, expression, **cells):
        sketch = sketch_object("Sketch", [LINE], [*PINNED, constraint(6, 0, Value=30, Name="top edge")], expressions={".Constraints.<<top edge>>": expression})
        return self.file(sketch, spreadsheet("my sizes", **cells))

    def test_aliases_become_parameters(self):
        for expression in ("<<my sizes>>.width + 0,4cm", "part#Spreadsheet.width + max(1; 4 mm)", "Spreadsheet.A2 + 8 * sin(30 deg)"):
            path = self.driven(expression, half="=13mm", width="=2 * half")
            self.assert_has_places(self.places(path, "--set", "half=20"), [(44, 0)])
            self.assert_has_places(self.places(path, "--set", "top_edge=7"), [(7, 0)])

    def test_a_dimension_of_another_sketch_becomes_a_parameter(self):
        base = sketch_object("Base", [LINE], [constraint(6, 0, Value=30, Name="wall")])
        for expression in ("Base.Constraints.wall", "Base.Constraints[0]"):
            sketch = sketch_object("Sketch", [LINE], [*PINNED, constraint(6, 0, Value=30)], expressions={"Constraints[2]": expression})
            self.assert_has_places(self.places(self.file(sketch, base), "--set", "wall=9"), [(9, 0)])

    def test_other_expressions_keep_their_value(self):
        for expression in ("hypot(18; 24)", "Spreadsheet.loop", "Spreadsheet.stale", "Pad.Length", ".Constraints.<<top edge>>"):
            report = self.report("solve", self.driven(expression, loop="=loop", stale="31"))
            self.assertEqual(report["import_notes"], [f"top_edge keeps its value, but not its expression “{expression}”"])
            self.assert_has_places(report["solutions"][0]["points"].values(), [(30, 0)])

    def test_external_geometry_is_fixed(self):
        mirrored = geometry("arc", 40, 0, 10, 0, 90, NormalZ=-1)
        path = self.file(sketch_object("Sketch", [LINE], [constraint(1, (0, END), (-3, END)), constraint(1, (0, START), (-1, START))], external=[mirrored]))
        report = self.report("check", path)
        self.assertEqual((report["dof"], report["redundant"], report["conflicts"]), (0, [], []))
        self.assert_has_places(self.places(path), [(30, 0)])

    def test_noise_in_a_normal_turns_an_arc(self):
        for normal, end in [(1, (40, 10)), (-1, (30, 0))]:
            arc = geometry("arc", 40, 0, 10, 90, 180, NormalY=2e-16, NormalZ=normal, AngleXU=-math.pi / 2)
            path = self.file(sketch_object("Sketch", [geometry("point", *end)], [constraint(1, (0, START), (-3, START))], external=[arc]))
            self.assertEqual(len(self.places(path)), 3, "the point is merged with the arc's start")

    def test_what_is_left_out_is_named(self):
        lost = [constraint(1, (0, END), (1, START)), constraint(13, (0, END), -3), constraint(6, 0, Value=9, IsActive=0), constraint(6, 0, Value=0), constraint(99, 0)]
        path = self.file(sketch_object("Sketch", [LINE, geometry("spline")], [*PINNED, *lost, constraint(6, 0, IsDriving=0)]))
        report = self.report("solve", path)
        self.assertEqual([note.split()[0] for note in report["import_notes"]], ["Edge2", "c3", "c4", "c5", "c6", "c7"])
        self.assertEqual(report["solutions"][0]["measures"], {"c8": 30})

    def test_stale_positions_are_reported(self):
        report = self.report("solve", self.file(sketch_object("Sketch", [LINE], [*PINNED, constraint(6, 0, Value=31)])))
        self.assertEqual(report["import_notes"], ["c3 does not hold at the stored positions, so solving moves the sketch"])

    def test_choosing_a_sketch(self):
        label = '=<"a" & b>\nc'
        path = self.file(sketch_object("Sketch", [LINE]), sketch_object("Sketch001", [geometry("point", 7, 8)], label=label))
        self.assertIn("Sketch001", self.cli("check", path).stderr)
        for name in ("Sketch001", label):
            self.assertEqual(self.places(path, "--sketch", name), [[7, 8]])
        self.cli("export", path, "--sketch", label, "-o", "saved.trammel")
        self.assertEqual(ET.parse(self.folder / "saved.trammel").getroot().get("title"), label)

    def test_bad_files(self):
        whole = fcstd(sketch_object("Sketch", FIGURE))
        for content, cause in [
            (whole[:-30], "cut off"),
            (whole[:60] + bytes(20) + whole[80:], "damaged"),
            (b"solid cube", "no zip archive"),
            (archive("mimetype", "text"), "no Document.xml"),
            (archive("Document.xml", "<Document>" + " " * (65 << 20)), "limit of 64 MiB"),
            (fcstd(spreadsheet("sizes")), "no sketch"),
        ]:
            self.assert_refused(self.write("bad.FCStd", content), cause)


if __name__ == "__main__":
    unittest.main()
