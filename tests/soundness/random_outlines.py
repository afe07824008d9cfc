"""Keeping the shape of random parts agrees with polylines. TRM_SEEDS says how many to grow."""

import copy
import itertools
import os
import unittest
from collections import Counter
from functools import cache

from outlines import Part, Shape, TooClose, distance
from trial import ask

SEEDS = range(int(os.environ.get("TRM_SEEDS", 12)))
MOST_TRIED = 24  # of a part's solutions


@cache
def drawn(seed):
    part = Part(seed)
    return part, ask(part, "solve")["solutions"][0]


def places(solution):
    return tuple(round(x, 5) + 0.0 for place in solution["points"].values() for x in place)


class RandomOutlineTest(unittest.TestCase):
    def judge_each(self, judge):
        tally = Counter()
        for seed in SEEDS:
            with self.subTest(seed=seed):
                try:
                    judge(*drawn(seed), tally)
                except TooClose:
                    tally["too close"] += 1
        print(judge.__name__, dict(tally))
        return tally

    def list_agrees(self, part, reference, tally):
        every, kept = ask(part, "solve", "--all"), ask(part, "solve", "--all", "--keep-shape")
        listed = {places(solution) for solution in kept["solutions"]}
        if not (every["complete"] and kept["complete"]):
            tally["incomplete"] += 1
            return
        self.assertIn(places(reference), listed)
        self.assertLessEqual(listed, {places(solution) for solution in every["solutions"]})
        for solution in every["solutions"][::len(every["solutions"]) // MOST_TRIED + 1]:
            try:
                keeps = Shape(part, solution).keeps(Shape(part, reference))
            except TooClose:
                continue
            self.assertEqual(places(solution) in listed, keeps, solution["points"])
            tally["kept" if keeps else "lost"] += 1

    def extension_agrees(self, part, reference, tally):
        name = part.random.choice(list(part.sizes))
        report = ask(part, "tolerance", "--keep-shape", "--extend", name, "--samples", "1")
        if report["status"] != "holds":
            return
        found, nominal = report["parameters"][name], part.sizes[name]

        def keeps(value):
            moved = ask(part, "solve", "--set", f"{name}={value:.12g}").get("solutions")
            return Shape(part, moved[0]).keeps(Shape(part, reference)) if moved else None

        for end, culprit, failure in zip(found["range"], found["limited_by"], found["fails_at"]):
            if end is None or abs(end) > 100:
                continue
            for fraction in 0.4, 0.9:
                self.assertIsNot(keeps(nominal + fraction * (end - nominal)), False, (name, end, fraction))
                tally["safe"] += 1
            moved = failure and culprit in part.curves and ask(part, "solve", "--set", f"{name}={end:.12g}")
            if moved and moved.get("solutions"):
                shape = Shape(part, moved["solutions"][0])
                others = (other for other in part.curves
                          if other != culprit and Shape(part, reference).are_apart(culprit, other))
                self.assertTrue(any(shape.may_touch(culprit, other) for other in others), (name, end, culprit))
                tally["reached"] += 1

    def clearances_agree(self, part, reference, tally):
        pairs = list(itertools.combinations(part.curves, 2))
        measured = copy.copy(part)
        measured.lines = part.lines + [f"<measure id='{a}_{b}' value='clearance({a}, {b})'/>" for a, b in pairs]
        for solution in ask(measured, "solve", "--all", "--limit", "3")["solutions"]:
            lines = Shape(part, solution).lines
            for a, b in pairs:
                self.assertAlmostEqual(solution["measures"][f"{a}_{b}"], distance(lines[a], lines[b]), delta=0.03)
                tally["measured"] += 1

    def test_the_solutions_that_are_listed_are_those_that_keep_the_shape(self):
        tally = self.judge_each(self.list_agrees)
        self.assertGreater(min(tally["kept"], tally["lost"]), len(SEEDS))

    def test_a_safe_range_keeps_the_shape_and_ends_where_curves_touch(self):
        self.assertGreater(self.judge_each(self.extension_agrees)["safe"], len(SEEDS))

    def test_a_clearance_is_the_least_distance(self):
        self.assertGreater(self.judge_each(self.clearances_agree)["measured"], len(SEEDS))


unittest.main()
