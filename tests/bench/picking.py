"""Tabulates the searches for the intended solution, and plots them.

usage: picking.py BENCH-PROGRAM SUITE-FOLDER PLOT.png
"""

import sys
from collections.abc import Sequence
from statistics import mean, stdev
from typing import Any

from matplotlib.figure import Figure
from scipy.stats import ttest_rel
from tables import heading, ms, numbers, row

PROGRAM, SUITE, PLOT = sys.argv[1:]


def spread(weights: Sequence[float]) -> str:
    return f"{mean(weights):.1f} ± {stdev(weights):.1f}"


def paper(axes: Any) -> None:
    runs = numbers(PROGRAM, "paper")
    problems = {int(n): list(zip(*(r[1:] for r in runs if r[0] == n))) for n in sorted({r[0] for r in runs})}
    heading("signs", "GA", "CHC", "t", "p", "CHC after 30 generations", "its evaluations", "p", "GA's last generation")
    for signs, (ga, last, chc, evaluations, brief) in problems.items():
        t, p = ttest_rel(chc, ga)
        row(signs, spread(ga), spread(chc), f"{t:.1f}", f"{p:.1g}",
            spread(brief), f"{mean(evaluations):.0f}", f"{ttest_rel(brief, ga)[1]:.1g}", f"{mean(last):.1f}")
        gain = [a - b for a, b in zip(chc, ga)]
        axes.bar(signs, mean(gain), 1.4, yerr=1.98 * stdev(gain) / len(gain) ** 0.5, color="C0")
    axes.set_xticks(list(problems))
    axes.set(title="CHC less the GA, at equal evaluations", xlabel="signs", ylabel="mean weight, with 95% intervals")


def anytime(axes: Any) -> None:
    heading("signs", "seconds", "drawn", "CHC", "`auto`, 1 thread", "`auto`, 2 threads", "runs below CHC, of 6")
    runs = numbers(PROGRAM, "anytime")
    groups = sorted({(r[0], r[2]) for r in runs})
    for place, (signs, seconds) in enumerate(groups):
        group = [r[3:] for r in runs if (r[0], r[2]) == (signs, seconds)]
        means = [mean(column) for column in zip(*group)]
        below = " and ".join(str(sum(r[k] < r[1] for r in group)) for k in (2, 3))
        row(int(signs), seconds, *(f"{m:.0f}" for m in means), below)
        for k, name in (1, "CHC"), (2, "auto"):
            gain = 100 * (means[k] / means[0] - 1)
            axes.bar(place + 0.4 * k - 0.6, gain, 0.4, color=f"C{k - 1}", label=None if place else name)
    axes.set_xticks(range(len(groups)), [f"{signs:.0f}\n{seconds:g} s" for signs, seconds in groups])
    axes.set(title="At equal time, on one thread", xlabel="signs", ylabel="weight above the drawing's, %")
    axes.legend()


def speed() -> None:
    heading("20 signs", "proof", "every branch", "ratio", "every branch, in lanes")
    proofs = numbers(PROGRAM, "proof", f"{SUITE}/cases/pick/contested-20.trammel")
    for seed, (proof, every, lanes) in enumerate(proofs):
        row(f"seed {seed}" if seed else "`contested-20`", ms(proof), ms(every), f"{every / proof:.0f}x", ms(lanes))
    heading("signs", "scalar, µs a branch", "portable", "AVX2", "AVX-512")
    for signs, scalar, *kernels in numbers(PROGRAM, "lanes"):
        row(int(signs), f"{scalar * 1e6:.3g}", *(f"{scalar / k:.0f}x" if k < 1 else "n/a" for k in kernels))
    heading("sketch", "with predicates", "without", "ratio")
    [[preferred, plain]] = numbers(PROGRAM, "planted", f"{SUITE}/cases/pick/planted-1000.trammel")
    row("`planted-1000`", ms(preferred), ms(plain), f"{preferred / plain:.1f}x")


figure = Figure(figsize=(9, 3.2), layout="constrained")
left, right = figure.subplots(1, 2)
paper(left)
anytime(right)
speed()
figure.savefig(PLOT, dpi=100, metadata={"Software": None})
