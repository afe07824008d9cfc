"""What a new user does, step by step. Tests check the results, and the tutorial's pictures come from the same steps."""
from collections.abc import Callable

from driver import Window

Pause = Callable[[str], None]
PLAY = "Play, and trace the selected points"
FREEZE = "Freeze or thaw: Allocate and Maximize leave a frozen tolerance alone"


def carry_on(name: str) -> None:
    """For when no pictures are wanted."""


def place_hole(window: Window, x: float, edge: float) -> None:
    window.keys("c")
    window.click((x, 30))
    window.type("12\n")
    window.keys("d")
    window.click((x, 30), (edge, 15), ((x + edge) / 2, 70))
    window.type("20\n")


def draw_plate(window: Window, pause: Pause = carry_on) -> None:
    """100 by 60, with four fillets and two holes, fully constrained."""
    window.keys("b")
    window.click((0, 0))
    window.hover((70, 45))
    window.type("100\t60")
    pause("rectangle")
    window.type("\n")
    window.keys("shift+f")
    window.type("8")
    window.click((0, 0), (100, 0), (100, 60), (0, 60))
    place_hole(window, 20, 0)
    place_hole(window, 80, 100)
    window.click((20, 30), (35, 0), (-14, 15))
    window.type("d2 / 2\n")
    window.keys("s")
    window.select((20, 30), (80, 30))
    pause("applicable")
    window.click("Horizontal")


def hover_the_holes_limit(window: Window) -> None:
    """Of that plate: the first hole's diameter grows until it reaches the left edge."""
    window.click("Tolerances")
    window.hover("At 40, ⌀12 reaches the left edge")


def draw_four_bar(window: Window) -> None:
    """A crank of 20 at 60 degrees, and a coupler whose third corner is at (30, 70)."""
    window.keys("r")
    window.click((0, 0))
    window.hover((12, 12))
    window.type("20\t60\n")
    window.click((65, 45), (70, 0))
    window.keys("Escape")
    window.click((10, 17.3), (30, 70), (65, 45))
    window.keys("s")
    window.click((70, 0))
    window.keys("f")


def play_four_bar(window: Window) -> None:
    window.click((30, 70))
    window.click(window.row("Values", "d1").one(PLAY))


def over_constrain(window: Window) -> None:
    """A rectangle of 80 by 50 whose sides are then made equal."""
    window.keys("b")
    window.click((0, 0))
    window.hover((70, 45))
    window.type("80\t50\n")
    window.keys("s")
    window.select((20, 0), (80, 15))
    window.keys("q")


def draw_shaft_in_housing(window: Window) -> None:
    """A bore of 25 H7 in a housing of 40, a shaft of 24.96 ±0.03, and a gap that must be from 0.01 to 0.05."""
    window.keys("c")
    for diameter in "housing = 40", "bore = 25 H7", "shaft = 24.96 +-0.03":
        window.click((0, 0))
        window.hover((30, 30))
        window.type(f"={diameter}\n")
        window.keys("Escape", "c")
    window.click("Tolerances", "Add Requirement", (0, 12.5), (0, 12.5), (24, -24))
    window.type("gap = 0.01 to 0.05\n")
    window.keys("Escape", "Home")
    window.wait_for_text("Allocate tightens")


def allocate_to_the_shaft(window: Window) -> None:
    """The bore is reamed, and stays as it is."""
    window.click(window.row("Parameters", "bore").one(FREEZE))
    window.wait_for_text("25 H7 frozen")
    window.click("Allocate")
    window.wait_for_text("Proposed")
