"""Predicates and the plan on `ponts`, as a new user sees them."""

from driver import wait_for
from journey import Journey, main, places

C, H, J = (-2.596, 3.497), (1.502, 2.403), (-3.462, 2.996)
ON_B_I, LEFT_OF_IT, ON_ITS_SHADING = (-1.37, 1.78), (-2.2, 2), (-1.59, 1.6)
RED = (191, 28, 41)


class Predicates(Journey):
    def test_a_side_is_listed_as_seen_and_its_mark_lights_its_row(self):
        window = self.open_example("ponts")
        window.keys("alt+2", "w")
        window.click(C, ON_B_I, LEFT_OF_IT)
        window.keys("Escape")
        window.hover(ON_ITS_SHADING)
        wait_for("the lit row", lambda: "lit" in window.row("Predicates", "C left of B–I").children[0].style)

    def test_the_near_tool_takes_a_place_in_one_click(self):
        window = self.open_example("ponts")
        window.keys("n")
        window.click(J)
        wait_for("the places", lambda: int(window.state("places")) == 4)
        window.click((-0.9, 1.15))
        wait_for("the other place", lambda: abs(places(window.sketch())["J"] - (-0.95 + 1.12j)) < 0.05)

    def test_an_impossible_requirement_looks_unmet_and_has_a_way_out(self):
        window = self.open_example("ponts")
        window.keys("alt+2", "n")
        window.click(H, (1.5, 0.5), (1.9, 0.5), "Required")
        window.wait_for_text("No solution meets the required predicates")
        self.assertTrue(window.row("Predicates", "No solution meets this").all("Not Met"))
        wait_for("the note on the canvas", lambda: window.count_pixels(RED) > 1000)
        window.click("Make It Preferred")
        window.wait_for_text("0 of 1 met")

    def test_the_plan_is_told_in_sentences(self):
        window = self.open_example("ponts")
        window.click("Plan")
        window.wait_for_text("H is where the circle of 3 about B meets the circle of 4 about I, on the right")


main()
