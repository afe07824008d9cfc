"""Exports, as other programs read them."""

import math
import re
import subprocess
import unittest
import xml.etree.ElementTree as ET
from xml.sax.saxutils import quoteattr

import ezdxf
from PIL import Image, ImageChops, ImageFilter, ImageOps

from program import EXAMPLES, Case

TITLE = '=1+1 <b>&"x"\n0\nEOF %%d \\P ^J é'


def wedge(unit="mm", size=1):
    return f"""<sketch version="1" unit="{unit}" title={quoteattr(TITLE)}>
      <point id="A" x="0" y="0" fixed="true"/><point id="B" x="{4 * size}" y="0"/><point id="Ç" x="0" y="{3 * size}"/>
      <point id="M" x="{size}" y="{size}"/><line id="AB" of="A B"/><line id="BC" of="B Ç"/><line id="CA" of="Ç A"/>
      <line id="aid" of="A M" construction="true"/><circle id="hole" of="M" radius="{size / 2}"/>
      <horizontal of="AB"/><vertical of="CA"/><distance id="w" of="AB" value="{4 * size}" minus="0.1" plus="0.1"/>
      <dy of="A Ç" value="{3 * size}"/><distance of="M AB" value="{size}"/><angle of="aid" value="45"/>
      <diameter of="hole" value="{size}"/><measure id="corner" value="angle(A, B, Ç)"/>
      <measure id="r" value="radius(hole)"/>
    </sketch>"""


def tool(*words):
    return subprocess.run(words, check=True, capture_output=True, text=True).stdout


def middle_of(word, axis):
    """In millimetres, from a box in points."""
    return (float(word.get(axis + "Min")) + float(word.get(axis + "Max"))) / 2 / 72 * 25.4


def measure(dimension):
    points = dimension.dxf
    if dimension.dimtype == 5:
        return ((points.defpoint3 - points.defpoint4).angle_deg - (points.defpoint2 - points.defpoint4).angle_deg) % 360
    return dimension.get_measurement()


