"""Prints the tables on Minibex systems in docs/performance.md. Usage: systems.py CLI SUITE [SECONDS]"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

CLI, SUITE = sys.argv[1], Path(sys.argv[2])
LIMIT = sys.argv[3] if len(sys.argv) > 3 else "10"
PAPER = ["sierp3geo", "ponts-eq", "ponts-geo", "tangenteq", "tangentgeo", "star", "tetra"]
HARD = ["mechanism", "chair"]
VARIANTS = {
    "global": "--strategy global",
    "IBB a": "--strategy ibb-a",
    "IBB b": "--strategy ibb-b",
    "c, BT": "--strategy ibb-c --backtracking bt",
    "c, BT+": "--strategy ibb-c --backtracking bt+",
    "c, GBJ": "--strategy ibb-c --backtracking gbj",
    "c, GPB": "--strategy ibb-c --backtracking gpb",
    "c, IBF": "--strategy ibb-c --filtering ibf",
    "c, IBF+": "--strategy ibb-c --filtering ibf+",
    "auto": "",
}


class Run(NamedTuple):
    seconds: float
    bisections: int
    block_solves: int


def solve(path: Path, options: str = "", threads: int = 1, limit: str = LIMIT) -> Run | None:
    """None stands for a search that did not finish."""
    command = [CLI, "solve", str(path), "--count", "--json", "--threads", str(threads), "--time-limit", limit]
    report = json.loads(subprocess.run(command + options.split(), capture_output=True).stdout)
    return Run(*(report["stats"][key] for key in Run._fields)) if report["complete"] else None


def best_seconds(path: Path, options: str = "", threads: int = 1) -> float:
    return min(run.seconds if (run := solve(path, options, threads, "60")) else float("inf") for _ in range(3))


def ibex_seconds(path: Path) -> float | None:
    """None stands for running out of time. A failure must not pass for that."""
    with tempfile.TemporaryDirectory() as folder:
        command = ["ibexsolve", "--eps-min=1e-8", "-t", LIMIT, "-o", f"{folder}/out.cov", str(path)]
        run = subprocess.run(command, capture_output=True, text=True)
    used = re.search(r"cpu time used:\s*([\d.e+-]+)", run.stdout)
    if not used:
        sys.exit(f"ibexsolve failed on {path.name}: {run.stderr.strip()}")
    return float(used[1]) if float(used[1]) < float(LIMIT) else None


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_head(*cells: str) -> None:
    print()
    print_row(*cells)
    print_row("---", *["---:"] * (len(cells) - 1))


def compare(paths: list[Path]) -> None:
    print_head("system", "ms", "against Ibex", "against `global`", "against `portable`")
    gains = []
    for path in paths:
        ours = best_seconds(path)
        whole = solve(path, VARIANTS["global"])
        against_ibex = "not run"
        if shutil.which("ibexsolve"):
            ibex = ibex_seconds(path)
            gains.append((ibex or float(LIMIT)) / ours)
            against_ibex = f"{ibex / ours:.1f}x" if ibex else f"> {float(LIMIT) / ours:.0f}x"
        against_global = f"{whole.seconds / ours:.1f}x" if whole else f"> {float(LIMIT) / ours:.0f}x"
        against_portable = f"{best_seconds(path, '--kernel portable') / ours:.1f}x"
        print_row(path.stem, f"{ours * 1e3:.1f}", against_ibex, against_global, against_portable)
    if gains:
        print_row("geometric mean, at least", "", f"{geometric_mean(gains):.1f}x", "", "")


def compare_variants(paths: list[Path]) -> None:
    print_head("ms / bisections / block solves", *(path.stem for path in paths))
    for name, options in VARIANTS.items():
        runs = [solve(path, options) for path in paths]
        cells = [f"{r.seconds * 1e3:.1f} / {r.bisections} / {r.block_solves}" if r else "unfinished" for r in runs]
        print_row(name, *cells)


def compare_threads(path: Path) -> None:
    print_head("system", "one thread, s", "two threads, s", "gain")
    one, two = (best_seconds(path, threads=threads) for threads in (1, 2))
    assert max(one, two) < float("inf"), "a search did not finish"
    print_row(path.stem, f"{one:.2f}", f"{two:.2f}", f"{one / two:.2f}x")


corpus = {path.stem: path for path in sorted((SUITE / "corpus/minibex").iterdir()) if path.suffix != ".md"}
compare([corpus[name] for name in PAPER])
compare([corpus[name] for name in HARD])
compare([path for name, path in corpus.items() if name not in PAPER + HARD])
compare_variants([corpus[name] for name in ("ponts-geo", "tangenteq", "star", "mechanism")])
compare_threads(SUITE / "cases/ibb/dietmaier.bch")
