"""Each check passes the solver's own answer, and refutes that answer once it is falsified."""

import copy
import os
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import boxes
import claims
import grow
import trial
from newton import System
from sketch import read

BASE = """<point id="A" x="0" y="0" fixed="true"/><point id="B" x="8" y="0" fixed="true"/>
  <point id="C" x="4" y="3"/><rod id="a" of="A C" value="5" minus="0.1" plus="0.1"/>"""


def sketch_of(text):
    return read(f"<sketch>{text}</sketch>")


def triangle(more=""):
    return sketch_of(BASE + '<rod id="b" of="B C" value="5"/><measure id="h" value="y(C)"/>' + more)


def above(attributes):
    return f'<prefer><side id="above" of="C A B" side="left" {attributes}/></prefer>'


def flat(length):
    """Two rods in a row: a double root, if the second is 3 long."""
    return sketch_of(BASE.replace('x="4" y="3"', 'x="5" y="0"') + f'<rod id="b" of="B C" value="{length}"/>')


def certificate(x, y):
    points = {"A": [0, 0], "B": [8, 0], "C": [x, y]}
    return {"held": [], "solutions": [{"certified": True, "width": 1e-14, "points": points, "radii": {}}]}


class Case(unittest.TestCase):
    def setUp(self):
        self.enterContext(mock.patch.object(trial, "TIME_LIMIT", "50"))

    def assert_passes(self, verdicts):
        self.assertEqual({refutation for _, refutation in verdicts}, {None})

    def assert_refuted(self, verdicts, words):
        self.assertRegex(" ".join(refutation or "" for _, refutation in verdicts), words)

    def answer(self, judge, sketch, *words):
        report = trial.ask(sketch, *words)
        self.assert_passes(judge(sketch, report))
        return report


class SolveTest(Case):
    def test_no_solution(self):
        report = self.answer(claims.judge_no_solution, flat(2), "solve")
        self.assert_passes(claims.judge_no_solution(flat("3 - 1e-18"), report))
        self.assert_refuted(claims.judge_no_solution(flat(3), report), "C=5 .* is one")

    def test_an_undecided_answer_without_a_reason(self):
        report = trial.ask(triangle(), "solve", "--all", "--limit", "1")
        self.assert_passes(claims.judge_reason(report))
        del report["reason"]
        self.assert_refuted(claims.judge_reason(report), "not said why")

    def test_conflict(self):
        report = self.answer(claims.judge_conflicts, flat(2), "check")
        self.assert_refuted(claims.judge_conflicts(triangle(), report), "are met")
        report["conflicts"][0].remove("a")
        self.assert_refuted(claims.judge_conflicts(flat(2), report), "are met")

    def test_a_list_without_the_witness_or_its_mirror_image(self):
        whole = self.answer(claims.judge_complete, triangle(), "solve", "--all")
        for kept in whole["solutions"]:
            self.assert_refuted(claims.judge_complete(triangle(), {**whole, "solutions": [kept]}),
                                f"C.y={-kept['points']['C'][1]:.0f} is not listed")

    def test_a_short_list_of_a_floating_sketch(self):
        sketch = read(triangle('<rod id="c" of="A B" value="8"/>').text().replace(' fixed="true"', ""))
        report = self.answer(claims.judge_complete, sketch, "solve", "--all")
        report["solutions"].pop()
        self.assert_refuted(claims.judge_complete(sketch, report), "not listed")

    def test_a_solution_listed_twice(self):
        report = self.answer(claims.judge_distinct, triangle(), "solve", "--all")
        report["solutions"].append(report["solutions"][0])
        self.assert_refuted(claims.judge_distinct(triangle(), report), "twice")

    def test_a_certificate_that_is_off_by_a_hair(self):
        report = self.answer(claims.judge_certified, triangle(), "solve")
        report["solutions"][0]["points"]["C"][1] += 1e-12
        self.assert_refuted(claims.judge_certified(triangle(), report), "the solution is 1e-12 from")

    def test_a_certificate_with_a_wrong_measure(self):
        report = self.answer(claims.judge_certified, triangle(), "solve")
        report["solutions"][0]["measures"]["h"] = 3.001
        self.assert_refuted(claims.judge_certified(triangle(), report), "h is 3.0, not")

    def test_a_certificate_for_a_double_root_that_is_not_there(self):
        self.assert_passes(claims.judge_certified(flat(3), certificate(5, 0)))
        self.assert_refuted(claims.judge_certified(flat("3 - 1e-18"), certificate(5, 0)), "no solution is at")

    def test_a_certificate_on_a_continuum(self):
        self.assert_refuted(claims.judge_certified(sketch_of(BASE), certificate(4, 3)), "continuum")

    def test_a_certificate_for_a_line_of_no_length(self):
        sketch = sketch_of(BASE.replace('"5"', '"8"') + '<line id="L" of="B C"/><horizontal id="h" of="A C"/>')
        self.assert_refuted(claims.judge_certified(sketch, certificate(8, 0)), "no size")

    def test_a_certificate_that_fails_a_required_predicate(self):
        sketch = triangle(above('required="true"'))
        report = self.answer(claims.judge_certified, sketch, "solve")
        report["solutions"][0]["points"]["C"][1] = -3
        self.assert_refuted(claims.judge_certified(sketch, report), "required above is false")

    def test_optimal(self):
        sketch = triangle(above('weight="2"'))
        report = self.answer(claims.judge_optimal, sketch, "solve")
        report["solutions"][0]["points"]["C"][1] = -3
        self.assert_refuted(claims.judge_certified(sketch, report), "counted as fulfilled")
        report["solutions"][0]["unfulfilled"] = ["above"]
        self.assert_refuted(claims.judge_optimal(sketch, report), "C.y=3 weighs more")


