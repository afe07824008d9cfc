"""A tolerance study in the window: asking, failing, allocating and reporting."""
import subprocess

import scenes
from driver import wait_for
from journey import Journey, item, main

BAR = "Tolerance and safe range"
LIMITS = "The proved range against the limits, which can be dragged. The thin line is the RSS estimate"
ROD = ('<point id="A" x="0" y="0" fixed="true"/><point id="B" x="46" y="0"/><horizontal of="A B"/>'
       '<rod id="r" of="A B" value="46" minus="0.3" plus="0.3"/>'
       '<measure id="reach" value="distance(A, B)" min="40" max="50"/>')


class Study(Journey):
    def test_a_shaft_fails_is_allocated_and_reported(self):
        window = self.enterContext(self.launch())
        window.keys("ctrl+n")
        scenes.draw_shaft_in_housing(window)
        for words in "gap fails", "It fails at shaft = 24.99", "Estimated yield 99.", "shaft\u00a089%":
            window.wait_for_text(words)
        scenes.allocate_to_the_shaft(window)
        before = window.text()
        window.click("Apply")
        window.wait_for_text("The tolerances are proved to hold")
        self.assertEqual([item(window.sketch(), "shaft").get(end) for end in ("minus", "plus")], ["0.02", "0.02"])
        self.assertEqual(item(window.sketch(), "bore").get("fit"), "H7")
        report = self.folder / "report.pdf"
        window.choose_file("ctrl+shift+e", "Save Tolerance Report", report)
        window.settle()
        self.assertRegex(subprocess.check_output(["pdftotext", report, "-"], text=True), "(?s)proved to hold.*gap")
        window.keys("ctrl+z")
        self.assertEqual(window.text(), before)

    def test_a_gap_in_a_fit_is_read_from_the_bore(self):
        self.path.write_text('<sketch version="2"><point id="O" x="0" y="0" fixed="true"/>'
                             '<circle id="shaft" of="O" radius="12.5"/>'
                             '<diameter id="d" of="shaft" value="25" fit="g6"/>'
                             '<circle id="bore" of="O" radius="12.5"/><diameter id="D" of="bore" value="25" fit="H7"/>'
                             '</sketch>')
        window = self.open_path()
        window.keys("shift+q")
        window.click((0, 12.5), (0, 12.5), (-12, -12))
        window.type("0.0035..0.0205\n")
        self.assertEqual(window.sketch().find("measure").get("min"), "0.0035")
        window.click("Tolerances")
        window.wait_for_text("The tolerances are proved to hold")

    def test_drags_the_nominal_value_and_a_limit(self):
        window = self.open(ROD)
        window.click("Tolerances")
        window.wait_for_text("to 49.9999")
        window.drag(window.find(BAR).at(0.5), window.find(BAR).at(0.99))
        rod = item(window.sketch(), "r")
        self.assertEqual([rod.get(name) for name in ("value", "minus", "plus")], ["49.6", "0.3", "0.3"])
        window.wait_for_text("reach = 49.6")
        window.hold(window.find(LIMITS).at(0.9), window.find(LIMITS).at(0.7))
        self.assertAlmostEqual(float(item(window.saved(), "reach").get("max")), 47.4, delta=0.11)
        window.release()
        window.wait_for_text("reach fails")
        window.keys("ctrl+z")
        window.wait_for_text("proved to hold")
        window.drag(window.find(LIMITS).at(0.9), window.find(LIMITS).at(0.5))
        self.assertAlmostEqual(float(item(window.sketch(), "reach").get("max")), 45, delta=0.11)
        window.wait_for_text("reach fails")
        window.fill("Limits", ">= 41\n")
        window.wait_for_text("proved to hold")
        self.assertIsNone(item(window.sketch(), "reach").get("max"))

    def test_a_new_measure_takes_the_focus(self):
        window = self.open(ROD + "".join(f'<parameter id="p{i}" value="1"/>' for i in range(30)))
        window.click("Add Measure")
        wait_for("the focus", lambda: any(entry.has_focus() for entry in window.front().all("Value")))
        window.type("2 * r\n")
        self.assertEqual(item(window.sketch(), "m1").get("value"), "2 * r")

    def test_a_long_failure_leaves_the_panel_its_width(self):
        names = [f"a_long_name_{i}" for i in range(20)]
        window = self.open("".join(f'<parameter id="{name}" value="1" plus="0.1"/>' for name in names)
                           + f'<measure id="sum" value="{"+".join(names)}" max="21.99"/>')
        width = window.find("canvas").box[2]
        window.click("Tolerances")
        window.wait_for_text("It fails at")
        self.assertEqual(window.find("canvas").box[2], width)


main()
