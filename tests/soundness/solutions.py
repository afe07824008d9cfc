"""What the judge itself knows of a sketch's solutions."""

import math
import re
from functools import cached_property

import numpy

from arithmetic import FINE, ROUGH
from meaning import MARGINS, Figure, margin, truth_on_edge
from newton import MET, REGULAR, System
from sketch import Item, Sketch

# All of the sketch's size.
CLEAR_SIZE = 1e-3  # far above the millionth that the solver may count as zero
CLEAR_MARGIN = 1e-9  # a fine solution is placed better than this, even at a fourfold root
EXACT_ZERO = 1e-70
SAME_ROOT = 1e-5
FARTHEST = 1e4  # past this, Newton's method is running after a solution at infinity

STARTS = 24


def truth(figure, item):
    """Of a predicate, in a fine figure: True, False, or None where the judge cannot tell."""
    figure.legs = []
    size = figure.sketch.size
    value = margin(figure, item) if item.kind in MARGINS else max(map(abs, figure.residuals(item)))
    if value != value or any(abs(leg) < CLEAR_MARGIN * size for leg in figure.legs):
        return None
    if item.kind not in MARGINS:
        concentric = item.kind == "tangent" and abs(figure.vector(*item.of)) < CLEAR_MARGIN * size
        return None if concentric else True if value < 1e-10 * size else False if value > 1e-2 * size else None
    if "angle" in item.says.get("value", "") and is_at_a_cut(figure, item.says["value"]):
        return None
    if abs(value) < EXACT_ZERO * size:
        return truth_on_edge(item)
    return value > 0 if abs(value) > CLEAR_MARGIN * size else None


def is_at_a_cut(figure, formula):
    """Rounding decides whether a straight angle reads 180 or -180."""
    return any(abs(figure.evaluate(angle)) > 180 - 1e-6 for angle in re.findall(r"angle\([^)]*\)", formula))


def weight(figure, truths):
    return sum(float(item.says.get("weight", 1)) for item in figure.sketch.predicates
               if "required" not in item.says and truth(figure, item) in truths)


def is_clearly_valid(sketch, x, kind=FINE):
    figure = Figure(sketch, kind, x)
    if not all(size > CLEAR_SIZE * sketch.size for size in figure.sizes() + figure.doubtful_sizes()):
        return False
    return kind is ROUGH or all(truth(figure, item) for item in sketch.predicates if "required" in item.says)


def places_of(solution):
    return {**solution["points"], **{name: [radius] for name, radius in solution["radii"].items()}}


def describe(sketch, x):
    return " ".join(f"{name}{'.y' * axis}={float(value):.9g}" for (name, axis), value in zip(sketch.unknowns, x))


def with_holds(sketch, held, solution):
    """The report names what is held, and any of its solutions shows at what value."""
    figure, holds = Figure(sketch, ROUGH, System(sketch).column(places_of(solution))), []
    for index, hold in enumerate(held):
        what, *of = re.findall(r"\w+", hold)
        if what == "direction":
            vector = figure.vector(*of)
            holds.append(Item(what, f"hold{index}", tuple(of), {"value": f"atan2({vector.imag!r}, {vector.real!r})"}))
        else:
            holds.append(Item("equation", f"hold{index}", (), {"value": f"{hold} = {figure.evaluate(hold)!r}"}))
    return Sketch(sketch.items + holds, sketch.witness)


def scattered(system, centre, count, reaches):
    generator = numpy.random.default_rng(0)
    noise = generator.normal(size=(system.n, count)) * generator.choice(reaches, count) * system.size
    noise[:, 0] = 0
    return centre[:, None] + noise


class Solutions:
    """Those that Newton's method finds from the witness and from random starts."""

    def __init__(self, sketch, constraints=None):
        self.sketch, self.system, self.settled = sketch, System(sketch, constraints), {}

    @cached_property
    def rough(self):
        system = self.system
        ends, misses = system.search(scattered(system, system.column(self.sketch.witness), STARTS, [0.3, 0.6, 1.2]))
        found = []
        for x in ends.T[misses < MET]:
            if abs(x).max(initial=0) < FARTHEST * system.size and is_clearly_valid(self.sketch, x, ROUGH) and \
                    all(abs(x - other).max(initial=0) > SAME_ROOT * system.size for other in found):
                found.append(x)
        return found

    def exact(self, wanted=lambda x: True, most=4):
        """The valid solutions that `wanted` accepts both before and after they are settled in 400 bits."""
        for index in [index for index, x in enumerate(self.rough) if wanted(x)][:most]:
            if index not in self.settled:
                x = self.system.refined(self.rough[index])
                self.settled[index] = x if x is not None and is_clearly_valid(self.sketch, x) else None
            if self.settled[index] is not None and wanted(self.settled[index].astype(float)):
                yield self.settled[index]

    def is_regular(self, x):
        return not self.system.n or self.system.singular_values(x.astype(float)[:, None])[0][0, -1] > REGULAR

    def is_on_continuum(self, x):
        """There are exact solutions a little way off, at each of several distances."""
        x = x.astype(float)
        if self.is_regular(x):
            return False
        way = self.system.singular_values(x[:, None])[1][0, -1]
        reaches = numpy.array([3e-2, 1e-2, 3e-3]) * self.system.size
        ends, misses = self.system.search(x[:, None] + way[:, None] * reaches)
        if misses.max() > MET or any(math.dist(end, x) < reach / 2 for end, reach in zip(ends.T, reaches)):
            return False
        ends = [self.system.refined(end) for end in ends.T[1:]]
        return all(end is not None and is_clearly_valid(self.sketch, end) and
                   reach / 2 < math.dist(end, x) < 2 * reach for end, reach in zip(ends, reaches[1:]))
