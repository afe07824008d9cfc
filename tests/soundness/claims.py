"""Tries to refute what `solve` and `check` claim. A judge yields each claim's name with its refutation, or None."""

import itertools
import math

import numpy

from arithmetic import FINE, ROUGH
from meaning import Figure
from newton import System
from solutions import SAME_ROOT, Solutions, describe, is_at_a_cut, places_of, truth, weight, with_holds

MOST_CERTIFICATES = 12  # of one list
MOST_SINGULAR = 2  # of those, since each takes as long as all the rest


def held(sketch, report):
    return with_holds(sketch, report["held"], report["solutions"][0]) if report["held"] else sketch


def judge_no_solution(sketch, report):
    if report["status"] == "no-solution":
        yield "no-solution", next((f"{describe(sketch, x)} is one" for x in Solutions(sketch).exact()), None)


def judge_conflicts(sketch, report):
    for group, is_proved in zip(report.get("conflicts", []), report.get("conflicts_proved", [])):
        if is_proved:
            members = [item for item in sketch.constraints if item.id in group or item.kind == "arc"]
            yield "conflict", next((f"{group} are met by {describe(sketch, x)}"
                                    for x in Solutions(sketch, members).exact()), None)


def judge_complete(sketch, report):
    if not report.get("complete") or not report["solutions"] or report["continua"]:
        return
    known = Solutions(held(sketch, report))
    listed = [(known.system.column(places_of(solution)), solution["width"]) for solution in report["solutions"]]

    def is_missing(x):
        return all(abs(x - other).max(initial=0) > (math.inf if width is None else width) + SAME_ROOT * sketch.size
                   for other, width in listed)

    # The values of holds are only known to rounding, which is enough to make or unmake a singular solution.
    missing = (x for x in known.exact(is_missing) if not report["held"] or known.is_regular(x))
    yield "complete", next((f"{describe(sketch, x)} is not listed" for x in missing), None)


def refute_readings(figure, solution):
    sketch = figure.sketch
    if any(size < 1e-15 * sketch.size for size in figure.sizes()):
        return "a line or a radius has no size"
    for item in sketch.predicates:
        is_true = truth(figure, item)
        if is_true is False and "required" in item.says:
            return f"the required {item.id} is false"
        if is_true is False and item.id not in solution["unfulfilled"]:
            return f"{item.id} is false, but is counted as fulfilled"
    for item in sketch.of_kind("measure"):
        figure.legs, printed = [], solution["measures"][item.id]
        value = figure.evaluate(item.says["value"])
        if printed is None or any(abs(leg) < 1e-6 * sketch.size for leg in figure.legs):
            continue
        miss = abs(abs(value) - abs(printed) if is_at_a_cut(figure, item.says["value"]) else value - printed)
        if miss > 1e-6 * (1 + abs(value)):
            return f"{item.id} is {float(value)}, not {printed}"
    return None


def refute_certificate(sketch, report, solution, x):
    system = System(sketch)
    printed = system.column(places_of(solution))
    if x is None:
        return f"no solution is at {describe(sketch, printed)}"
    known = Solutions(with_holds(sketch, report["held"], solution))
    # A width is along each axis, and the judge goes to the nearest solution whether or not that keeps the holds.
    reach = solution["width"] * (math.sqrt(system.n) if report["held"] else 1)
    slack = 3e-16 * abs(printed).max(initial=sketch.size)
    distance = abs(x - printed).max(initial=0)
    if distance > reach + slack and (distance > reach + 1e-9 * sketch.size or
                                     not report["held"] and known.is_regular(x)):
        return f"the solution is {float(distance):.3g} from {describe(sketch, printed)}, past {solution['width']:.3g}"
    if known.is_on_continuum(x):
        return f"{describe(sketch, printed)} is on a continuum"
    return refute_readings(Figure(sketch, FINE, x), solution)


def judge_certified(sketch, report):
    system, singular = System(sketch), 0
    certified = [solution for solution in report.get("solutions", []) if solution["certified"]]
    for solution in certified[::len(certified) // MOST_CERTIFICATES + 1]:
        printed = system.column(places_of(solution))
        x = system.polished(printed)
        sizes = Figure(sketch, ROUGH, printed).doubtful_sizes()
        if x is None and any(size < SAME_ROOT * sketch.size for size in sizes):
            continue  # the residuals have a kink there, so Newton's failure shows nothing
        singular += x is None
        if x is not None or singular <= MOST_SINGULAR:
            yield "certified", refute_certificate(sketch, report, solution, system.refined(printed) if x is None else x)


def judge_distinct(sketch, report):
    certified = [(System(sketch).column(places_of(solution)), solution["width"])
                 for solution in report.get("solutions", [])[:200] if solution["certified"]]
    if len(certified) > 1:
        yield "distinct", next((f"{describe(sketch, a)} is listed twice"
                                for (a, first), (b, second) in itertools.combinations(certified, 2)
                                if abs(a - b).max(initial=0) <= max(first, second)), None)


def judge_optimal(sketch, report):
    if not sketch.predicates or not report.get("solutions") or not report["solutions"][0]["optimal"]:
        return
    solution, known = report["solutions"][0], Solutions(held(sketch, report))
    claimed = sum(float(item.says.get("weight", 1)) for item in sketch.predicates
                  if "required" not in item.says and item.id not in solution["unfulfilled"])
    picked = known.system.column(places_of(solution))

    def may_be_better(x):
        return numpy.abs(x - picked).max(initial=0) > SAME_ROOT * sketch.size and \
            weight(Figure(sketch, ROUGH, x), (True, None)) > claimed

    better = (x for x in known.exact(may_be_better) if weight(Figure(sketch, FINE, x), (True,)) > claimed and
              (not report["held"] or known.is_regular(x)))
    yield "optimal", next((f"{describe(sketch, x)} weighs more than {claimed}" for x in better), None)


def judge_reason(report):
    if report.get("status") in ("incomplete", "unknown"):
        yield "reason", None if report.get("reason") or report.get("message") else "undecided, but not said why"


def judge_list(sketch, report):
    for judge in judge_no_solution, judge_complete, judge_certified, judge_distinct:
        yield from judge(sketch, report)


def judge_pick(sketch, report):
    for judge in judge_no_solution, judge_complete, judge_certified, judge_optimal:
        yield from judge(sketch, report)