class BoxTest(Case):
    def setUp(self):
        super().setUp()
        self.sketch = triangle('<prefer><holds id="high" value="x(C) &gt; 3.7"/></prefer>')
        self.solution = trial.ask(self.sketch, "solve")["solutions"][0]
        self.report = self.answer(self.judge, self.sketch, "tolerance")

    def judge(self, sketch, report):
        return boxes.judge_box(sketch, report, self.solution)

    def widened(self, low, high):
        report = copy.deepcopy(self.report)
        report["parameters"]["a"]["range"], report["measures"]["h"]["range"] = [low, high], [None, None]
        return report

    def test_a_range_that_is_too_narrow(self):
        self.report["measures"]["h"]["range"][1] -= 0.001
        self.assert_refuted(self.judge(self.sketch, self.report), "h is 3.08")

    def test_a_requirement_that_fails(self):
        stricter = self.sketch.with_item(self.sketch.by_id["h"].changed(min="2.95"))
        self.assert_refuted(self.judge(stricter, self.report), "h is 2.91")

    def test_a_predicate_that_turns_false(self):
        self.assert_refuted(self.judge(self.sketch, self.widened(4, 5)), "high is false")

    def test_a_box_in_which_rods_do_not_meet(self):
        self.assert_passes(self.judge(self.sketch, self.widened(5, 12)))
        self.assert_refuted(self.judge(self.sketch, self.widened(5, 14)), "there is no solution")

    def test_a_line_that_passes_through_no_length(self):
        sketch = sketch_of("""<point id="A" x="0" y="0" fixed="true"/><point id="B" x="1" y="0"/><line id="L" of="A B"/>
          <horizontal id="h" of="L"/><dx id="a" of="A B" value="1" minus="0.5" plus="0.5"/>""")
        self.solution = trial.ask(sketch, "solve")["solutions"][0]
        report = self.answer(self.judge, sketch, "tolerance")
        report["parameters"]["a"]["range"][0] = -0.5
        self.assert_refuted(self.judge(sketch, report), "L has passed through no size")

    def test_a_counterexample_that_is_none(self):
        self.report.update(status="violated", counterexample={"a": 4.0})
        self.assert_passes(self.judge(self.sketch, self.report))
        self.report["counterexample"] = {"a": 4.9}
        self.assert_refuted(self.judge(self.sketch, self.report), "nothing fails")


class TrialTest(Case):
    def test_a_crash_and_a_hang(self):
        program = Path(self.enterContext(tempfile.TemporaryDirectory())) / "program"
        self.enterContext(mock.patch.dict(os.environ, TRM_CLI=str(program)))
        for script, patience, words in ("kill -KILL $$", 60, "exit -9"), ("exec sleep 60", 0.1, "time limit"):
            program.write_text(f"#!/bin/sh\n{script}\n")
            program.chmod(0o700)
            with mock.patch.object(trial, "HANG_SECONDS", patience):
                self.assertIn(words, next(trial.Trial(triangle()).faults("solve")).refutation)

    def test_shrinking_keeps_only_what_is_needed(self):
        small = trial.shrunk(triangle(above('weight="2"')), lambda sketch: "b" in sketch.by_id)
        self.assertEqual([item.id for item in small.items], ["B", "C", "b"])

    def test_witnesses_are_solutions_and_every_kind_is_grown(self):
        sketches = [grow.grown(seed) for seed in range(150)]
        kinds = {item.kind for sketch in sketches for item in sketch.items}
        self.assertLessEqual({*grow.RELATIONS, *grow.DIMENSIONS, "equation", "rod", "circle", "arc", "ellipse", "side",
                              "apart", "near", "holds"}, kinds)
        solved = [system.polished(system.column(system.sketch.witness)) is not None for system in map(System, sketches)]
        self.assertGreater(sum(solved), 100)


unittest.main()
