"""Grows a sketch of things that are true of a witness figure."""

import itertools
import math
from fractions import Fraction

import numpy

from meaning import margin
from newton import System
from sketch import CIRCULAR, STRAIGHT, Item
from witness import SAME, Witness, decimal

RELATIONS = {
    "coincident": ["PP"], "concentric": ["CC"], "on": ["PL", "PC", "PE"], "horizontal": ["L", "PP"],
    "vertical": ["L", "PP"], "parallel": ["LL"], "perpendicular": ["LL"], "collinear": ["LL"], "tangent": ["LC", "CC"],
    "equal": ["LL", "CC"], "equal-angles": ["LLLL"], "symmetric": ["PPL", "PPP"],
}
DIMENSIONS = {
    "distance": ["PP", "L", "PL", "LC", "CC"], "dx": ["PP"], "dy": ["PP"], "angle": ["L", "LL", "PPP"],
    "radius": ["C", "E"], "diameter": ["C", "E"], "arc-length": ["A"], "ratio": ["LL"],
}
KINDS = [*RELATIONS, *DIMENSIONS, "equation"]
PALETTES = [["distance", "radius"], ["distance", "on", "radius"], ["angle", "distance", "radius"],
            ["tangent", "on", "radius", "distance"], ["equal", "parallel", "perpendicular", "on", "tangent", "dx"]]
WEIGHTS = {"distance": 3, "angle": 1.5, "on": 4, "tangent": 6, "coincident": 4, "concentric": 3, "equal": 2,
           "equal-angles": 0.3, "arc-length": 0.5, "ratio": 0.4, "diameter": 0.5, "equation": 0.7, "dx": 0.6, "dy": 0.6,
           "collinear": 4, "parallel": 2, "perpendicular": 2, "symmetric": 1.5}
READINGS = [
    ("x({})", "P"), ("y({})", "P"), ("distance({}, {})", "PP"), ("distance({}, {})", "PL"), ("length({})", "L"),
    ("length({})", "A"), ("radius({})", "C"), ("radius({})", "E"), ("angle({})", "L"), ("angle({}, {})", "LL"),
    ("angle({}, {}, {})", "PPP"), ("x({}) * y({})", "PP"), ("abs(x({}) - x({}))", "PP"), ("max(y({}), y({}))", "PP"),
    ("x({0})^2 + y({0})^2", "P"), ("x({}) + 2 * y({})", "PP"), ("length({}) + length({})", "LL"),
    ("sin(angle({}))", "L"), ("min(x({}), length({}))", "PL"), ("distance({}, {})", "LC"),
    ("distance({}, {})", "CC"),
]
EQUATIONS = ["{0} = {1}"] * 4 + ["({0})^2 = ({1})^2", "({0} - ({1}))^2 = 0", "({0} - ({1})) * ({0} - ({1}) - 1) = 0"]


def fraction(value):
    near = Fraction(value).limit_denominator(400)
    return near if abs(near - value) < 1e-12 * max(1, abs(value)) else None


def exact_number(value):
    """As a formula, where it is a fraction, the root of one or a multiple of pi."""
    if abs(value - round(value, 5)) < 1e-12:
        return decimal(value)
    for form, part in ("{}", value), ("sqrt({})", value * value), ("sqrt({}) / 10", 100 * value * value), \
                      ("pi * {}", value / math.pi):
        if fraction(abs(part)):
            return "-" * (value < 0) + form.format(fraction(abs(part)))
    return decimal(value)


def exact_angle(degrees):
    slope = fraction(math.tan(math.radians(degrees))) if abs(degrees - round(degrees, 5)) > SAME else None
    if not slope:
        return decimal(round(degrees, 11))
    sign = 1 if math.cos(math.radians(degrees)) > 0 else -1
    return f"atan2({sign * slope.numerator}, {sign * slope.denominator})"


