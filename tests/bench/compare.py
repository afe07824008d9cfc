"""Times Trammel beside SolveSpace's solver, and against itself at growing sizes.

usage: compare.py BENCH-PROGRAM SUITE-FOLDER
"""

import json
import subprocess
import sys
import xml.etree.ElementTree as ET
from pathlib import Path

from tables import heading, row

PROGRAM, SUITE = sys.argv[1], Path(sys.argv[2])


def ours(*arguments: object) -> tuple[float, int]:
    """Seconds, and peak memory in kB."""
    seconds, memory = subprocess.check_output([PROGRAM, *map(str, arguments)], text=True).split()
    return float(seconds), int(memory)


def theirs(path: Path, *edits: str) -> dict[str, float]:
    report: dict[str, float] = json.loads(subprocess.check_output([SUITE / "acceptance/solvespace.py", path, *edits]))
    if str(report["status"]) != "solved":
        sys.exit(f"SolveSpace did not solve {path}")
    return report


def versus(work: str, mine: float, peer: float, target: int) -> None:
    row(work, f"{mine * 1e3:.3g} ms", f"{peer * 1e3:.4g} ms", f"{peer / mine:.0f}x", f"{target}x")


def against_solvespace() -> None:
    heading("work", "Trammel", "SolveSpace", "ratio", "target")
    for name, target in ("core/ponts", 2), ("drafting/sierpinski-366", 10):
        path = SUITE / f"cases/{name}.trammel"
        versus(f"solve `{path.stem}`", ours("solve", path)[0], theirs(path)["seconds"], target)
    path = SUITE / "cases/drafting/strip-1000.trammel"
    rod = ET.parse(path).findall("rod")[0].attrib
    peer = theirs(path, f"{rod['id']}={float(rod['value']) * 1.01}")
    versus(f"solve `{path.stem}`", ours("solve", path)[0], peer["seconds"], 100)
    versus("edit its first rod by 1%", ours("edit", path, rod["id"])[0], peer["edit_seconds"], 1000)
    loose = Path(PROGRAM).with_name("loose-strip.trammel")
    loose.write_text("".join(line for line in path.open() if f'id="{rod["id"]}"' not in line))
    versus("drag its far end, with that rod removed", ours("drag", loose, "P999")[0], peer["edit_seconds"], 1000)


def growth() -> None:
    heading("sketch", "1,000 points", "10,000", "100,000", "time for each 10x", "memory for each 10x")
    for name in "truss", "rectangles", "squares":
        runs = [min(ours(name, points) for _ in range(5)) for points in (1000, 10000, 100000)]
        ratios = [", ".join(f"{b[k] / a[k]:.1f}x" for a, b in zip(runs, runs[1:])) for k in (0, 1)]
        row(name, *(f"{seconds * 1e3:.3g} ms, {memory / 1024:.0f} MB" for seconds, memory in runs), *ratios)


def shape() -> None:
    heading("fillets", "solve", "count, with the shape kept", "ratio", "growth of the count")
    before = 0.0
    for fillets in 100, 1000, 10000:
        runs = [(ours("comb", fillets)[0], ours("count", fillets)[0]) for _ in range(7)]
        solve, count = (min(run[k] for run in runs) for k in (0, 1))
        row(f"{fillets:,}", f"{solve * 1e3:.3g} ms", f"{count * 1e3:.3g} ms", f"{count / solve:.1f}x",
            f"{count / before:.1f}x" if before else "")
        before = count


against_solvespace()
growth()
shape()
