"""Tries to refute what `tolerance` claims, by following the nominal solution to corners and samples of the box."""

import itertools
import re

import numpy

from arithmetic import FINE, ROUGH
from meaning import MARGINS, Figure, margin
from newton import System
from solutions import is_at_a_cut, places_of, scattered, truth, with_holds

FOLLOWED = 1e-6  # of the sketch's size: well above the 1e-8 to which surplus constraints must agree
SLACK = 1e-5  # of a value, or of the sketch's size: a double root is placed no better in doubles
ONE_BRANCH = 1e-2  # a path on which no singular value is below this cannot have changed branch
INSET = 1e-2  # of a widened range, which ends where the figure degenerates and cannot be followed
RUNAWAY = 4  # of the sketch's size: so far off, a point outruns the steps that follow it
SAMPLES = 10
STEPS, CAREFUL_STEPS = 4, 40


class Box:
    def __init__(self, sketch, report, solution):
        self.sketch, self.report = with_holds(sketch, report["held"], solution), report
        self.system = System(self.sketch)
        self.start = self.system.column(places_of(solution))
        self.nominal = {name: entry["nominal"] for name, entry in report["parameters"].items()}
        exact = self.system.polished(self.start)
        figure = Figure(self.sketch, ROUGH, self.start) if exact is None else Figure(self.sketch, FINE, exact)
        predicates = [item for item in sketch.predicates if item.kind in MARGINS]
        self.kept = [item for item in predicates if item.id not in solution["unfulfilled"] and truth(figure, item)]
        self.directions = {item.id: complex(figure.direction(item.id)) for item in sketch.of_kind("line", "arc")}
        self.formulas = [item for item in sketch.of_kind("measure") if item.id in report["measures"]]
        # Which turn such a predicate continues from is not in the report.
        self.kept = [item for item in self.kept if not is_at_a_cut(figure, item.says.get("value", ""))]

    def samples(self):
        ranges = {}
        for name, entry in self.report["parameters"].items():
            item, nominal = self.sketch.by_id[name], entry["nominal"]
            reach = 180 if item.kind == "angle" else 2 * (abs(nominal) + self.sketch.size * (item.kind != "ratio"))
            ends = numpy.nan_to_num(numpy.array(entry["range"], float) - nominal, nan=0).clip(-reach, reach)
            if ends[0] < ends[1]:
                ranges[name] = nominal + ends * (1 - INSET * ("limited_by" in entry))
        generator = numpy.random.default_rng(0)
        rows = list(itertools.product(*ranges.values()))
        rows += [[generator.uniform(*ends) for ends in ranges.values()] for _ in range(SAMPLES)]
        return dict(zip(ranges, numpy.array(rows).T))

    def read(self, x, parameters, before=None):
        """Measures, margins and sizes. An angle continues from the last reading."""
        figure, readings = Figure(self.sketch, ROUGH, x, parameters), {}
        for item in self.formulas + self.kept:
            value = (margin(figure, item) if item.is_predicate else figure.value(item)) + numpy.zeros(x.shape[1])
            if re.match(r"angle\(", item.says.get("value", "")) and (before or not item.is_predicate):
                last = before[item.id] if before else self.report["measures"][item.id]["nominal"] or 0
                value -= 360 * numpy.round((value - last) / 360)
            readings[item.id] = value
        for item in self.sketch.of_kind("circle", "ellipse"):
            readings[item.id] = figure.radius(item.id) + numpy.zeros(x.shape[1])
        for name, direction in self.directions.items():
            # A line that never turns, and ends up reversed, has had no length on the way.
            local = figure.vector(name) / direction + numpy.zeros(x.shape[1])
            has_turned = (abs(local.imag) > FOLLOWED * self.sketch.size) | numpy.isnan(before[name] if before else 0)
            readings[name] = numpy.where(has_turned, numpy.nan, local.real)
        return readings

    def follow(self, goals, steps, is_careful=False):
        """The readings at the goals, the worst miss on each path, and how near each came to a singularity."""
        count = len(next(iter(goals.values())))
        x = numpy.repeat(self.start[:, None], count, axis=1)
        readings, worst, least = self.read(x, {}), numpy.zeros(count), numpy.ones(count)
        # Steps are short at both ends, where the figure is likeliest to be near a singularity.
        for share in numpy.sin(numpy.linspace(0, numpy.pi / 2, steps + 1)) ** 2:
            parameters = {name: self.nominal[name] * (1 - share) + goal * share for name, goal in goals.items()}
            last, (x, misses) = x, self.system.search(x, parameters, 25)
            readings, worst = self.read(x, parameters, readings), numpy.maximum(worst, misses)
            if is_careful and self.system.n:
                # One that falls by half in a step may have touched zero between two steps.
                value = self.system.singular_values(x, parameters)[0][:, -1]
                least = numpy.where((value < least / 2) & (share > 0), 0, numpy.minimum(least, value))
                stride = abs(x - last).max(axis=0)
                least[stride > 0.1 * self.sketch.size] = 0
                for size in Figure(self.sketch, ROUGH, x).sizes():
                    least[size < 2 * stride] = 0
        return x, readings, worst, least

    def breach(self, readings, column, with_ranges=True, slack=SLACK):
        """What the readings of one figure go against, or None."""
        for item in self.kept + self.sketch.of_kind("line", "arc", "circle", "ellipse"):
            if readings[item.id][column] < -slack * self.sketch.size:
                return f"{item.id} is false" if item.is_predicate else f"{item.id} has passed through no size"
        for item in self.formulas:
            value = readings[item.id][column]
            limits = [[float(item.says.get(key, "nan")) for key in ("min", "max")]]
            limits += [self.report["measures"][item.id]["range"] or [None, None]] * with_ranges
            for low, high in numpy.array(limits, float):
                if value < low - slack * (1 + abs(low)) or value > high + slack * (1 + abs(high)):
                    return f"{item.id} is {value:.9g}, outside [{low:.9g}, {high:.9g}]"
        return None

    def refute_at(self, goal):
        """Past a singularity the branch is anyone's guess, so any solution that is as claimed will do."""
        x, readings, worst, least = self.follow(goal, CAREFUL_STEPS, True)
        if abs(x[:, 0] - self.system.column(self.sketch.witness)).max(initial=0) > RUNAWAY * self.sketch.size:
            return None
        breach = "there is no solution" if worst[0] > FOLLOWED else self.breach(readings, 0)
        if breach and least[0] < ONE_BRANCH or worst[0] > FOLLOWED:
            starts = numpy.hstack([scattered(self.system, centre, 20, [0.001, 0.03, 0.3])
                                   for centre in (self.start, x[:, 0])])
            parameters = {name: numpy.repeat(value, starts.shape[1]) for name, value in goal.items()}
            ends, misses = self.system.search(starts, parameters, 80)
            others = self.read(ends, parameters, {name: value[0] for name, value in readings.items()})
            if any(not self.breach(others, column) for column in numpy.flatnonzero(misses < FOLLOWED)):
                return None
        return breach and f"{breach} at " + " ".join(f"{name}={value[0]!r}" for name, value in goal.items())

    def refute_holds(self):
        goals = self.samples()
        if not goals:
            return self.breach(self.read(self.start[:, None], {}), 0)
        _, readings, worst, _ = self.follow(goals, STEPS)
        suspects = [column for column, miss in enumerate(worst) if miss > FOLLOWED or self.breach(readings, column)]
        refutations = (self.refute_at({name: goal[[at]] for name, goal in goals.items()}) for at in suspects[:2])
        return next(filter(None, refutations), None)

    def refute_counterexample(self):
        """Only where all is met with room to spare, on a path that is regular throughout."""
        goal = {name: numpy.array([value]) for name, value in self.report["counterexample"].items()}
        for steps in STEPS, CAREFUL_STEPS:
            x, readings, worst, least = self.follow(goal, steps, steps == CAREFUL_STEPS)
            is_singular = steps == CAREFUL_STEPS and least[0] < ONE_BRANCH
            if worst[0] > FOLLOWED or is_singular or self.breach(readings, 0, False, -SLACK):
                return None
        sizes = Figure(self.sketch, ROUGH, x[:, 0]).sizes()
        fine = self.sketch
        for name, value in self.report["counterexample"].items():
            fine = fine.with_item(fine.by_id[name].changed(value=repr(value)))
        exact = System(fine).polished(x[:, 0])
        if exact is None or min(sizes, default=1) < SLACK * self.sketch.size:
            return None
        before, after = Figure(self.sketch, ROUGH, self.start), Figure(fine, FINE, exact)
        others = [item for item in self.sketch.predicates if item not in self.kept]
        if all(truth(after, item) or truth(before, item) is False for item in others):
            return f"nothing fails at {self.report['counterexample']}"
        return None


def judge_box(sketch, report, solution):
    if report["status"] == "holds":
        yield "holds", Box(sketch, report, solution).refute_holds()
    elif report["status"] == "violated" and report.get("counterexample"):
        yield "violated", Box(sketch, report, solution).refute_counterexample()
