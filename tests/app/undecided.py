"""An undecided answer says why, and a decided one gives no reason."""

import unittest
from decimal import Decimal, localcontext

from program import EXAMPLES, Case

ORIGIN = '<point id="O" x="0" y="0" fixed="true"/>'
RECTANGLE = f"""<sketch>{ORIGIN}<point id="A" x="-4" y="3"/><point id="B" x="-4" y="-3"/><point id="C" x="4" y="-3"/>
  <point id="D" x="4" y="3"/><line id="left" of="A B"/><line id="bottom" of="B C"/><line id="right" of="C D"/>
  <line id="top" of="D A"/><vertical of="left"/><vertical of="right"/><horizontal of="bottom"/><horizontal of="top"/>
  <symmetric of="C A O"/><dx id="w" of="A D" value="8"/><dy of="C D" value="6"/></sketch>"""
DIAGONAL = f"""<sketch>{ORIGIN}<point id="P" x="1" y="1"/><dx of="O P" value="1"/><dy of="O P" value="1"/>
  <distance id="d" of="O P" value="{{}}"/></sketch>"""
FOLD = f"""<sketch>{ORIGIN}<point id="P" x="0.6" y="0"/><parameter id="k" value="5" minus="{{}}"/>
  <dy of="O P" value="0"/><equation value="{{}} = k * x(P)"/></sketch>"""


class Reasons(Case):
    def test_a_complete_search_has_no_reason(self):
        self.assertNotIn("reason", self.report("solve", EXAMPLES / "ponts.trammel", "--count"))

    def test_a_list_that_is_cut_short(self):
        self.assertIn("asked for", self.report("solve", EXAMPLES / "ponts.trammel", "--count", "--limit", 2,
                                               code=3)["reason"])

    def test_unknowns_that_nothing_bounds(self):
        path = self.write("far.bch", "Variables x; Constraints sin(x) + cos(x) = 1.5; end")
        self.assertIn("Nothing limits how far off", self.report("solve", path, "--count", code=3)["reason"])

    def test_a_surplus_dimension_that_was_rounded_is_named(self):
        solution = self.report("solve", self.write("a.trammel", DIAGONAL.format("1.4142135624")))["solutions"][0]
        self.assertFalse(solution["certified"])
        self.assertRegex(solution["doubt"], r"agree only to rounding.*see \w")
        solution = self.report("solve", self.write("b.trammel", DIAGONAL.format("sqrt(2)")))["solutions"][0]
        self.assertTrue(solution["certified"])

    def test_a_surplus_angle_that_is_as_wrong_as_can_be_ends_its_branch(self):
        path = self.write("square.trammel", f"""<sketch>{ORIGIN}<point id="A" x="1" y="1" fixed="true"/>
          <point id="B" x="1" y="0" fixed="true"/><point id="P" x="1" y="2"/><line id="oa" of="O A"/>
          <line id="ap" of="A P"/><line id="ba" of="B A"/><distance of="O P" value="sqrt(5)"/>
          <distance of="P oa" value="sqrt(1/2)"/><parallel of="ba ap"/></sketch>""")
        report = self.report("solve", path, "--count")
        self.assertEqual((report["count"], report["complete"]), (1, True))

    def test_a_value_that_only_rounding_defines_is_not_certified(self):
        text = f"""<sketch>{ORIGIN}<point id="P" x="5" y="0"/><dy of="O P" value="0"/><parameter id="a" value="0.1"/>
          <dx of="O P" value="5 + sqrt(a + 0.2 - 0.3 {{}})"/></sketch>"""
        self.assertTrue(self.report("solve", self.write("a.trammel", text.format("")))["solutions"][0]["certified"])
        doubt = self.report("solve", self.write("b.trammel", text.format("- 1e-30")))["solutions"][0]["doubt"]
        self.assertIn("edge of its domain", doubt)

    def test_a_root_that_ceases_to_exist_is_a_violation(self):
        # x^4 + 3 = k x has real roots from k = 4 on.
        report = self.report("tolerance", self.write("a.trammel", FOLD.format(1.1, "x(P)^4 + 3")), code=1)
        self.assertLess(report["counterexample"]["k"], 4)
        self.report("tolerance", self.write("b.trammel", FOLD.format(0.9, "x(P)^4 + 3")))

    def test_a_root_that_gives_way_to_another_is_undecided(self):
        report = self.report("tolerance", self.write("a.trammel", FOLD.format(3, "x(P)^3 + 2")), code=3)
        self.assertEqual(report["status"], "unknown")
        self.assertIn("may not exist", report["reason"])

    def test_no_limit_is_found_for_a_width(self):
        path = self.write("plate.trammel", RECTANGLE)
        width = self.report("tolerance", path, "--extend", "w")["parameters"]["w"]
        self.assertIsNone(width["limited_by"][1])
        printed = self.cli("tolerance", path, "--extend", "w", "-o", "wide.trammel").stdout
        self.assertRegex(printed, "no limit found above|to ∞\n")
        self.assertEqual(self.report("tolerance", "wide.trammel")["parameters"]["w"]["range"][1], 8)

    def test_rounding_alone_is_no_obstacle(self):
        """Each root is nearly double, and the second turns on the last digits of the first."""
        def root(gap):
            x = Decimal(1)
            for _ in range(80):
                x -= (x.exp() - x - 1 - gap) / (x.exp() - 1)
            return x

        for digits in 8, 9, 10:
            with localcontext(prec=60):
                first = root(Decimal(10) ** -digits)
                near = round(first - Decimal("1e-12"), 17)
                second = root(first - near)
            path = self.write("chain.trammel", f"""<sketch>{ORIGIN}
              <point id="P" x="{first:.15f}" y="0"/><point id="Q" x="{second:.12f}" y="1"/>
              <dy of="O P" value="0"/><dy of="O Q" value="1"/>
              <equation value="exp(x(P)) - x(P) - 1 = 1e-{digits}"/>
              <equation value="exp(x(Q)) - x(Q) - 1 = x(P) - {near:f}"/></sketch>""")
            solution = self.report("solve", path)["solutions"][0]
            self.assertTrue(solution["certified"], solution)
            for name, true in ("P", first), ("Q", second):
                self.assertLessEqual(abs(Decimal(solution["points"][name][0]) - true), solution["width"])


unittest.main()
