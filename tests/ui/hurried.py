"""Someone who never waits and never presses Enter must lose no work, and must not crash the window."""
import contextlib
import xml.etree.ElementTree as ET

from driver import PATIENCE, Ended, wait_for
from journey import Journey, item, main, places

LINKAGE = ('<point id="A" x="0" y="0" fixed="true"/><point id="B" x="60" y="0" fixed="true"/>'
           '<point id="C" x="30" y="40"/><point id="D" x="10" y="60"/>'
           '<rod id="a" of="A C" value="50"/><rod id="b" of="B C" value="50"/>'
           '<prefer><side of="C A B" side="left"/></prefer>')
# Enough to keep the solver busy while the next keys arrive.
MANY_RODS = "".join(f'<point id="P{i}" x="{i}" y="0" fixed="true"/><point id="Q{i}" x="{i}" y="5"/>'
                    f'<rod id="r{i}" of="P{i} Q{i}" value="5"/><vertical of="r{i}"/>' for i in range(5000))


class Hurried(Journey):
    def on_disk(self):
        return ET.parse(self.path).getroot()

    def assert_ends(self, window):
        self.assertEqual(window.process.wait(PATIENCE), 0)
        self.assertEqual(self.copies(), [])

    def type_value(self, window, name, text):
        window.fill(window.row("Values", name).one("Value"), text)

    def test_messages_come_faster_than_they_fade(self):
        window = self.open_example("bracket")
        for _ in range(15):
            window.keys("ctrl+v", "ctrl+v")
        window.wait_for_text("The clipboard holds no sketch")
        window.keys("shift+f")
        window.click(window.find("canvas").at(0.05, 0.5), count=6)
        window.click("Dismiss")
        wait_for("the message to go", lambda: not window.main().all("Dismiss"))

    def test_a_save_takes_what_is_in_each_kind_of_entry(self):
        window = self.open(LINKAGE)
        self.type_value(window, "a", "51")
        self.assertEqual(item(window.saved(), "a").get("value"), "51")
        window.fill(window.row("Values", "b").one("Name"), "rocker")
        self.assertIsNotNone(item(window.saved(), "rocker"))
        window.click(window.label("a"), count=2)
        window.type("52")
        self.assertEqual(item(window.saved(), "a").get("value"), "52")
        window.click("Solutions")
        window.fill("Weight", "3")
        self.assertEqual(window.saved().find("prefer/side").get("weight"), "3")
        window.click("Tolerances")
        window.wait_for_text("Safe from")
        window.fill("Value and tolerance", "53 +-0.5")
        window.keys("ctrl+s", "ctrl+w")
        self.assert_ends(window)
        self.assertEqual([item(self.on_disk(), "a").get(key) for key in ("value", "plus")], ["53", "0.5"])

    def test_a_save_takes_each_kind_of_drag_as_far_as_it_has_got(self):
        window = self.open(LINKAGE)
        window.hold((10, 60), (20, 50))
        self.assertAlmostEqual(places(window.saved())["D"], 20 + 50j, delta=0.5)
        window.release()
        slider = window.find("Scrub the Value")
        window.hold(slider.at(0.5), slider.at(0.8))
        self.assertGreater(float(item(window.saved(), "a").get("value")), 60)
        window.release()
        window.click("Tolerances")
        window.wait_for_text("Safe from")
        bar = window.find("Tolerance and safe range")
        window.hold(bar.at(0.55), bar.at(0.7))
        self.assertGreater(float(item(window.saved(), "a").get("plus")), 0)

    def test_closing_asks_about_typed_text_and_about_refused_text(self):
        window = self.open(LINKAGE)
        self.type_value(window, "a", "500")
        window.keys("ctrl+w")
        window.dialog("“500” was not accepted")
        window.click("Cancel")
        self.type_value(window, "a", "55")
        window.keys("ctrl+q")
        window.dialog("Save Changes?")
        window.click("Save")
        self.assert_ends(window)
        self.assertEqual(item(self.on_disk(), "a").get("value"), "55")

    def test_closing_a_new_sketch_saves_it_through_the_chooser(self):
        window = self.enterContext(self.launch())
        window.keys("ctrl+n", "p")
        window.click((10, 20))
        window.keys("ctrl+w")
        window.dialog("Save Changes?")
        with contextlib.suppress(Ended):
            window.choose_file("Return", "Save Sketch", self.path)
        self.assert_ends(window)
        self.assertEqual(places(self.on_disk()), {"A": 10 + 20j})

    def test_export_undo_and_reload_come_after_typed_text(self):
        window = self.open(LINKAGE)
        self.type_value(window, "a", "57.5")
        window.choose_file("ctrl+e", "Export Drawing", self.folder / "linkage.dxf")
        self.assertIn("57.5", (self.folder / "linkage.dxf").read_text())
        self.type_value(window, "a", "58")
        window.click("Undo")
        self.assertEqual(item(window.sketch(), "a").get("value"), "57.5")
        self.path.write_text('<sketch version="1"/>')
        window.find("Reload")
        self.type_value(window, "b", "59")
        window.click("Reload")
        self.assertEqual(len(window.sketch()), 0)
        window.keys("ctrl+z")
        self.assertEqual(item(window.sketch(), "b").get("value"), "59")

    def test_an_edit_that_is_still_being_solved_is_saved_or_asked_about(self):
        window = self.open(MANY_RODS)
        self.type_value(window, "r0", "6")
        window.keys("Return", "ctrl+w")
        window.dialog("Save Changes?")
        wait_for("the copy", lambda: any('value="6"' in copy for copy in self.copies()))
        window.click("Cancel")
        self.type_value(window, "r0", "7")
        window.keys("Return", "ctrl+s", "ctrl+w")
        self.assert_ends(window)
        self.assertEqual(item(self.on_disk(), "r0").get("value"), "7")

    def test_recovered_work_does_not_overwrite_a_newer_file(self):
        self.path.write_text(f'<sketch version="1">{LINKAGE}</sketch>')
        with self.launch(self.path) as window:
            self.type_value(window, "a", "51\n")
            wait_for("the copy", lambda: any('value="51"' in copy for copy in self.copies()))
        self.path.write_text('<sketch version="1"><parameter id="newer" value="1"/></sketch>')
        with self.launch(self.path) as window:
            window.click("Recover")
            window.keys("ctrl+s")
            window.dialog("Overwrite the Other Changes?")
            self.assertIsNotNone(item(self.on_disk(), "newer"))
            window.click("Overwrite")
            wait_for("the save", lambda: not window.state("modified"))
        self.assertEqual(item(self.on_disk(), "a").get("value"), "51")

    def test_a_window_that_is_closed_in_the_middle_of_things_leaves_nothing_behind(self):
        window = self.enterContext(self.launch())
        window.keys("ctrl+n", "Escape")
        for panel in ("alt+1", "alt+2", "alt+3"):
            window.keys("ctrl+n")
            wait_for("the second window", lambda: len(window.windows()) == 2)
            window.keys("r")
            window.click((0, 0), (40, 0), (20, 30), (0, 0))
            window.keys("Escape", "ctrl+v", panel, "ctrl+w")
            window.click("Discard")
            wait_for("its workspace to be freed", lambda: window.ask("look")["workspaces"] == 1)


main()
