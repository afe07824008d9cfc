"""Redraws the pictures in docs/. Usage: pictures.py PROGRAM EXAMPLES DOCS"""
import sys
import time
from pathlib import Path

import scenes
from driver import SOLUTIONS_TAB, TOLERANCES_TAB, Window, at, play_button
from PIL import ImageGrab

PROGRAM, EXAMPLES, DOCS = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
ASIDE = (640, 785)


def picture(name: str) -> None:
    time.sleep(1)
    ImageGrab.grab().convert("RGB").quantize(128, dither=0).save(DOCS / "pictures" / f"{name}.png", optimize=True)


with Window(PROGRAM, None) as window:
    window.keys("ctrl+n")
    scenes.draw_plate(window, picture)
    window.click(at(50, -5.4), count=2)
    window.type("width = 120 +-0.2\n")
    window.keys("Escape", "Home")
    window.hover(ASIDE)
    picture("plate")

with Window(PROGRAM, None) as window:
    window.keys("ctrl+n")
    scenes.over_constrain(window)
    window.hover(ASIDE)
    picture("conflict")

with Window(PROGRAM, None) as window:
    window.keys("ctrl+n")
    scenes.draw_four_bar(window)
    window.click(at(30, 70), play_button(1))
    window.hover(ASIDE)
    time.sleep(4.2)
    picture("four-bar")
    window.keys("Escape", "Escape")
    window.click(TOLERANCES_TAB)
    time.sleep(2)
    window.drag((1102, 238), (1135, 238))
    window.hover(ASIDE)
    time.sleep(4)
    picture("tolerances")

with Window(PROGRAM, EXAMPLES / "jansen.trammel") as window:
    window.click(SOLUTIONS_TAB)
    window.hover(ASIDE)
    picture("window")
