"""Grows a figure as a drafter would: each piece is parallel, square, tangent or a mirror image to one before."""

import cmath
import math
import random

from arithmetic import ROUGH
from meaning import Figure
from newton import System
from sketch import CIRCULAR, STRAIGHT, Item, Sketch

SAME = 1e-9  # a witness is written with 12 decimals, and its features are far larger than this
GRID_STEPS = [1, 2, 3, 4, 2, 1, 1 + 1j, 2 + 2j, 2 + 1j, 1 + 2j, 3 + 4j, 4 + 3j]
CRAMPED_STEPS = [1, 1, 2, 1 + 1j]
OPERANDS = {"P": ("point",), "L": STRAIGHT, "C": CIRCULAR, "A": ("arc",), "E": ("ellipse",)}


def decimal(value):
    return f"{round(value, 12) + 0.0:.13g}"


def is_on_grid(seed):
    return seed % 4 != 3


class Witness:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.on_grid = is_on_grid(seed)
        self.unit = self.pick([1, 1, 1, 10, 0.1, 2.5])
        self.steps = self.pick([GRID_STEPS, CRAMPED_STEPS])
        self.items, self.witness = [], {}

    def pick(self, choices):
        return self.random.choice(choices)

    def chance(self, probability):
        return self.random.random() < probability

    def sketch(self, *more):
        return Sketch(self.items + list(more), self.witness)

    def figure(self):
        sketch = self.sketch()
        return Figure(sketch, ROUGH, System(sketch).column(self.witness))

    def ids(self, letter):
        return [item.id for item in self.items if item.kind in OPERANDS[letter]]

    def item(self, kind, *of, prefix="c", **says):
        return Item(kind, f"{prefix}{len(self.items)}", of, says)

    def add(self, kind, *of, **says):
        self.items.append(self.item(kind, *of, **says))
        return self.items[-1].id

    def place(self, point):
        return complex(*self.witness[point])

    def stride(self):
        if self.on_grid:
            return self.pick(self.steps) * 1j ** self.random.randrange(4) * self.unit
        return cmath.rect(self.random.uniform(1, 5) * self.unit, self.random.uniform(0, math.tau))

    def factor(self):
        return self.pick([1, 1, -1, 2, 0.5, -0.5, -2]) if self.on_grid else self.random.uniform(-2, 2)

    def point(self, place):
        """Mostly the point that is there already, if there is one."""
        there = [point for point in self.ids("P") if abs(self.place(point) - place) < SAME]
        if there and self.chance(0.7):
            return self.pick(there)
        name = self.add("point", prefix="P", x=decimal(place.real), y=decimal(place.imag))
        self.witness[name] = [float(decimal(place.real)), float(decimal(place.imag))]
        return name

    def line(self, p, q):
        if abs(self.place(p) - self.place(q)) > SAME:
            self.add("line", *self.random.sample([p, q], 2), prefix="L")

    def round_curve(self, kind, radius, *points):
        if radius > SAME:
            self.witness[self.add(kind, *points, prefix="K", radius=decimal(radius))] = [radius]

    def spoke(self, curve):
        """From a circle's centre to some place on it."""
        figure, stride = self.figure(), self.stride()
        spokes = [self.place(p) - figure.point(curve) for p in self.ids("P")]
        spokes = [spoke for spoke in spokes if abs(abs(spoke) - figure.radius(curve)) < SAME]
        if spokes and self.chance(0.8):
            return self.pick(spokes) * self.pick([1, 1, 1, 1j, -1])
        return float(figure.radius(curve)) * (self.pick([1, 1j, -1, -1j]) if self.on_grid else stride / abs(stride))

    def arc(self, centre, spoke):
        end = spoke * self.pick([1j, -1, -1j]) if self.on_grid else spoke * cmath.rect(1, self.random.uniform(1, 5))
        ends = [self.point(centre + spoke), self.point(centre + end)]
        self.add("arc", self.point(centre), *self.random.sample(ends, 2), prefix="A")

    def extend_freely(self):
        p, q = self.pick(self.ids("P")), self.pick(self.ids("P"))
        here, stride, move = self.place(p), self.stride(), self.random.random()
        if move < 0.35:
            self.line(p, self.point(here + stride))
        elif move < 0.55:
            self.line(p, q)
        elif move < 0.65:
            self.point(here + stride)
        elif move < 0.8:
            self.round_curve("circle", abs(self.place(q) - here) or abs(stride), p)
        elif move < 0.94:
            self.arc(self.pick([here, here - stride]), stride)
        else:
            self.round_curve("ellipse", abs(stride * self.factor()), p, self.point(here + stride))

    def extend_from_line(self, line):
        figure, p = self.figure(), self.pick(self.ids("P"))
        start, along, move = complex(figure.point(line)), complex(figure.vector(line)), self.random.random()
        if move < 0.2:
            self.point(start + along * self.factor())
        elif move < 0.55:
            p = self.pick([p, p, self.sketch().by_id[line].of[1]])
            turned = self.pick([1, 1j, 1j, 1j, 1, cmath.rect(1, math.pi / 3)])
            self.line(p, self.point(self.place(p) + along * turned * self.factor()))
        elif move < 0.7:
            self.point(start + ((self.place(p) - start) / along).conjugate() * along)
        elif move < 0.85:
            self.round_curve("circle", abs(figure.offset(p, line)), p)
        else:
            spoke = along * 1j * self.factor()
            self.arc(start + along * self.pick([0, 1]) - spoke, spoke)

    def extend_from_circle(self, curve):
        spoke, move = complex(self.spoke(curve)), self.random.random()
        touch, other = complex(self.figure().point(curve)) + spoke, spoke * self.factor()
        if move < 0.2:
            self.point(touch)
        elif move < 0.6:
            self.line(self.point(touch + 1j * other), self.point(touch - 1j * other * self.pick([0, 0, 1])))
        elif move < 0.7:
            self.round_curve("circle", abs(other), self.point(touch - spoke))
        elif move < 0.85:
            self.round_curve("circle", abs(other), self.point(touch + other))
        else:
            self.arc(touch + other, -other)

    def extend_from_ellipse(self, curve):
        figure, stride = self.figure(), self.stride()
        at = self.pick([1j, -1, -1j, 0.6 + 0.8j]) if self.on_grid else stride / abs(stride)
        local = complex(at.real * abs(figure.vector(curve)), at.imag * figure.radius(curve))
        self.point(complex(figure.point(curve) + local * figure.direction(curve)))

    def extend(self):
        ways = [(self.extend_from_line, "L"), (self.extend_from_circle, "C"), (self.extend_from_ellipse, "E")]
        way, letter = self.pick(ways)
        if self.ids(letter) and self.chance(0.85):
            way(self.pick(self.ids(letter)))
        else:
            self.extend_freely()
