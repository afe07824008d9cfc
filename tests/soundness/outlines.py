"""Grows parts with outlines, and judges their shapes on fine polylines."""

import itertools
import math
import random
from dataclasses import dataclass

import numpy

CHORDS = 96
TOUCHING, APART = 1e-6, 0.03  # between these, polylines cannot tell


class TooClose(Exception):
    pass


@dataclass
class Curve:
    kind: str
    points: tuple
    contour: int


class Part:
    """A loop of lines and arcs with holes and loose ends, each corner dimensioned without a sense."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.on_grid = seed % 2 == 0
        self.places, self.curves, self.lines, self.sizes = {}, {}, [], {}
        self.add_point((0, 0), fixed=True)
        self.add_point((20, 0), fixed=True)
        self.add_loop()
        for contour in range(1, 1 + self.random.randint(1, 2)):
            self.random.choice([self.add_hole, self.add_hole, self.add_stroke])(contour)

    def text(self):
        return "<sketch version='2'>\n" + "\n".join(self.lines) + "\n</sketch>\n"

    def somewhere(self, low=1, high=19):
        pick = self.random.randint if self.on_grid else self.random.uniform
        while True:
            place = round(pick(low, high), 2), round(pick(low, high), 2)
            if all(abs(place[0] - x) + abs(place[1] - y) > 1.5 for x, y in self.places.values()):
                return place

    def add_point(self, place, fixed=False):
        name = f"P{len(self.places)}"
        self.places[name] = place
        self.lines.append(f"<point id='{name}' x='{place[0]}' y='{place[1]}' fixed='{str(fixed).lower()}'/>")
        return name

    def dimension(self, kind, of, value):
        name = f"d{len(self.sizes)}"
        self.sizes[name] = float(value)
        self.lines.append(f"<{kind} id='{name}' of='{of}' value='{value:.12g}'/>")

    def add_placed(self, place):
        """One that has a mirror image or none."""
        base, name = self.random.choice(list(self.places)), self.add_point(place)
        away = numpy.subtract(place, self.places[base])
        signed = self.random.randrange(2)
        self.dimension(("dx", "dy")[signed], f"{base} {name}", away[signed])
        if self.random.random() < 0.75 and abs(away[1 - signed]) > 0.5:
            self.dimension("distance", f"{base} {name}", math.hypot(*away))
        else:
            self.dimension(("dy", "dx")[signed], f"{base} {name}", away[1 - signed])
        return name

    def add_curve(self, kind, points, contour, says=""):
        name = f"c{len(self.curves)}"
        self.curves[name] = Curve(kind, points, contour)
        self.lines.append(f"<{kind} id='{name}' of='{' '.join(points)}'{says}/>")
        return name

    def add_side(self, start, end, contour):
        if self.random.random() < 0.65:
            return self.add_curve("line", (start, end), contour)
        if self.random.random() < 0.3:
            start, end = end, start
        a, b = numpy.array(self.places[start]), numpy.array(self.places[end])
        depth = self.random.choice([0.3, 0.75, 1.5, -0.2])
        centre = self.add_point(tuple((a + b) / 2 + depth * numpy.array([a[1] - b[1], b[0] - a[0]])))
        name = self.add_curve("arc", (centre, start, end), contour)
        self.dimension("radius", name, math.dist(self.places[centre], a))
        return name

    def add_loop(self):
        places = []
        while len(set(places)) < self.random.randint(2, 3):
            places.append(self.somewhere(4, 22))
        corners = ["P0", "P1"] + [self.add_placed(place) for place in
                                  sorted(set(places), key=lambda p: math.atan2(p[1], p[0] - 10))]
        if self.random.random() < 0.5:
            corners[-1:] = self.add_nose(corners[-1])
        else:
            self.add_side(corners[-1], "P0", 0)
        for start, end in zip(corners, corners[1:]):
            self.add_side(start, end, 0)

    def add_nose(self, start):
        """An arc from the last corner, and a tangent from it to the first."""
        place = numpy.array(self.places[start], float)
        middle = place + self.random.choice([(0, -2), (-1.2, -1.6), (1.2, -1.6)])
        angle = math.atan2(-middle[1], -middle[0]) - math.acos(min(2 / numpy.linalg.norm(middle), 1))
        centre = self.add_point(tuple(middle))
        for axis, kind in enumerate(("dx", "dy")):
            self.dimension(kind, f"{start} {centre}", middle[axis] - place[axis])
        end = self.add_point(tuple(middle + 2 * numpy.array([math.cos(angle), math.sin(angle)])))
        arc, line = self.add_curve("arc", (centre, start, end), 0), self.add_curve("line", (end, "P0"), 0)
        self.lines.append(f"<tangent of='{line} {arc}'/>")
        return [start]

    def add_hole(self, contour):
        radius = self.random.choice([1, 2, 3]) if self.on_grid else round(self.random.uniform(0.5, 3), 2)
        hole = self.add_curve("circle", (self.add_placed(self.somewhere(3, 15)),), contour, f" radius='{radius}'")
        self.dimension("radius", hole, radius)

    def add_stroke(self, contour):
        self.add_side(self.add_placed(self.somewhere()), self.add_placed(self.somewhere()), contour)


def polyline(name, curve, solution):
    points = [complex(*solution["points"][point]) for point in curve.points]
    steps = numpy.linspace(0, 1, CHORDS + 1)
    if curve.kind == "line":
        return points[0] + (points[1] - points[0]) * steps
    if curve.kind == "circle":
        return points[0] + solution["radii"][name] * numpy.exp(2j * math.pi * steps)
    sweep = numpy.angle((points[2] - points[0]) / (points[1] - points[0])) % (2 * math.pi)
    return points[0] + (points[1] - points[0]) * numpy.exp(1j * sweep * steps)


def from_corners(a, b):
    along, away = numpy.diff(b)[None, :], a[:, None] - b[None, :-1]
    return numpy.abs(away - along * numpy.clip((away / along).real, 0, 1)).min()


def cross(a, b):
    def straddles(p, q):
        sides = numpy.sign(numpy.round(((p[:, None] - q[None, :-1]) / numpy.diff(q)[None, :]).imag, 9))
        return sides[:-1] * sides[1:] < 0

    return (straddles(a, b) & straddles(b, a).T).any()


def distance(a, b):
    return 0 if cross(a, b) else min(from_corners(a, b), from_corners(b, a))


def leaving(line, end):
    near = line[::-1] if end else line
    way = (near[1] - near[0]) * numpy.sqrt((near[1] - near[0]) / (near[2] - near[1]))
    return way / abs(way)


class Shape:
    def __init__(self, part, solution):
        self.curves = part.curves
        self.lines = {name: polyline(name, curve, solution) for name, curve in part.curves.items()}
        if any(abs(line[1] - line[0]) < 1e-4 for line in self.lines.values()):
            raise TooClose

    def joints(self, a, b):
        ends = [self.curves[name].points[-2:] if self.curves[name].kind != "circle" else () for name in (a, b)]
        return [(i, j) for i, p in enumerate(ends[0]) for j, q in enumerate(ends[1]) if p == q]

    def opening(self, a, b, joint):
        return abs(numpy.angle(leaving(self.lines[a], joint[0]) / leaving(self.lines[b], joint[1])))

    def are_apart(self, a, b):
        first, second = self.lines[a], self.lines[b]
        for joint in self.joints(a, b):
            if self.opening(a, b, joint) < TOUCHING:
                return False
            if self.opening(a, b, joint) < 0.15:
                raise TooClose
            first, second = first[:-1] if joint[0] else first[1:], second[:-1] if joint[1] else second[1:]
        gap = 0 if cross(self.lines[a], self.lines[b]) else distance(first, second)
        if TOUCHING < gap < (APART / 3 if self.joints(a, b) else APART):
            raise TooClose
        return gap > TOUCHING

    def may_touch(self, a, b):
        try:
            return not self.are_apart(a, b)
        except TooClose:
            return True

    def is_inside(self, contour, loop):
        place = next(self.lines[name][CHORDS // 2] for name, curve in self.curves.items() if curve.contour == contour)
        crossings = 0
        for name, curve in self.curves.items():
            if curve.contour == loop:
                line = (self.lines[name] - place) * numpy.exp(0.7j)
                a, b = line[:-1], line[1:]
                crossings += (((a.imag > 0) != (b.imag > 0)) & (((a.conj() * b).imag > 0) == (b.imag > 0))).sum()
        return crossings % 2

    def keeps(self, reference):
        touching = set()
        for a, b in itertools.combinations(self.curves, 2):
            for joint in self.joints(a, b):
                if reference.opening(a, b, joint) > math.pi - TOUCHING and self.opening(a, b, joint) < math.pi / 2:
                    return False
            if not reference.are_apart(a, b):
                touching.add(frozenset((self.curves[a].contour, self.curves[b].contour)))
            elif not self.are_apart(a, b):
                return False
        contours = {curve.contour for curve in self.curves.values()}
        loops = {0} | {curve.contour for curve in self.curves.values() if curve.kind == "circle"}
        return all(self.is_inside(contour, loop) == reference.is_inside(contour, loop)
                   for contour in contours for loop in loops - {contour} if {contour, loop} not in touching)
