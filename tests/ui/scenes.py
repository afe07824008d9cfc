"""What a new user does, step by step. The tests check the results, and the tutorial's pictures come from the same steps."""
from collections.abc import Callable

from driver import Window, at

Pause = Callable[[str], None]


def carry_on(name: str) -> None:
    """For when no pictures are wanted."""


def place_hole(window: Window, x: float, edge: float) -> None:
    window.keys("c")
    window.click(at(x, 30))
    window.type("12\n")
    window.keys("d")
    window.click(at(x, 30), at(edge, 15), at((x + edge) / 2, 70))
    window.type("20\n")


def draw_plate(window: Window, pause: Pause = carry_on) -> None:
    """100 by 60, with four fillets and two holes, fully constrained."""
    window.keys("b")
    window.click(at(0, 0))
    window.hover(at(70, 45))
    window.type("100\t60")
    pause("rectangle")
    window.type("\n")
    window.keys("shift+f")
    window.type("8")
    window.click(at(0, 0), at(100, 0), at(100, 60), at(0, 60))
    place_hole(window, 20, 0)
    place_hole(window, 80, 100)
    window.click(at(20, 30), at(35, 0), at(-14, 15))
    window.type("d2 / 2\n")
    window.keys("s")
    window.select(at(20, 30), at(80, 30))
    pause("offers")
    window.keys("h")


def draw_four_bar(window: Window) -> None:
    """A crank of 20 at 60 degrees, and a coupler whose third corner is at (30, 70)."""
    window.keys("r")
    window.click(at(0, 0))
    window.hover(at(12, 12))
    window.type("20\t60\n")
    window.click(at(65, 45), at(70, 0))
    window.keys("Escape")
    window.click(at(10, 17.3), at(30, 70), at(65, 45))
    window.keys("s")
    window.click(at(70, 0))
    window.keys("f")


def over_constrain(window: Window) -> None:
    """A rectangle of 80 by 50 whose sides are then made equal."""
    window.keys("b")
    window.click(at(0, 0))
    window.hover(at(70, 45))
    window.type("80\t50\n")
    window.keys("s")
    window.select(at(20, 0), at(80, 15))
    window.keys("q")
