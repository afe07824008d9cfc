"""A part keeps its shape: its solutions, its safe ranges and its outline, from an empty window."""
import scenes
from driver import wait_for
from journey import Journey, main

MARK_RED, OPEN_YELLOW = (191, 28, 41), (204, 148, 10)


class Parts(Journey):
    def start(self):
        window = self.enterContext(self.launch())
        window.keys("ctrl+n")
        window.find("canvas")
        return window

    def test_the_tutorials_plate_has_one_solution_and_its_hole_stops_at_the_edge(self):
        window = self.start()
        scenes.draw_plate(window)
        window.wait_for_text("1 closed outline with 2 holes")
        window.click("Solutions")
        window.wait_for_text("certified · one solution")
        wait_for("its picture", lambda: len(window.rows("Solutions")) == 1)
        window.click("Keep the Shape")
        window.wait_for_text("of 8192")
        self.assertIsNone(window.sketch().get("keep-shape"))
        window.keys("ctrl+z")
        window.wait_for_text("certified · one solution")
        self.assertEqual(window.count_pixels(MARK_RED), 0)
        scenes.hover_the_holes_limit(window)
        wait_for("the place of contact", lambda: window.count_pixels(MARK_RED))
        window.hover((50, 15))
        wait_for("the mark to go", lambda: not window.count_pixels(MARK_RED))

    def test_sees_an_outline_close_and_a_hole_cross_it(self):
        window = self.start()
        window.keys("l")
        window.click((0, 0), (80, 0), (80, 50), (0, 50))
        window.wait_for_text("Not closed · 2 open ends")
        self.assertEqual(window.count_pixels(OPEN_YELLOW), 0)
        window.keys("Escape")
        wait_for("the open ends", lambda: window.count_pixels(OPEN_YELLOW))
        window.click((0, 50), (0, 0))
        window.keys("c")
        window.click((30, 20))
        window.type("10\n")
        window.keys("s")
        window.wait_for_text("1 closed outline with 1 hole")
        self.assertEqual(window.count_pixels(OPEN_YELLOW), 0)
        window.drag((30, 20), (78, 20))
        window.wait_for_text("⌀10 now crosses the right edge")
        window.wait_for_text("2 crossings")
        wait_for("the crossings", lambda: window.count_pixels(MARK_RED))


main()