class Growth(Witness):
    def __init__(self, seed):
        super().__init__(seed)
        self.surplus = self.pick([0, 0.05, 0.2, 0.4] if self.on_grid else [0, 0, 0, 0.05])
        self.stops_when_square = self.chance(0.5)
        # A sketch of few kinds has the coupled blocks and the long chains of one rule that a mixture seldom has.
        self.kinds = self.pick([KINDS, KINDS, self.pick(PALETTES), ["distance", *self.random.sample(KINDS, 4)]])
        self.settled = 0  # how many items have had their turn to be constrained

    def operands(self, letters, most=60):
        """Some choices of operands, with at least one that is not yet settled."""
        fresh = {item.id for item in self.items[self.settled:]}
        choices = [of for of in itertools.product(*map(self.ids, letters)) if fresh & set(of) and
                   (len(set(of)) == len(of) or letters == "LLLL" and of[0] != of[1] and of[2] != of[3] or
                    letters == "PPL" and self.chance(0.2))]
        return self.random.sample(choices, min(most, len(choices)))

    def reading(self):
        """A formula that reads the geometry, and what it reads at the witness."""
        while True:
            form, letters = self.pick(READINGS)
            of = [self.pick(self.ids(letter) or [None]) for letter in letters]
            figure = self.figure()
            if None not in of and len(set(of)) == len(of):
                value = float(figure.evaluate(form.format(*of)))
                if all(abs(leg) > SAME for leg in figure.legs):
                    return form.format(*of), value

    def relation(self, kind):
        figure = self.figure()
        found = [self.item(kind, *of) for letters in RELATIONS[kind] for of in self.operands(letters)]
        self.random.shuffle(found)
        item = next((item for item in found if all(abs(miss) < SAME for miss in figure.residuals(item))), None)
        if item and kind == "on" and figure.is_a(item.of[1], STRAIGHT) and self.chance(0.3):
            at = (figure.vector(item.of[1], item.of[0]) / figure.vector(item.of[1])).real
            return item.changed(at=exact_number(float(at)))
        return item

    def dimension(self, kind):
        figure = self.figure()
        for of in self.operands(self.pick(DIMENSIONS[kind]), 1):
            if kind == "distance" and figure.is_a(of[0], CIRCULAR):
                gaps = figure.gaps(*of)
                sense = self.pick([max(gaps, key=gaps.get)] * 6 + list(gaps))
                return self.item(kind, *of, sense=sense, value=exact_number(float(gaps[sense])))
            read = {"distance": figure.distance, "angle": figure.angle, "radius": figure.radius,
                    "dx": lambda p, q: figure.vector(p, q).real, "dy": lambda p, q: figure.vector(p, q).imag,
                    "diameter": lambda curve: 2 * figure.radius(curve), "arc-length": figure.length,
                    "ratio": lambda a, b: figure.length(a) / figure.length(b)}
            value = float(read[kind](*of))
            if any(abs(leg) < SAME for leg in figure.legs):
                return None
            if kind == "angle":
                return self.item(kind, *of, value=exact_angle(value + 360 * self.pick([0, 0, 0, 0, 1, -1])))
            item = self.item(kind, *of, value=exact_number(value if abs(value) > SAME else 0))
            if kind == "distance" and len(of) == 2 and figure.is_a(of[1], STRAIGHT) and self.chance(0.4):
                return item.changed(side="left" if figure.offset(*of) > 0 else "right")
            return item

    def statement(self):
        """Some constraint that the witness meets, or None."""
        kind = self.random.choices(self.kinds, [WEIGHTS.get(kind, 1) for kind in self.kinds])[0]
        if kind != "equation":
            return self.relation(kind) if kind in RELATIONS else self.dimension(kind)
        formula, value = self.reading()
        number = (exact_angle if formula.startswith("angle") else exact_number)(value)
        return self.item(kind, value=self.pick(EQUATIONS).format(formula, number))

    def rank(self, *more):
        """And the number of equations."""
        system = System(self.sketch(*more))
        jacobian = system.linearised(system.column(self.witness)[:, None])[1][0]
        return numpy.linalg.matrix_rank(jacobian, 1e-5) if system.n else 0, len(jacobian) - 1

    def constrain(self, freedom):
        rank, count = self.rank()
        wanted = len(self.sketch().unknowns) - freedom
        for _ in range(60):
            if (count if self.stops_when_square else rank) >= wanted and not self.chance(2 * self.surplus):
                break
            item = self.statement()
            if item:
                new_rank, new_count = self.rank(item)
                if new_rank - rank == new_count - count or self.chance(self.surplus):
                    self.items.append(item)
                    rank, count = new_rank, new_count
        self.settled = len(self.items)

    def grow(self):
        first = self.point(self.stride() if self.chance(0.5) else 0j)
        self.line(first, self.point(self.place(first) + self.stride()))
        anchors = self.pick([0, 1, 1, 2, 2])
        for index in range(anchors):
            self.items[index] = self.items[index].changed(fixed="true")
        freedom, most_points = self.pick([0, 3]) if not anchors else 0, self.random.randint(3, 7)
        is_loose, patience = self.chance(0.25), self.pick([0, 0.3, 0.6, 1])
        while len(self.ids("P")) < most_points and len(self.items) < 30:
            if not self.chance(patience):
                self.constrain(freedom + is_loose * self.pick([0, 1, 2]))
            before = len(self.items)
            self.extend()
            if anchors and len(self.items) > before and self.items[-1].kind in ("point", "circle", "ellipse") \
                    and self.chance(0.1):
                self.items[-1] = self.items[-1].changed(fixed="true")
        self.constrain(freedom + is_loose * self.pick([1, 2]))

    def add_predicate(self):
        kind, slack = self.pick(["side", "side", "apart", "near", "holds", "holds", None]), self.slack()
        item = None
        if kind in ("side", "apart"):
            for of in self.operands("PPP" if kind == "side" else "LL", 1):
                item = self.item(kind, *of, **({"side": self.pick(["left", "right"])} if kind == "side" else {}))
        elif kind == "near":
            point, stride = self.pick(self.ids("P")), self.stride()
            place = self.place(point) + stride
            item = self.item(kind, point, x=decimal(place.real), y=decimal(place.imag),
                             radius=decimal(abs(stride) + slack))
        elif kind == "holds":
            (formula, value), relation = self.reading(), self.pick(["<", "<=", ">", ">="])
            bound = value + slack * self.pick([1, 1, 1, -1]) * (1 if "<" in relation else -1)
            item = self.item(kind, value=f"{formula} {relation} {exact_number(bound)}")
        else:
            item = self.statement()
        if item:
            item.is_predicate = True
            may_require = not kind or margin(self.figure(), item) > -SAME or self.chance(0.2)
            self.items.append(item.changed(required="true") if may_require and self.chance(0.3) else
                              item.changed(weight=str(self.random.randint(1, 3))))

    def slack(self):
        return self.pick([0, 0.01, 0.1, 0.3, 1, 1, 3]) * self.unit

    def add_measure(self):
        formula, value = self.reading()
        limits = {key: decimal(value + sign * self.slack()) for key, sign in (("min", -1), ("max", 1))
                  if self.chance(0.12)}
        self.add("measure", prefix="m", value=formula, **limits)

    def in_terms_of(self, value, parameters):
        """Drafters' dimensions follow each other, which keeps a figure degenerate over a whole box."""
        forms = [(form, p, p) for p in parameters for form in ("{0}", "-{0}", "2 * {0}", "{0} / 2", "{0} * sqrt(2)",
                                                               "180 - {0}", "90 - {0}", "{0} - 180")]
        forms += [(form, p, q) for p, q in itertools.permutations(parameters, 2)
                  for form in ("{} + {}", "{} - {}", "sqrt({}^2 + {}^2)", "atan2({}, {})", "abs({} - {})", "-{} - {}",
                               "{} * cos({})", "{} * sin({})", "sqrt({}^2 - {}^2)", "{} / {}", "max({}, {})")]
        figure = self.figure()
        formulas = [form.format(p, q) for form, p, q in forms]
        fitting = [formula for formula in formulas if abs(figure.evaluate(formula) - value) < SAME]
        return self.pick(fitting[:self.pick([1, 1, 4])] or [None])

    def add_tolerances(self):
        parameters, width, follows = [], self.pick([0.001, 0.02, 0.1, 0.1, 0.5, 1.5]), self.pick([0, 0.9, 1])
        for index, item in enumerate(self.items):
            if item.kind not in DIMENSIONS or item.is_predicate:
                continue
            value = float(self.figure().value(item))
            formula = value and self.chance(follows) and self.in_terms_of(value, parameters)
            amount = width * {"angle": 20, "ratio": 0.2}.get(item.kind, self.unit)
            if formula:
                self.items[index] = item.changed(value=formula)
            elif item.says["value"] == decimal(value) and len(parameters) < 4 and self.chance(0.7) and \
                    (value > amount or item.kind in ("dx", "dy", "angle") or self.figure().is_between_edges(item.of)):
                self.items[index] = item.changed(minus=decimal(amount * self.pick([1, 1, 1, 0])), plus=decimal(amount))
                parameters.append(item.id)

    def turn_lines_into_rods(self):
        for item in self.sketch().of_kind("distance"):
            named = any(item.id in other.names() for other in self.items)
            if len(item.of) == 1 and not named and self.sketch().by_id[item.of[0]].kind == "line" and self.chance(0.6):
                rod = Item("rod", item.of[0], self.sketch().by_id[item.of[0]].of, item.says)
                self.items = self.sketch().with_item(rod).without(item.id).items

    def spoil_a_value(self):
        """By a hair, which turns a double root into two or none, or by enough to make a conflict."""
        for item in self.random.sample(self.items, len(self.items)):
            if item.kind in DIMENSIONS and "plus" not in item.says and item.says["value"] != "0":
                change = self.pick(["1e-7", "1e-10", "1e-13", "1e-15", "1e-18", "1e-21", "0.01", "0.3"])
                spoilt = item.changed(value=f"({item.says['value']}) * (1 {self.pick('+-')} {change})")
                self.items = self.sketch().with_item(spoilt).items
                return

    def disturb_drawing(self):
        reach, fixed = self.pick([0.01, 0.2, 1, 3]) * self.unit, self.sketch().fixed
        snaps = self.on_grid and reach >= self.unit

        def moved(text):
            shift = self.random.uniform(-reach, reach)
            return float(text) + (round(shift / self.unit) * self.unit if snaps else round(shift, 5))

        for index, item in enumerate(self.items):
            if item.kind == "point" and item.id not in fixed:
                self.items[index] = item.changed(x=decimal(moved(item.says["x"])), y=decimal(moved(item.says["y"])))
            elif item.kind in ("circle", "ellipse") and item.id not in fixed:
                self.items[index] = item.changed(radius=decimal(max(moved(item.says["radius"]), self.unit / 10)))


def grown(seed):
    growth = Growth(seed)
    growth.grow()
    growth.settled = 0
    rank, count = growth.rank()
    is_degenerate = rank < count
    for _ in range(growth.pick([0, 0, 1, 2, 4])):
        growth.add_predicate()
    for _ in range(3):
        growth.add_measure()
    growth.add_tolerances()
    growth.turn_lines_into_rods()
    if growth.chance(0.3 if is_degenerate else 0.1):
        growth.spoil_a_value()
    if growth.chance(0.5):
        growth.disturb_drawing()
    if growth.chance(0.3):
        growth.random.shuffle(growth.items)
    return growth.sketch()
