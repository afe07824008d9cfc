"""What the text, the PDF and the CSV of a tolerance study say."""

import csv
import os
import subprocess
import unittest
from unittest import mock

from program import EXAMPLES, Case

# The clearance is 0.007 to 0.041.
FIT = """<sketch version="2" unit="mm">
  <parameter id="bore" value="25" fit="H7" quantity="length"/>
  <parameter id="shaft" value="25" lower="-0.02" upper="-0.007" quantity="length" cp="2"/>
  <measure id="gap" value="bore - shaft" min="0" max="%s"/>
</sketch>"""
PINNED = """<sketch version="2" unit="mm">
  <point id="A" x="0" y="0" fixed="true" minus="0.01" plus="0.01"/><point id="B" x="0" y="0"/>
  <point id="C" x="30" y="0"/><coincident id="pin" of="A B" play="0.05"/>
  <rod id="arm" of="B C" value="30" minus="0.1" plus="0.1"/><horizontal of="arm"/>
  <measure id="reach" value="x(C)" max="30.2"/>
</sketch>"""


class Reports(Case):
    def sketch(self, text):
        return self.write("part.trammel", text)

    def pages(self, path, *options, code=0):
        self.cli("tolerance", path, *options, "-o", "report.pdf", code=code)
        return " ".join(subprocess.check_output(["pdftotext", "-layout", self.folder / "report.pdf", "-"],
                                                text=True).split())

    def rows(self, path, *options):
        self.cli("tolerance", path, *options, "-o", "report.csv")
        return list(csv.DictReader((self.folder / "report.csv").read_text().splitlines()))

    def assert_says(self, text, *phrases):
        for phrase in phrases:
            self.assertIn(phrase, text)

    def test_a_range_that_ends_on_its_limit_is_not_rounded_past_it(self):
        self.assert_says(self.pages(self.sketch(FIT % "0.041")), "0 to 0.041 0.006999 to 0.041 holds")

    def test_the_pages_have_what_one_signs(self):
        with mock.patch.dict(os.environ, SOURCE_DATE_EPOCH="86400"):
            text = self.pages(EXAMPLES / "clutch.trammel")
            first = (self.folder / "report.pdf").read_bytes()
            self.pages(EXAMPLES / "clutch.trammel")
        self.assertEqual(first, (self.folder / "report.pdf").read_bytes())
        self.assert_says(text, "clutch.trammel Date 1970-01-02", "hub = 27.645 ±0.05", "hub Safe from 27.48",
                         "-11.91 °/mm", "Cp 3.0", "min 5", "Approved by")
        self.assertNotIn("failing case It", text)

    def test_a_bad_date_is_refused(self):
        with mock.patch.dict(os.environ, SOURCE_DATE_EPOCH="noon"):
            self.assertIn("SOURCE_DATE_EPOCH",
                          self.cli("tolerance", EXAMPLES / "clutch.trammel", "-o", "report.pdf", code=2).stderr)

    def test_edits_are_not_passed_off_as_the_file(self):
        text = self.pages(EXAMPLES / "turning-four-bar.trammel", "--set", "theta=90")
        self.assert_says(text, "with changes that are not in it", "(transmission)", "do not rate the process")
        self.assertNotIn("?", text)

    def test_a_failing_box_shows_its_case_and_its_cure(self):
        self.assert_says(self.pages(self.sketch(FIT % 0.024), code=1), "The failing case", "H7 (+0.021/0)",
                         "−0.007/−0.02", "Multiplied by 0.49", "These ranges do not hold together")

    def test_play_is_one_row_and_a_point_two(self):
        self.assert_says(self.pages(self.sketch(PINNED)), "pin play 0.05 1 mm/mm ±0.05", "A.x ±0.01 1 mm/mm",
                         "pin Safe up to a play of 0.089", "arm Safe from")

    def test_units_follow_formulas(self):
        units = {"a * b": "mm²", "sqrt(a^2 + b^2)": "mm", "2 * a - 3": "mm", "atan(a / b)": "°", "a / b": "",
                 "a * k": "", "a + k": "mm", "a + t": "", "a * sin(t) + 1 in": "mm", "m0 * -a": "mm³"}
        measures = "".join(f'<measure id="m{i}" value="{formula}"/>' for i, formula in enumerate(units))
        rows = self.rows(self.sketch(
            '<sketch version="2" unit="mm"><parameter id="a" value="3" quantity="length"/><parameter id="k" value="2"/>'
            '<parameter id="b" value="4" quantity="length"/><parameter id="t" value="30" quantity="angle"/>'
            f'{measures}</sketch>'))
        self.assertEqual([row["unit"] for row in rows if row["kind"] == "measure"], list(units.values()))

    def test_the_table_has_the_new_figures_last(self):
        box, bore, shaft, gap = self.rows(self.sketch(FIT % 0.05))[:4]
        self.assertEqual(list(box).index("estimated_cp"), 26)
        self.assertEqual([bore["fit"], bore["unit"], bore["distribution"]], ["H7", "mm", "normal"])
        self.assertAlmostEqual(float(bore["safe_high"]), 25.03, 3)
        self.assertAlmostEqual(float(shaft["estimated_deviation"]), 0.013 / 12)
        self.assertAlmostEqual(float(gap["estimated_cp"]), 0.05 / 6 / (0.0035**2 + (0.013 / 12)**2)**0.5, 1)

    def test_the_text_says_what_was_changed_and_why(self):
        def text(sketch, *options):
            return self.cli("tolerance", sketch, *options).stdout
        self.assert_says(text(self.sketch(FIT % 0.05)), "bore = 25 H7 (+0.021/0), from 25 to 25.021",
                         "shaft = 25 −0.007/−0.02, from 24.98 to 24.993")
        self.assertRegex(text(self.sketch(FIT % 0.024), "--allocate"),
                         r"Multiplied by 0\.49\d*, the tolerances hold. What stops a larger factor: gap reaches")
        self.assertIn("Narrower than stated: bore (from H7", text(self.sketch(FIT % 0.024), "--maximize"))
        self.assertIn("No requirement bounds reach", text(self.sketch(
            '<sketch version="2"><parameter id="reach" value="3" plus="1"/></sketch>'), "--extend", "reach"))
        self.assertIn("The fixed points A, D have no tolerance", text(EXAMPLES / "turning-four-bar.trammel"))
        self.assertNotRegex(text(self.sketch(PINNED)), "fixed points|Narrower|No requirement")


unittest.main()
