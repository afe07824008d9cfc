"""General tolerances, against the tables of ISO 2768-1."""

import unittest

from program import Case

CORNER = """<sketch unit="mm" general-tolerance="{grade}"><point id="A" x="0" y="0" fixed="true"/>
  <point id="B" x="{b}" y="0"/><point id="C" x="40" y="{size}"/><point id="D" x="40" y="30"/>
  <line id="ab" of="A B"/><line id="cd" of="C D"/><horizontal of="ab"/><vertical of="cd"/>
  <dx of="A D" value="40"/><dy of="A D" value="30"/>{corner}</sketch>"""
FILLET = """<point id="O" x="{b}" y="{size}"/><arc id="arc" of="O B C"/><tangent of="ab arc"/><tangent of="cd arc"/>
  <radius id="s" of="arc" value="{size}"/>"""
CHAMFER = """<point id="K" x="40" y="0"/><on of="K ab"/><on of="K cd"/><line id="cut" of="B C"/>
  <distance id="s" of="K B" value="{size}"/><distance of="K C" value="s"/>"""
SLOT_END = """<sketch unit="mm" general-tolerance="m"><point id="A" x="0" y="0" fixed="true"/>
  <point id="B" x="30" y="0"/><point id="O" x="30" y="5"/><point id="C" x="31" y="10"/><point id="D" x="0" y="10"/>
  <line id="ab" of="A B"/><line id="cd" of="C D"/><horizontal of="ab"/><horizontal of="cd"/><arc id="arc" of="O B C"/>
  <tangent of="ab arc"/><tangent of="cd arc"/><dx of="A B" value="30"/><dx of="A D" value="0"/>
  <radius id="s" of="arc" value="5"/></sketch>"""
# The leg is drawn 60 long, and the other solution makes it 8.
LEG = """<sketch unit="mm" general-tolerance="m"><point id="A" x="0" y="0" fixed="true"/>
  <point id="B" x="200" y="0" fixed="true"/><point id="C" x="52" y="30"/><angle id="s" of="B A C" value="30"/>
  <equation value="(distance(A, C) - 8) * (distance(A, C) - {far}) = 0"/>{more}</sketch>"""


class General(Case):
    def amount(self, text):
        parameter = self.report("tolerance", self.write("part.trammel", text))["parameters"]["s"]
        return parameter["range"][1] - parameter["nominal"]

    def test_fillets_and_chamfers_have_their_own_table(self):
        for corner in FILLET, CHAMFER:
            for grade, size, wanted in ("f", 3, 0.2), ("m", 5, 0.5), ("m", 8, 1), ("c", 6, 1), ("v", 2, 0.4):
                sizes = {"size": size, "b": 40 - size}
                text = CORNER.format(grade=grade, corner=corner.format(**sizes), **sizes)
                self.assertAlmostEqual(self.amount(text), wanted, msg=text)

    def test_the_end_of_a_slot_is_no_corner(self):
        self.assertAlmostEqual(self.amount(SLOT_END), 0.1)

    def test_an_angle_goes_by_its_leg_in_the_intended_solution(self):
        self.assertAlmostEqual(self.amount(LEG.format(far=60, more="")), 20 / 60)
        self.assertAlmostEqual(self.amount(LEG.format(far=45, more="")), 30 / 60)
        prefer = '<prefer><holds value="x(C) &lt; 10"/></prefer>'
        self.assertAlmostEqual(self.amount(LEG.format(far=60, more=prefer)), 1)

    def test_a_distance_from_a_line_may_reach_zero_but_not_pass_it(self):
        text = """<sketch><point id="A" x="0" y="0" fixed="true"/><point id="B" x="9" y="0" fixed="true"/>
          <point id="P" x="4" y="0.3"/><line id="L" of="A B"/><dx of="A P" value="4"/>
          <distance id="s" of="P L" side="left" value="0.3" minus="{}"/></sketch>"""
        self.assertEqual(self.report("tolerance", self.write("a.trammel", text.format("0.3")))["status"], "holds")
        self.assertEqual(self.report("tolerance", self.write("b.trammel", text.format("0.31")), code=1)["cause"], "s")


unittest.main()
