"""Dimensions between edges, and clearances, made with the pointer."""
from journey import Journey, item, main, places

PLATE = """<point id="A" x="0" y="0" fixed="true"/><point id="B" x="100" y="0" fixed="true"/>
<point id="C" x="100" y="60" fixed="true"/><point id="D" x="0" y="60" fixed="true"/>
<line id="AB" of="A B"/><line id="BC" of="B C"/><line id="CD" of="C D"/><line id="DA" of="D A"/>
<point id="P" x="30" y="30"/><circle id="p" of="P" radius="10"/><radius of="p" value="10"/>
<point id="Q" x="70" y="30"/><circle id="q" of="Q" radius="10"/><radius of="q" value="10"/>"""


class Edges(Journey):
    def test_a_label_in_the_gap_measures_from_the_edge(self):
        w = self.open(PLATE)
        w.keys("d")
        w.click((24, 22), (0, 10))
        w.wait_for_text("in the gap")
        w.click((10, 33))
        w.type("15\n")
        w.settle()
        sketch = w.sketch()
        self.assertEqual(item(sketch, "d1").get("of"), "DA p")
        self.assertAlmostEqual(places(sketch)["P"].real, 25)

    def test_a_clearance_is_measured_from_the_selection(self):
        w = self.open(PLATE)
        w.select((76, 22), (100, 60))
        w.click("Measure Clearance")
        w.label("gap1")
        self.assertEqual(item(w.sketch(), "gap1").get("value"), "clearance(q, C)")


main()
