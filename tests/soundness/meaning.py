"""What each constraint and predicate means, written from docs/format.md. Every residual is a length."""

import functools
import re

from arithmetic import compiled, cross, dot, turn, unit
from sketch import CIRCULAR, STRAIGHT

RELATION = re.compile("(<=|>=|<|>|=)")


class Figure:
    """A sketch with numbers for its unknowns, and for any parameters that are away from nominal."""

    def __init__(self, sketch, kind, unknowns, parameters=None):
        self.sketch, self.kind = sketch, kind
        self.known = dict(zip(sketch.unknowns, unknowns))
        self.values = dict(parameters or {})
        self.points = {}
        self.legs = []  # vectors without whose length a formula that was read has no one value

    def coordinate(self, name, axis, attribute):
        found = self.known.get((name, axis))
        return self.kind.number(self.sketch.by_id[name].says[attribute]) if found is None else found

    def point(self, name):
        """Of a curve, its first point."""
        if name not in self.points:
            of = self.sketch.by_id[name].of
            self.points[name] = self.point(of[0]) if of else \
                self.kind.point(self.coordinate(name, 0, "x"), self.coordinate(name, 1, "y"))
        return self.points[name]

    def is_a(self, name, kinds):
        return self.sketch.by_id[name].kind in kinds

    def vector(self, *names):
        """Along a line, or from one point to another."""
        start, end = names if len(names) == 2 else self.sketch.by_id[names[0]].of[:2]
        return self.point(end) - self.point(start)

    def direction(self, line):
        return self.vector(line) / abs(self.vector(line))

    def radius(self, name):
        return abs(self.vector(name)) if self.is_a(name, ("arc",)) else self.coordinate(name, 0, "radius")

    def sweep(self, arc):
        centre, start, end = self.sketch.by_id[arc].of
        self.legs.append(self.vector(start, end))
        return self.kind.pi + turn(self.kind, -self.vector(centre, start), self.vector(centre, end))

    def length(self, name):
        return abs(self.vector(name)) * (self.sweep(name) if self.is_a(name, ("arc",)) else 1)

    def offset(self, point, line):
        """Positive on the left."""
        return cross(self.direction(line), self.vector(line, point))

    def is_between_edges(self, names):
        return len(names) == 2 and self.is_a(names[1], CIRCULAR)

    def gaps(self, first, second):
        """Between two circles, by sense."""
        apart, a, b = abs(self.vector(first, second)), self.radius(first), self.radius(second)
        return {"outside": apart - a - b, "inside": b - a - apart, "around": a - b - apart}

    def distance(self, *names):
        if self.is_between_edges(names):
            if self.is_a(names[0], STRAIGHT):
                return abs(self.offset(names[1], names[0])) - self.radius(names[1])
            return functools.reduce(self.kind.max, self.gaps(*names).values())
        if len(names) == 2 and self.is_a(names[1], STRAIGHT):
            return abs(self.offset(*names))
        return abs(self.vector(*names))

    def arms(self, *names):
        if len(names) == 3:
            arms = self.vector(names[1], names[0]), self.vector(names[1], names[2])
            self.legs += arms
            return arms
        return (self.vector(names[0]) if len(names) == 2 else self.kind.point(1, 0)), self.vector(names[-1])

    def angle(self, *names):
        return turn(self.kind, *self.arms(*names)) * 180 / self.kind.pi

    def x(self, point):
        return self.point(point).real

    def y(self, point):
        return self.point(point).imag

    def value(self, item):
        if item.id not in self.values:
            self.values[item.id] = self.evaluate(item.says["value"])
        return self.values[item.id]

    def evaluate(self, text):
        return eval(compiled(text), self.kind.functions, self)

    def __getitem__(self, name):
        """What a name in a formula stands for. Rods are only ever named there as lines."""
        if name in ("x", "y", "distance", "length", "radius", "angle"):
            return getattr(self, name)
        item = self.sketch.by_id[name]
        return self.value(item) if "value" in item.says and item.kind != "rod" else name

    def residuals(self, item):
        return RESIDUALS[item.kind](self, item, *item.of)

    def sizes(self):
        """None of these is zero in a solution."""
        curves = self.sketch.of_kind
        return [abs(self.vector(item.id)) for item in curves(*STRAIGHT, "arc", "ellipse")] + \
               [self.radius(item.id) for item in curves("circle", "ellipse")]

    def doubtful_sizes(self):
        """Where one of these is zero, the format does not say whether the figure is a solution."""
        sizes = [abs(self.vector(*item.of[1:])) for item in self.sketch.of_kind("arc")]
        for item in self.sketch.constraints:
            self.residuals(item)
            if (item.kind == "tangent" or "sense" in item.says) and self.is_a(item.of[0], CIRCULAR):
                sizes.append(abs(self.vector(*item.of)))
        return sizes + [abs(leg) for leg in self.legs]


def parts(vector):
    return [vector.real, vector.imag]


def same_place(f, item, p, q):
    return parts(f.vector(p, q))


def on(f, item, p, curve):
    if "at" in item.says:
        return parts(f.vector(curve, p) - f.vector(curve) * f.evaluate(item.says["at"]))
    if f.is_a(curve, STRAIGHT):
        return [f.offset(p, curve)]
    if f.is_a(curve, CIRCULAR):
        return [abs(f.vector(curve, p)) - f.radius(curve)]
    local = f.vector(curve, p) / f.direction(curve)
    return [(abs(f.kind.point(local.real / abs(f.vector(curve)), local.imag / f.radius(curve))) - 1) * f.sketch.size]


def parallel(f, item, first, second):
    return [cross(f.direction(first), f.direction(second)) * f.sketch.size]


