"""Watching and steering the search for the intended solution."""

from driver import wait_for
from journey import Journey, main

CHART, LINE_BLUE = "The best weight so far, from the drawing's up to that of all predicates", (28, 112, 217)


class Searching(Journey):
    def test_each_method_is_charted_and_the_best_solution_stays(self):
        window = self.open_example("hoops")
        window.click("Solutions")
        window.wait_for_text("weight 15 of 21, proved best")
        wait_for("the chart", lambda: window.count_pixels(LINE_BLUE, window.find(CHART)))
        before = window.text()
        window.click("CHC")
        window.wait_for_text("CHC reached weight")
        window.click("GA")
        window.wait_for_text("The GA reached weight")
        self.assertTrue(window.shows("weight 15 of 21, proved best"))
        self.assertEqual(window.text(), before)

    def test_it_is_out_of_the_way_with_no_predicates(self):
        window = self.open_example("ponts")
        window.click("Solutions")
        window.wait_for_text("Predicates")
        self.assertFalse(window.shows("Search"))


main()
