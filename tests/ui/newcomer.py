"""A new user's first tasks, from an empty window."""
import xml.etree.ElementTree as ET

import scenes
from driver import wait_for
from journey import Journey, main, places

TRACE_GREEN, CONFLICT_RED, LOOSE_BLUE = (46, 194, 125), (191, 28, 41), (28, 112, 217)


def rounded_places(sketch):
    return {(round(at.real, 6), round(at.imag, 6)) for at in places(sketch).values()}


class Newcomer(Journey):
    def start(self):
        window = self.enterContext(self.launch())
        window.keys("Return")
        window.find("canvas")
        return window

    def save_as(self, window):
        window.path = self.path
        window.choose_file("ctrl+s", "Save Sketch", self.path)
        return ET.parse(self.path).getroot()

    def test_draws_dimensions_changes_and_exports_a_plate(self):
        window = self.start()
        scenes.draw_plate(window)
        window.wait_for_text("Fully constrained · certified")
        self.assertEqual(window.count_pixels(LOOSE_BLUE), 0)
        window.click(window.label("d1"), count=2)
        window.type("12o\n")
        window.wait_for_text("not a unit")
        window.keys("BackSpace")
        window.type("0\n")
        plate = self.save_as(window)
        self.assertEqual((len(plate.findall("arc")), len(plate.findall("circle"))), (4, 2))
        self.assertLessEqual({(112, 52), (8, 52), (20, 30), (100, 30)}, rounded_places(plate))
        window.choose_file("ctrl+e", "Export Drawing", self.folder / "plate.svg")
        self.assertGreater(len(list(ET.parse(self.folder / "plate.svg").iter())), 20)

    def test_animates_a_four_bar_and_traces_its_coupler(self):
        window = self.start()
        scenes.draw_four_bar(window)
        scenes.play_four_bar(window)
        wait_for("the trace", lambda: window.state("moved-value") > 150 and window.count_pixels(TRACE_GREEN) > 100)
        window.click("Stop Playing")
        self.assertEqual(self.save_as(window).find("angle").get("value"), "60")

    def test_mends_a_conflict_in_one_click(self):
        window = self.start()
        scenes.over_constrain(window)
        window.wait_for_text("These 3 constraints cannot hold together")
        self.assertGreater(window.count_pixels(CONFLICT_RED), 0)
        window.click(window.find("Remove", within="The Constraints Concerned"))
        window.wait_for_text("Fully constrained · certified")
        self.assertEqual(window.count_pixels(CONFLICT_RED), 0)
        self.assertIsNone(window.sketch().find("equal"))
        self.assertIn((80, 50), rounded_places(window.sketch()))

    def test_recovers_work_after_a_kill(self):
        with self.launch() as window:
            window.keys("ctrl+n", "c")
            window.click((20, 30))
            window.type("12\n")
            wait_for("the copy", lambda: any("<circle" in copy for copy in self.copies()))
        with self.launch() as window:
            window.click("Recover")
            self.assertEqual(self.save_as(window).find("diameter").get("value"), "12")
            wait_for("the copy to go", lambda: not self.copies())

    def test_reloads_a_changed_file_and_edits_it_from_the_keyboard(self):
        window = self.open()
        self.path.write_text('<sketch><point id="A" x="0" y="0"/><circle id="c" of="A" radius="5"/>'
                             '<radius of="c" value="5"/></sketch>')
        window.click("Reload")
        window.wait_for_text("2 degrees of freedom")
        window.keys("alt+1")
        wait_for("the value to be tabbed to", lambda: window.find("Value").has_focus() or window.keys("Tab"))
        window.type("7,5\n")
        self.assertEqual(window.saved().find("radius").get("value"), "7.5")

    def test_every_control_has_a_name(self):
        window = self.open_example("clutch")
        window.keys("ctrl+a")
        for panel in ("Sketch Panel", "alt+2", "alt+3"):
            if panel.startswith("alt"):
                window.keys(panel)
                window.wait_for_text("Click one" if panel == "alt+2" else "Safe from")
            controls = [widget for widget in window.main().walk() if widget.type.endswith(("Button", "Entry", "Scale"))]
            self.assertGreater(len(controls), 20)
            self.assertEqual([widget.node for widget in controls if not widget.is_named()], [])


main()
