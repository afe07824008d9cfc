"""Judges a range of seeds, or some files. Saves each fault shrunk, and tallies undecided answers on the grid.

TRM_CLI=build/app/trammel-cli /usr/bin/python3 tests/soundness/campaign.py --first 0 --seeds 1000 --save FOLDER"""

import argparse
import re
import sys
from collections import Counter, defaultdict
from pathlib import Path

from grow import grown
from sketch import read
from solutions import Solutions
from trial import MOST_LISTED, Trial, questions, shrunk_fault
from witness import is_on_grid


def doubts(trial):
    """Why answers were undecided, where the witness is an exact solution."""
    system = Solutions(trial.sketch).system
    if system.polished(system.column(trial.sketch.witness)) is None:
        return
    yield "(sketches with an exact witness)"
    for question, report in trial.reports.items():
        why = report.get("reason", "").split(". ")[0]
        if question == "solve":
            if not report.get("solutions") and report["status"] != "no-solution":
                yield f"nothing found: {why}"
            yield from (f"not certified: {s['doubt']}" for s in report.get("solutions", []) if not s["certified"])
        elif question.endswith(str(MOST_LISTED)) and not report.get("complete") and report.get("count") != MOST_LISTED:
            yield f"count incomplete: {why}"
        elif question == "tolerance --samples 10" and report["status"] in ("unknown", "incomplete"):
            yield f"box {report['status']}: {why}"


class Campaign:
    def __init__(self, folder=None, shrinks=True):
        self.folder, self.shrinks = folder, shrinks
        self.sketches, self.judged, self.undecided, self.faults = 0, Counter(), defaultdict(list), []

    def judge(self, name, sketch, asked, tallies_doubts=True):
        trial = Trial(sketch)
        fault = next((fault for question in asked for fault in trial.faults(question)), None)
        self.sketches += 1
        self.judged += trial.judged
        for doubt in doubts(trial) if tallies_doubts else []:
            self.undecided[re.sub(r"\b[A-Za-z]\d+\b", "X", doubt)].append(name)
        if not fault:
            return
        small, fault = shrunk_fault(sketch, fault) if self.shrinks else (sketch, fault)
        self.faults.append(f"{name}: {fault.question}: {fault.claim}: {fault.refutation}")
        print(self.faults[-1], flush=True)
        if self.folder:
            (self.folder / f"{fault.claim}-{name}.trammel").write_text(small.text())
        else:
            print(small.text())

    def judge_seed(self, seed):
        sketch = grown(seed)
        self.judge(seed, sketch, questions(sketch, seed), is_on_grid(seed))

    def summary(self):
        lines = [f"{self.sketches} sketches, {self.judged.total()} claims, {len(self.faults)} refuted",
                 ", ".join(f"{count} {claim}" for claim, count in self.judged.most_common())]
        for doubt, names in sorted(self.undecided.items(), key=lambda entry: -len(entry[1])):
            lines.append(f"{len(names):6} {doubt}; as in {' '.join(map(str, names[:8]))}")
        return "\n".join(lines)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="sketches that were saved, to judge instead of seeds")
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--seeds", type=int, default=100)
    parser.add_argument("--save", type=Path, help="a folder for the sketches that show faults")
    parser.add_argument("--whole", action="store_true", help="do not shrink them")
    options = parser.parse_args()
    campaign = Campaign(options.save, not options.whole)
    for path in options.files:
        sketch = read(path.read_text())
        campaign.judge(path.stem, sketch, dict.fromkeys(questions(sketch, 0) + questions(sketch, 1)))
    for seed in range(options.first, options.first + options.seeds * (not options.files)):
        campaign.judge_seed(seed)
    print(campaign.summary())
    return bool(campaign.faults)


if __name__ == "__main__":
    sys.exit(main())
