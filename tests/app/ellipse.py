"""An ellipse from the file to the proof and the picture, against its closed forms."""

import itertools
import math
import os
import re
import subprocess
import unittest
from pathlib import Path

import ezdxf
from PIL import Image

from program import Case

CAM = Path(os.environ["TRM_FILES"]) / "version-2/cam.trammel"
# Centre (1, 2), with semi-axes of 10 along (0.8, 0.6) and of `b` across it.
SLANTED = """<sketch version="2"><point id="C" x="1" y="2" fixed="true"/><point id="A" x="9" y="8" fixed="true"/>
  <ellipse id="E" of="C A" radius="4"/><radius id="b" of="E" value="{b}"/>{more}</sketch>"""
PLAIN = """<sketch><point id="C" x="0" y="0"/><point id="A" x="80" y="60"/>
  <ellipse id="E" of="C A" radius="40"/></sketch>"""
POINT = '<point id="P" x="2" y="8"/><on of="P E"/>'


def slanted(along, across):
    return 1 + 0.8 * along - 0.6 * across, 2 + 0.6 * along + 0.8 * across


def height(major=40, minor=20, turn=30):
    return 1 / math.hypot(math.sin(math.radians(turn)) / major, math.cos(math.radians(turn)) / minor)


class Ellipse(Case):
    def solutions(self, more, b=5):
        report = self.report("solve", self.write("in.trammel", SLANTED.format(b=b, more=more)), "--all")
        self.assertTrue(report["complete"] and all(solution["certified"] for solution in report["solutions"]))
        return [solution["points"]["P"] for solution in report["solutions"]]

    def test_it_meets_a_circle_four_times_whichever_axis_is_longer(self):
        for b, rod in (5, 7), (20, 13):
            along = 10 * math.sqrt((rod**2 - b**2) / (100 - b**2))
            wanted = [slanted(u * along, v * math.sqrt(rod**2 - along**2)) for u in (1, -1) for v in (1, -1)]
            got = self.solutions(f'{POINT}<rod id="r" of="C P" value="{rod}"/>', b)
            self.assertEqual(len(got), 4)
            self.assert_has_places(got, wanted, 1e-9)

    def test_it_bounds_a_point_that_nothing_else_does(self):
        got = self.solutions(POINT + """<point id="D" x="-5" y="10" fixed="true"/><on of="P F"/>
                                        <ellipse id="F" of="C D" radius="5" fixed="true"/>""")
        self.assertEqual(len(got), 4)
        root = math.sqrt(20)
        self.assert_has_places(got, [slanted(u, v) for u in (root, -root) for v in (root, -root)], 1e-9)

    def test_a_line_that_misses_is_proved_to(self):
        path = self.write("in.trammel", SLANTED.format(b=5, more=POINT + '<dx of="C P" value="8.55"/>'))
        report = self.report("solve", path, "--all", code=1)
        self.assertEqual((report["count"], report["complete"]), (0, True))

    def test_a_point_on_it_sets_its_radius(self):
        x, y = slanted(6, 4)
        text = SLANTED.replace('<radius id="b" of="E" value="{b}"/>', "")
        path = self.write("in.trammel", text.format(more=f'<point id="P" x="{x}" y="{y}" fixed="1"/><on of="P E"/>'))
        self.assertAlmostEqual(self.report("solve", path)["solutions"][0]["radii"]["E"], 5, 9)

    def test_it_is_edited_saved_and_opened_in_its_own_version_only(self):
        self.cli("solve", CAM, "--set", "turn=200", "--set", "minor=50", "-o", "out.trammel")
        self.assert_has_places(self.places("out.trammel"), [(0, height(minor=50, turn=200))], 1e-9)
        text = (self.folder / "out.trammel").read_text()
        self.assertRegex(text, '(?s)<sketch version="2".*<ellipse id="cam" of="C A" radius="50"/>')
        old = self.write("old.trammel", text.replace('version="2"', 'version="1"'))
        self.assert_refused(old, "<ellipse> needs format version 2")

    def test_a_tolerance_proof_is_sound_and_tight(self):
        lifts = [height(major, minor) - minor for major, minor in itertools.product((39.9, 40.1), (19.9, 20.1))]
        report = self.report("tolerance", CAM)
        low, high = report["measures"]["lift"]["range"]
        self.assertEqual(report["status"], "holds")
        self.assertTrue(min(lifts) - 1e-3 < low <= min(lifts) and max(lifts) <= high < max(lifts) + 1e-3, (low, high))

    def test_dxf_has_the_true_curve(self):
        for b in 5, 20:
            self.cli("export", self.write("in.trammel", SLANTED.format(b=b, more="")), "-o", "out.dxf")
            drawing = ezdxf.readfile(self.folder / "out.dxf")
            self.assertFalse(drawing.audit().has_errors)
            (ellipse,) = drawing.modelspace().query("ELLIPSE")
            vertices = [tuple(vertex.vec2) for vertex in ellipse.vertices(i * math.pi / 2 for i in range(4))]
            self.assert_has_places(vertices, [slanted(10, 0), slanted(0, b), slanted(-10, 0), slanted(0, -b)], 1e-9)

    def test_svg_has_curves_that_follow_it(self):
        self.cli("export", self.write("in.trammel", PLAIN), "-o", "out.svg", "--no-annotations")
        (path,) = re.findall(r' d="(M[^"C]*(?:C[^CMZ"]*)+)', (self.folder / "out.svg").read_text())
        numbers = [float(number) for number in re.findall(r"[-.\d]+", path)]
        points = [complex(x, -y) for x, y in zip(numbers[::2], numbers[1::2])]
        spans = [points[i:i + 4] for i in range(0, len(points) - 1, 3)]
        places = [place for a, b, c, d in spans for place in (a, (a + 3 * b + 3 * c + d) / 8)]
        centre = sum(places) / len(places)
        axis = max(abs(place - centre) for place in places) * (0.8 + 0.6j)
        self.assertGreaterEqual(len(spans), 4)
        for place in places:
            local = (place - centre) / axis
            self.assertAlmostEqual(math.hypot(local.real, local.imag / 0.4), 1, 2)

    def test_pictures_show_it(self):
        path = self.write("in.trammel", PLAIN)
        for name, render in [("out.png", ["cp", "out.png", "seen.png"]),
                             ("out.pdf", ["pdftoppm", "-png", "-singlefile", "out.pdf", "seen"])]:
            self.cli("export", path, "-o", name, "--no-annotations")
            subprocess.run(render, cwd=self.folder, check=True)
            with Image.open(self.folder / "seen.png") as picture:
                ink = picture.convert("L").point(lambda level: 255 * (level < 200))
            left, top, right, bottom = ink.getbbox()
            scale = (right - left) / (2 * math.hypot(80, 24))
            for degrees in range(0, 360, 15):
                cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
                x = (left + right) / 2 + scale * (80 * cos - 24 * sin)
                y = (top + bottom) / 2 - scale * (60 * cos + 32 * sin)
                self.assertTrue(ink.crop((x - 4, y - 4, x + 4, y + 4)).getbbox(), f"{name} at {degrees}°")


unittest.main()
