"""Fits, squareness, play and fixed points, stated with the pointer and the keys."""
from journey import Journey, item, main, places

FRAME = """<point id="A" x="0" y="0" fixed="true"/><point id="D" x="80" y="0" fixed="true"/>
<point id="B" x="0" y="60"/><point id="C" x="80" y="60"/><point id="E" x="80" y="60"/>
<rod id="crank" of="A B" value="60"/><rod id="coupler" of="B C" value="80"/><rod id="rocker" of="D E" value="60"/>
<coincident id="pin" of="C E"/><perpendicular id="square" of="crank coupler"/>
<circle id="hole" of="B" radius="12.5"/><diameter id="bore" of="hole" value="25"/>"""


class Stating(Journey):
    def state(self, w, target, text):
        w.click(target)
        w.keys("e")
        w.type(text + "\n")
        w.settle()

    def test_a_fit_outlasts_a_new_size(self):
        w = self.open(FRAME)
        self.state(w, w.label("bore"), "25 H7")
        w.keys("e")
        w.type("30\n")
        w.settle()
        bore = item(w.sketch(), "bore")
        self.assertEqual((bore.get("value"), bore.get("fit")), ("30", "H7"))

    def test_signs_take_tolerances(self):
        w = self.open(FRAME)
        w.click(w.label("square"), count=2)
        w.type("0.5\n")
        self.state(w, w.label("pin"), "0.05")
        self.assertEqual(item(w.sketch(), "square").get("plus"), "0.5")
        self.assertEqual(item(w.sketch(), "pin").get("play"), "0.05")

    def test_a_fixed_point_is_dragged_and_typed(self):
        w = self.open(FRAME)
        w.drag((80, 0), (70, 10))
        w.settle()
        self.assertEqual(places(w.sketch())["D"], 70 + 10j)
        self.state(w, (70, 10), "75, 5 play 0.05")
        point = item(w.sketch(), "D")
        self.assertEqual([point.get(name) for name in ("x", "y", "fixed", "play")], ["75", "5", "true", "0.05"])


main()
