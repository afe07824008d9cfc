"""Asks the command line about one sketch and judges the answers; shrinks a sketch that shows a fault."""

import json
import os
import subprocess
import tempfile
from collections import Counter
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

import boxes
import claims

TIME_LIMIT = os.environ.get("TRM_TIME_LIMIT", "1")
HANG_SECONDS = 60
MOST_LISTED = 300


@dataclass
class Fault:
    question: str
    claim: str
    refutation: str


class Broken(Exception):
    """The program crashed, hung or refused a sketch."""


def ask(sketch, *words):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "sketch.trammel"
        path.write_text(sketch.text())
        command = [os.environ["TRM_CLI"], words[0], path, *words[1:], "--json", "--time-limit", TIME_LIMIT]
        try:
            done = subprocess.run(command + ["--threads", "1"], capture_output=True, text=True, timeout=HANG_SECONDS)
        except subprocess.TimeoutExpired:
            raise Broken("it does not heed the time limit") from None
    if done.returncode == 2 and "--set" in words and "cannot be" in done.stderr:
        return {}  # a dimension that follows the new value is out of its range
    if done.returncode not in (0, 1, 3) or "Sanitizer" in done.stderr or "runtime error" in done.stderr:
        raise Broken(f"exit {done.returncode}: {done.stderr[:2000]}")
    try:
        return json.loads(done.stdout, parse_int=float)
    except ValueError:
        raise Broken(f"no JSON: {done.stderr[:2000]}") from None


def toleranced(sketch):
    return [item for item in sketch.items if "plus" in item.says]


def questions(sketch, seed):
    """Each is a command line without its file. The rarer ones take turns."""
    asked = ["solve", f"solve --all --limit {MOST_LISTED}", "check"]
    if seed % 7 == 0:
        asked.append(f"solve --all --limit {MOST_LISTED} --strategy ibb-c")
    for item in toleranced(sketch)[:1]:
        asked.append("tolerance --samples 10")
        asked += [f"tolerance --samples 10 --extend {item.id}"] * (seed % 3 == 0)
        asked += ["tolerance --samples 10 --maximize"] * (seed % 15 == 1)
        asked += [f"solve --set {item.id}={float(item.says['value']) * 1.25 + 0.5:.6g}"] * (seed % 3 == 2)
    return asked


class Trial:
    def __init__(self, sketch):
        self.sketch, self.reports = sketch, {}
        self.judged = Counter()

    def report(self, question):
        if question not in self.reports:
            self.reports[question] = ask(self.sketch, *question.split())
        return self.reports[question]

    def verdicts(self, question):
        sketch, words = self.sketch, question.split()
        if words[0] == "tolerance":
            nominal = self.report("solve").get("solutions")
            return boxes.judge_box(sketch, self.report(question), nominal[0]) if nominal else []
        report = self.report(question)
        if "--set" in words:
            name, value = words[-1].split("=")
            return claims.judge_certified(sketch.with_item(sketch.by_id[name].changed(value=value)), report)
        judge = claims.judge_conflicts if words[0] == "check" else claims.judge_list if "--all" in words else \
            claims.judge_pick
        return judge(sketch, report)

    def faults(self, question):
        try:
            reasons = claims.judge_reason(self.report(question))
            for claim, refutation in chain(self.verdicts(question), reasons):
                self.judged[claim] += 1
                if refutation:
                    yield Fault(question, claim, refutation)
                    return
        except Broken as error:
            yield Fault(question, "answer", str(error))


def simpler(sketch):
    """Sketches with one thing less."""
    for item in reversed(sketch.items):
        yield item.id, sketch.without(item.id)
    for item in sketch.items:
        if "plus" in item.says:
            yield item.id + " tolerance", sketch.with_item(item.changed(plus=None, minus=None))
        if item.id in sketch.witness and item.id not in sketch.fixed:
            keys = ("x", "y") if item.kind == "point" else ("radius",)
            drawn = item.changed(**{key: f"{value:.13g}" for key, value in zip(keys, sketch.witness[item.id])})
            if drawn != item:
                yield item.id + " drawing", sketch.with_item(drawn)
            if item.kind == "point":
                yield item.id + " fixed", sketch.with_item(drawn.changed(fixed="true"))


def shrunk(sketch, still_shows):
    """A sketch of which `still_shows` is true, and from which no one thing can be taken."""
    tried, has_shrunk = set(), False
    while True:
        change, candidate = next((pair for pair in simpler(sketch) if pair[0] not in tried), (None, None))
        if not change and not has_shrunk:
            return sketch
        if not change:
            tried, has_shrunk = set(), False
            continue
        tried.add(change)
        if candidate.of_kind("point") and still_shows(candidate):
            sketch, has_shrunk = candidate, True


def shrunk_fault(sketch, fault):
    def shown(candidate):
        if any(word.split("=")[0] not in [item.id for item in toleranced(candidate)]
               for flag, word in zip(words, words[1:]) if flag in ("--extend", "--set")):
            return None
        return next((found for found in Trial(candidate).faults(fault.question) if found.claim == fault.claim), None)

    words = fault.question.split()
    small = shrunk(sketch, shown)
    return small, shown(small) or fault
