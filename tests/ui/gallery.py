"""Choosing a solution by sight: groups, numbers and narrowing down."""
import math

from driver import wait_for
from journey import Journey, main, places


def strip(triangles):
    at = [(5 * i + math.sin(i * i), 8 * (i % 2) + math.cos(3 * i)) for i in range(triangles + 2)]
    points = [f'<point id="P{i}" x="{x}" y="{y}" fixed="{str(i < 2).lower()}"/>' for i, (x, y) in enumerate(at)]
    return "".join(points + [f'<rod id="r{i}_{j}" of="P{j} P{i}" value="{math.dist(at[i], at[j]):.3f}"/>'
                             for i in range(2, len(at)) for j in (i - 2, i - 1)])


def names(window):
    return [card.texts()[0].split()[0] for card in window.rows("Solutions")]


def chips(window, name):
    return wait_for(name, lambda: [chip for box in window.front().all(name) for chip in box.children])


class Gallery(Journey):
    def show(self, window, heading):
        window.click("Solutions")
        window.wait_for_text(heading)
        return window

    def test_narrows_ponts_to_one_and_goes_back(self):
        window = self.show(self.open_example("ponts"), "128 solutions")
        window.click("Narrow Down")
        window.wait_for_text("Where is L?")
        window.click((0.98, 1.66))
        window.wait_for_text("16 solutions")
        self.assertAlmostEqual(places(window.sketch())["L"], 0.9825 + 1.6637j, 3)
        for left in 4, 2, 1:
            window.click(next(chip for chip in chips(window, "Places") if chip.texts() == [str(left)]))
            window.wait_for_text(f"narrowed to {left}")
        window.wait_for_text("The only one")
        self.assertEqual(len(chips(window, "Steps Taken")), 4)
        window.click(chips(window, "Steps Taken")[3])
        window.wait_for_text("narrowed to 2")
        while window.state("can-undo"):
            window.keys("ctrl+z")
            window.settle()
        window.wait_for_text("128 solutions")

    def test_a_group_opens_and_a_number_outlasts_reopening(self):
        window = self.show(self.open_example("ponts"), "64 shapes")
        closed = names(window)
        window.click("Show 1 congruent solution")
        window.find("Hide 1 congruent solution")
        opened = names(window)
        self.assertEqual([opened[0], *opened[2:]], closed[:len(opened) - 1])
        window.click(window.rows("Solutions")[1])
        window.wait_for_text(f"solution {opened[1]} of 128")
        self.assertEqual(names(window), opened)
        window.saved()
        again = self.show(self.open_path(), f"solution {opened[1]} of 128")
        self.assertEqual(names(again)[0], opened[1])

    def test_what_a_predicate_picks_comes_first(self):
        window = self.show(self.open_example("ponts"), "128 solutions")
        drawn = names(window)[0]
        window.hover(window.rows("Solutions")[2])
        window.click(window.rows("Solutions")[2], count=12, button=5)
        wait_for("the gallery to scroll", lambda: drawn not in names(window))
        window.hover((0, 0))
        window.keys("n")
        window.click((1.5, 2.4), (-1.5, 2.4), (-1.5, 2))
        wait_for("the pick", lambda: places(window.sketch())["H"].real < 0)
        wait_for("it to be first", lambda: window.shows("★ 1") and window.shows(f"solution {names(window)[0]} of 128"))

    def test_a_strip_is_counted_and_narrowed(self):
        window = self.show(self.open(strip(60)), "2⁶⁰ (1.2e18) solutions")
        window.click("Narrow Down")
        self.assertEqual(len(chips(window, "Places")), 16)
        window.click(chips(window, "Places")[2])
        window.wait_for_text("2⁵⁶ (7.2e16) solutions")


main()
