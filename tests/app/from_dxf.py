"""Drawings that ezdxf writes, and expands for comparison."""

import random
import unittest

import ezdxf
from ezdxf.disassemble import recursive_decompose

from program import Case


def add_shapes(layout, pick):
    def place():
        return pick.uniform(-50, 50), pick.uniform(-50, 50)

    def side():
        return {"extrusion": (0, 0, pick.choice([1, -1]))}

    layout.add_line(place(), place(), dxfattribs=side())
    layout.add_point(place())
    layout.add_circle(place(), pick.uniform(1, 9), dxfattribs=side())
    layout.add_arc(place(), pick.uniform(1, 9), pick.uniform(-360, 360), pick.uniform(0, 720), dxfattribs=side())
    corners = [(*place(), pick.choice([0, 0.3, -0.6, 2])) for _ in range(4)]
    add_polyline = layout.add_polyline2d if layout.doc.dxfversion == "AC1009" else layout.add_lwpolyline
    add_polyline(corners, format="xyb", close=pick.random() < 0.5, dxfattribs=side())


def insert(layout, name, pick):
    scale = pick.uniform(0.5, 2)
    more = {"rotation": pick.uniform(0, 360), "xscale": scale * pick.choice([1, -1]), "yscale": scale, "extrusion": (0, 0, pick.choice([1, -1]))}
    return layout.add_blockref(name, (pick.uniform(-50, 50), pick.uniform(-50, 50)), dxfattribs=more)


def places_in(entities):
    for entity in recursive_decompose(entities):
        kind = entity.dxftype()
        if kind.endswith("POLYLINE"):
            yield from places_in(entity.virtual_entities())
        elif kind in ("ARC", "CIRCLE"):
            yield entity.ocs().to_wcs(entity.dxf.center).vec2
            yield from (entity.start_point.vec2, entity.end_point.vec2) if kind == "ARC" else ()
        else:
            yield from (entity.dxf.start.vec2, entity.dxf.end.vec2) if kind == "LINE" else (entity.dxf.location.vec2,)


def length_of(entities):
    total = 0
    for entity in recursive_decompose(entities):
        if entity.dxftype().endswith("POLYLINE"):
            total += length_of(entity.virtual_entities())
        elif entity.dxftype() == "ARC":
            total += entity.dxf.radius * ((entity.dxf.end_angle - entity.dxf.start_angle) % 360)
    return total


class FromDxf(Case):
    def saved(self, drawing):
        drawing.saveas(self.folder / "part.dxf")
        return self.folder / "part.dxf"

    def test_nested_blocks_land_where_ezdxf_puts_them(self):
        for seed in range(12):
            pick, drawing = random.Random(seed), ezdxf.new(["R12", "R2000", "R2018"][seed % 3])
            for name in ("inner", "outer"):
                add_shapes(drawing.blocks.new(name, base_point=(3, pick.uniform(-9, 9))), pick)
            insert(drawing.blocks["outer"], "INNER", pick)
            insert(drawing.modelspace(), "outer", pick).grid((2, 3), (70, 90))
            add_shapes(drawing.modelspace(), pick)
            got, wanted = self.places(self.saved(drawing)), [tuple(p) for p in places_in(drawing.modelspace())]
            self.assert_has_places(got, wanted)
            self.assert_has_places(wanted, got)
            # An arc that went the wrong way round would have the same points.
            self.cli("export", "part.dxf", "-o", "again.dxf")
            self.assertAlmostEqual(length_of(ezdxf.readfile(self.folder / "again.dxf").modelspace()), length_of(drawing.modelspace()), 4)

    def test_ends_are_joined_and_relations_inferred(self):
        drawing = ezdxf.new(units=4)
        space = drawing.modelspace()
        for start, end in [((0, 0), (30, 0)), ((30, 10), (0, 10)), ((0, 10), (30, 10))]:
            space.add_line(start, end)
        space.add_arc((30, 5.000001), 5, -90, 90)
        space.add_arc((0, 5), 5, 90, 270)
        self.assertEqual(len(self.places(self.saved(drawing))), 6)
        report = self.report("check", "part.dxf", "--infer")
        self.assertEqual((report["dof"], report["redundant"], report["conflicts"]), (4, [], []))

    def test_units(self):
        for code, unit, x in [(1, "in", 2), (2, "in", 24), (5, "cm", 2), (6, "m", 2), (13, "mm", 0.002), (0, "mm", 2)]:
            drawing = ezdxf.new(units=code)
            drawing.modelspace().add_point((2, 0))
            self.cli("export", self.saved(drawing), "-o", "saved.trammel")
            self.assertIn(f'unit="{unit}"', (self.folder / "saved.trammel").read_text())
            self.assertEqual(self.places("saved.trammel"), [[x, 0]])

    def test_what_is_left_out_is_named(self):
        drawing = ezdxf.new(units=4)
        space = drawing.modelspace()
        drawing.blocks.new("hole").add_circle((0, 0), 1)
        space.add_blockref("hole", (0, 0), dxfattribs={"xscale": 2})
        space.add_spline([(0, 0), (1, 1), (2, 0)], dxfattribs={"layer": "Cam"})
        space.add_circle((0, 0), 1, dxfattribs={"extrusion": (1, 0, 0)})
        space.add_text("a"), space.add_text("b"), space.add_line((0, 0), (1, 0))
        self.assertEqual(self.report("check", self.saved(drawing))["import_notes"], [
            "CIRCLE on layer “0” is left out: its block stretches it into an ellipse",
            "SPLINE on layer “Cam” is left out",
            "CIRCLE on layer “0” is left out: it is not in the drawing's plane",
            "TEXT on layer “0” is left out (2 times)",
        ])

    def test_bad_files(self):
        drawing = ezdxf.new()
        drawing.blocks.new("b0").add_line((0, 0), (1, 0))
        for level in range(1, 30):
            block = drawing.blocks.new(f"b{level}")
            block.add_blockref(f"b{level - 1}", (0, 0)), block.add_blockref(f"b{level - 1}", (level, 1))
        drawing.modelspace().add_blockref("b29", (0, 0))
        whole = self.saved(drawing).read_bytes()
        self.assert_refused("part.dxf", "expand past the limit")
        drawing.blocks["b0"].add_blockref("b29", (0, 0))
        self.assert_refused(self.saved(drawing), "holds itself")
        drawing.saveas(self.folder / "binary.dxf", fmt="bin")
        self.assert_refused("binary.dxf", "binary DXF")
        for content, cause in [(whole[: len(whole) // 2], "cut off"), (b"", "empty"), (b"<svg/>", "not a DXF file")]:
            self.assert_refused(self.write("bad.dxf", content), cause)

    def test_the_input_is_never_overwritten(self):
        before = self.saved(ezdxf.new()).read_bytes()
        self.cli("export", "part.dxf", "-o", "./part.dxf", code=2)
        self.cli("solve", "part.dxf", "-o", "part.dxf", code=2)
        self.assertEqual((self.folder / "part.dxf").read_bytes(), before)


if __name__ == "__main__":
    unittest.main()