def shared_point(f, item):
    first, second = (f.sketch.incidences[curve] for curve in item.of)
    return None if item.is_predicate else next((point for point in first if point in second), None)


def tangent(f, item, curve, circle):
    shared = shared_point(f, item)
    if f.is_a(curve, STRAIGHT):
        return [dot(f.direction(curve), f.vector(circle, shared)) if shared else
                abs(f.offset(circle, curve)) - f.radius(circle)]
    if shared:
        return [cross(f.vector(curve, shared), f.vector(circle, shared)) / f.radius(circle)]
    apart, a, b = abs(f.vector(curve, circle)), f.radius(curve), f.radius(circle)
    outside, inside = apart - a - b, apart - abs(a - b)
    return [f.kind.choose(abs(outside) < abs(inside), outside, inside)]


def equal(f, item, first, second):
    size = f.length if f.is_a(first, STRAIGHT) else f.radius
    return [size(first) - size(second)]


def equal_angles(f, item, *lines):
    a, b, c, d = map(f.vector, lines)
    return [turn(f.kind, b / a, d / c) * f.sketch.size]


def symmetric(f, item, p, q, mirror):
    if f.is_a(mirror, STRAIGHT):
        return parts(f.vector(mirror, q) - f.vector(mirror, p).conjugate() * f.direction(mirror) ** 2)
    return parts(f.vector(mirror, q) + f.vector(mirror, p))


def equation(f, item):
    left, _, right = RELATION.split(item.says["value"])
    return [f.evaluate(left) - f.evaluate(right)]


def distance(f, item, *names):
    if "sense" in item.says:
        return [f.gaps(*names)[item.says["sense"]] - f.value(item)]
    if f.is_between_edges(names):
        return [f.distance(*names) - f.value(item)]
    if "side" in item.says:
        return [f.offset(*names) * (1 if item.says["side"] == "left" else -1) - f.value(item)]
    if item.says["value"] == "0" and "plus" not in item.says:
        return [f.offset(*names)] if f.is_a(names[1], STRAIGHT) else same_place(f, item, *names)
    return [f.distance(*names) - f.value(item)]


def angle(f, item, *names):
    start, end = f.arms(*names)
    return [turn(f.kind, start * unit(f.kind, f.value(item)), end) * f.sketch.size]


RESIDUALS = {
    "rod": lambda f, item, p, q: [abs(f.vector(p, q)) - f.value(item)],
    "arc": lambda f, item, centre, p, q: [abs(f.vector(centre, p)) - abs(f.vector(centre, q))],
    "coincident": same_place,
    "concentric": same_place,
    "on": on,
    "horizontal": lambda f, item, *names: [f.vector(*names).imag],
    "vertical": lambda f, item, *names: [f.vector(*names).real],
    "parallel": parallel,
    "perpendicular": lambda f, item, a, b: [dot(f.direction(a), f.direction(b)) * f.sketch.size],
    "collinear": lambda f, item, a, b: [f.offset(end, a) for end in f.sketch.by_id[b].of],
    "tangent": tangent,
    "equal": equal,
    "equal-angles": equal_angles,
    "symmetric": symmetric,
    "equation": equation,
    "distance": distance,
    "dx": lambda f, item, p, q: [f.vector(p, q).real - f.value(item)],
    "dy": lambda f, item, p, q: [f.vector(p, q).imag - f.value(item)],
    "angle": angle,
    "radius": lambda f, item, curve: [f.radius(curve) - f.value(item)],
    "diameter": lambda f, item, curve: [2 * f.radius(curve) - f.value(item)],
    "arc-length": lambda f, item, arc: [f.length(arc) - f.value(item)],
    "ratio": lambda f, item, a, b: [f.length(a) - f.length(b) * f.value(item)],
    # Not of the format: a direction that the solver holds.
    "direction": lambda f, item, p, q: [turn(f.kind, unit(f.kind, f.value(item)), f.vector(p, q)) * f.sketch.size],
}


def gap(f, point, line):
    """From a point to a segment."""
    along = dot(f.vector(line, point), f.direction(line))
    return abs(f.vector(line, point) - f.direction(line) * f.kind.max(0 * along, f.kind.min(along, f.length(line))))


def apart(f, item, first, second):
    """The gap between the segments, or less than zero where they cross."""
    ends = [(end, line) for other, line in ((first, second), (second, first)) for end in f.sketch.by_id[other].of]
    a, b, c, d = (gap(f, *end) for end in ends)
    least = f.kind.min(f.kind.min(a, b), f.kind.min(c, d))
    a, b, c, d = (f.offset(*end) for end in ends)
    depth = f.kind.min(f.kind.min(abs(a), abs(b)), f.kind.min(abs(c), abs(d)))
    # Segments in a row can seem to cross by rounding alone.
    return f.kind.choose((a * b < 0) & (c * d < 0) & (depth > 1e-10 * f.sketch.size), -least, least)


def holds(f, item):
    left, relation, right = RELATION.split(item.says["value"])
    return (f.evaluate(left) - f.evaluate(right)) * (1 if ">" in relation else -1)


def near(f, item, p):
    x, y, radius = (f.kind.number(item.says[key]) for key in ("x", "y", "radius"))
    return radius - abs(f.point(p) - f.kind.point(x, y))


def side(f, item, p, q, r):
    return cross(f.vector(q, r), f.vector(q, p)) / f.sketch.size * (1 if item.says["side"] == "left" else -1)


# Each is above zero where its predicate is true, and below where it is false.
MARGINS = {"side": side, "apart": apart, "near": near, "holds": holds}


def margin(f, item):
    return MARGINS[item.kind](f, item, *item.of)


def truth_on_edge(item):
    """None where the format does not say."""
    return None if item.kind == "near" else item.kind == "holds" and "=" in item.says["value"]
