"""Redraws the pictures in docs/. Usage: pictures.py PROBE EXAMPLES DOCS"""
import sys
import time
from pathlib import Path

import scenes
from driver import Window, wait_for

PROBE, EXAMPLES, DOCS = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])


def picture(name: str) -> None:
    window.settle()
    time.sleep(1)  # for what fades in or out
    shot = window.picture(window.main())
    shot.quantize(128, dither=0).save(DOCS / "pictures" / f"{name}.png", optimize=True)


def step_aside() -> None:
    window.hover(window.main().at(0.5, 0.99))


with Window(PROBE) as window:
    window.keys("ctrl+n")
    scenes.draw_plate(window, picture)
    window.click(window.label("d1"), count=2)
    window.type("width = 120 +-0.2\n")
    window.keys("Escape", "Home")
    step_aside()
    picture("plate")
    scenes.hover_the_holes_limit(window)
    picture("limit")

with Window(PROBE) as window:
    window.keys("ctrl+n")
    scenes.over_constrain(window)
    step_aside()
    picture("conflict")

with Window(PROBE) as window:
    window.keys("ctrl+n")
    scenes.draw_four_bar(window)
    scenes.play_four_bar(window)
    step_aside()
    wait_for("a whole turn", lambda: float(window.state("moved-value")) > 60 + 360)
    picture("four-bar")
    window.keys("Escape", "Escape")
    window.click("Tolerances")
    window.wait_for_text("Safe from")
    bar = window.find("Tolerance and safe range")
    window.drag(bar.at(0.55), bar.at(0.6))
    step_aside()
    window.settle()
    wait_for("the proofs", lambda: not any("stale" in widget.style for widget in window.main().walk()))
    time.sleep(2)  # for the finer ones
    picture("tolerances")

with Window(PROBE) as window:
    window.keys("ctrl+n")
    scenes.draw_shaft_in_housing(window)
    step_aside()
    wait_for("the finer proofs", lambda: window.shows("100000 samples") and window.shows("24.979999"))
    picture("shaft")

with Window(PROBE, EXAMPLES / "jansen.trammel") as window:
    window.click("Solutions")
    window.wait_for_text("Click one to take it")
    step_aside()
    picture("window")

with Window(PROBE, EXAMPLES / "ponts.trammel") as window:
    window.click("Solutions")
    window.wait_for_text("128 solutions")
    window.click("Narrow Down")
    window.wait_for_text("Where is L?")
    step_aside()
    picture("narrowing")