class Exports(Case):
    def export(self, sketch, name, *options):
        path = self.write("in.trammel", sketch) if isinstance(sketch, str) else sketch
        self.cli("export", path, "-o", name, *options)
        return self.folder / name

    def audited(self, path):
        drawing = ezdxf.readfile(path)
        audit = drawing.audit()
        self.assertEqual([problem.message for problem in audit.errors + audit.fixes], [])
        return drawing

    def test_every_example_is_read_by_others(self):
        for example in sorted(EXAMPLES.glob("*.trammel")):
            with self.subTest(example.name):
                self.audited(self.export(example, "out.dxf"))
                tool("xmllint", "--noout", self.export(example, "out.svg"))
                self.assertRegex(tool("pdfinfo", self.export(example, "out.pdf")), r"Pages: +1\n")
                Image.open(self.export(example, "out.png")).verify()

    def test_pdf_is_at_true_scale(self):
        for unit, size, inches in [("mm", 25.4, 4), ("in", 0.25, 1), ("cm", 25.4, 40)]:
            dots = 2000 / inches
            outline = self.export(wedge(unit, size), "out.pdf", "--no-annotations")
            tool("pdftoppm", "-r", str(dots), "-gray", "-singlefile", outline, self.folder / "page")
            left, top, right, bottom = ImageOps.invert(Image.open(self.folder / "page.pgm")).getbbox()
            self.assertAlmostEqual((right - left) / dots / inches, 1, delta=0.004)
            self.assertAlmostEqual((bottom - top) / dots / inches, 0.75, delta=0.004)

    def test_pdf_shows_all_that_png_does(self):
        for sketch in (wedge("mm", 0.5), wedge("cm", 20), EXAMPLES / "bracket.trammel", EXAMPLES / "ponts.trammel"):
            picture = Image.open(self.export(sketch, "out.png")).convert("L")
            size = ("-scale-to-x", str(picture.width), "-scale-to-y", str(picture.height))
            tool("pdftoppm", *size, "-gray", "-singlefile", self.export(sketch, "out.pdf"), self.folder / "page")
            near_ink = Image.open(self.folder / "page.pgm").filter(ImageFilter.MinFilter(5))
            self.assertLess(ImageChops.subtract(near_ink, picture).getextrema()[1], 128)

    def test_what_fits_no_page_names_its_scale(self):
        for unit, size, scale in [("m", 100, "1:100,"), ("mm", 0.01, "1000:1,")]:
            outline = self.export(wedge(unit, size), "out.pdf", "--no-annotations")
            self.assertIn("Scale " + scale, tool("pdftotext", outline, "-"))

    def test_svg_is_at_true_scale(self):
        root = ET.parse(self.export(wedge("cm"), "out.svg", "--no-annotations")).getroot()
        self.assertEqual(root.get("width"), root.get("viewBox").split()[2] + "pt")
        (path,) = root.iter("{http://www.w3.org/2000/svg}path")
        xs = [float(x) for x in re.findall(r"[ML] (\S+) ", path.get("d"))]
        scale = float(re.match(r"matrix\(([^,]+)", path.get("transform", "matrix(1"))[1])
        self.assertAlmostEqual((max(xs) - min(xs)) * scale / 72 * 25.4, 40, delta=0.005)

    def test_dxf_has_units_layers_and_dimensions(self):
        drawing = self.audited(self.export(wedge("in"), "out.dxf"))
        space = drawing.modelspace()
        self.assertEqual(drawing.units, 1)
        self.assertEqual([len(space.query(f'LINE[layer=="{layer}"]')) for layer in ("Outline", "Construction")], [3, 1])
        dimensions = space.query("DIMENSION")
        self.assertEqual([round(measure(d), 4) for d in dimensions], [4, 3, 1, 45, 1, 36.8699, 0.5])
        self.assertEqual([d.dxf.text for d in dimensions][::6], ["<> %%p0.1", "(<>)"])
        self.assertTrue(all(d.get_geometry_block().query("LINE") for d in dimensions))
        (title,) = space.query("TEXT")
        self.assertEqual(ezdxf.decode_dxf_unicode(title.dxf.text), '=1+1 <b>&"x" 0 EOF %%037%d \\P ^ J é')

    def test_a_bare_dxf_is_the_outline_with_real_arcs(self):
        space = self.audited(self.export(EXAMPLES / "plate.trammel", "out.dxf", "--no-annotations")).modelspace()
        self.assertEqual({entity.dxf.layer for entity in space}, {"Outline"})
        sweeps = [round((arc.dxf.end_angle - arc.dxf.start_angle) % 360, 9) for arc in space.query("ARC")]
        self.assertEqual(sweeps, [90] * 4)
        self.assert_has_places(self.places(EXAMPLES / "plate.trammel"), self.places("out.dxf"), 1e-9)

    def test_pdf_and_dxf_have_each_label_in_the_same_place(self):
        for name in ("bracket", "plate", "belt", "jansen"):
            drawing = self.audited(self.export(EXAMPLES / f"{name}.trammel", "out.dxf"))
            (left, _, _), (_, top, _) = drawing.header["$EXTMIN"], drawing.header["$EXTMAX"]
            page = ET.fromstring(tool("pdftotext", "-bbox", self.export(EXAMPLES / f"{name}.trammel", "out.pdf"), "-"))
            words = [
                (word.text, middle_of(word, "x"), middle_of(word, "y"))
                for word in page.iter("{http://www.w3.org/1999/xhtml}word")
            ]
            dimensions = drawing.modelspace().query("DIMENSION")
            self.assertGreater(len(dimensions), 2)
            for dimension in dimensions:
                (text,) = dimension.get_geometry_block().query("TEXT")
                place, shown = dimension.dxf.text_midpoint, text.dxf.text.replace("%%c", "⌀")
                if " " not in shown:
                    away = min(place.distance((left + x, top - y)) for word, x, y in words if word == shown)
                    self.assertLess(away, text.dxf.height / 4, f"{shown} of {name}")

    def test_traces(self):
        self.cli("sweep", EXAMPLES / "four-bar.trammel", "theta=0:360:13", "--trace", "B", "-o", "out.dxf")
        (trace,) = self.audited(self.folder / "out.dxf").modelspace().query('LWPOLYLINE[layer=="Traces"]')
        self.assertEqual([round(math.hypot(*place), 9) for place in trace.get_points("xy")], [15] * 13)


unittest.main()
