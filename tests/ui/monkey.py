"""Random input in bursts, as fast as it can be sent. After each, undoing all, redoing all, and saving and reopening
must lose nothing; and the window must neither crash nor warn. TRM_SEEDS=N runs N seeds, and TRM_SEED=K only that one.
"""
import math
import os
import random
import shutil
import subprocess
import xml.etree.ElementTree as ET

from driver import Pixel, wait_for, xdotool
from journey import EXAMPLES, Journey, main, places

USUAL_SEEDS, BURSTS, MOVES = 4, 2, 50
# Of the drawing's size. Solving again from a saved drawing moves a loose or singular sketch by less than this.
SAME_PLACE = 1e-5

STARTS = ["bracket", "four-bar", "clutch", "plate", "belt", "shunt-motor", "apollonius", "turning-four-bar"]
TOOLS = "s s s s p l r b c a shift+a o g d d t shift+f shift+c m shift+o w shift+w n".split()
COMMANDS = ("h v i q f x e y k shift+d shift+y shift+p shift+r shift+t shift+m shift+s Delete Escape Escape Return Tab "
            "ctrl+z ctrl+z ctrl+shift+z ctrl+a ctrl+c ctrl+x ctrl+v ctrl+d ctrl+i ctrl+s alt+1 alt+2 alt+3 Home plus "
            "minus Menu F10 Down Right").split()
TEXTS = ["5", "12,5", "40 +-0.1", "0", "-3", "1e9", "2*", "w = 30", "d1 / 2", "x(A)", "<b>&", "", "7\t9"]
RARE = ["ctrl+w", "ctrl+question", "ctrl+comma", "ctrl+e", "ctrl+shift+s", "ctrl+o", "ctrl+n"]
CONTROLS = ("Button", "Entry", "Scale", "DrawingArea", "ListItemWidget", "Expander")


def assert_same(test, first, second):
    """But for the last digits of the drawing."""
    def split(text):
        root = ET.fromstring(text)
        drawing = [float(each.attrib.pop(key)) for each in root.iter() for key in ("x", "y", "radius")
                   if key in each.attrib]
        return ET.tostring(root, "unicode"), drawing

    (stated, drawing), (other_stated, other_drawing) = split(first), split(second)
    test.assertEqual(stated, other_stated)
    slack = SAME_PLACE * max(map(abs, drawing), default=1)
    if not all(math.isclose(a, b, abs_tol=slack) for a, b in zip(drawing, other_drawing)):
        test.assertEqual(first, second)


class Burst:
    """Moves that are chosen from one look at the window, and sent in one go."""

    def __init__(self, window, choice):
        self.choice, front = choice, window.front()
        self.canvas = front.one("canvas")
        state = front.node["state"]
        self.controls = [each for each in front.walk() if each.type.endswith(CONTROLS) and each.is_in_view()
                         and each.box[1] > front.one("open").box[1] + front.one("open").box[3]]
        x, y, scale = state["view"]
        middle = self.canvas.at()
        points = [Pixel(middle.xid, middle.x + (at.real - x) * scale, middle.y - (at.imag - y) * scale)
                  for at in places(ET.fromstring(window.text())).values()]
        self.points = [p for p in points
                       if 2 * abs(p.x - middle.x) < self.canvas.box[2] and 2 * abs(p.y - middle.y) < self.canvas.box[3]]

    def place(self):
        """Mostly at a point or between two, where there is something to hit."""
        if not self.points or self.choice.random() < 0.3:
            return self.canvas.at(self.choice.randint(1, 9) / 10, self.choice.randint(1, 9) / 10)
        index = self.choice.randrange(len(self.points))
        a, b, part = self.points[index], self.points[index - 1], self.choice.choice([0, 0, 0.5])
        return Pixel(a.xid, a.x + part * (b.x - a.x), a.y + part * (b.y - a.y))

    def move(self):
        def to(pixel):
            return ["mousemove", "--window", pixel.xid, round(pixel.x), round(pixel.y)]

        def keys(*names):
            return ["key", "--delay", 0, *names]

        def click(count=1, button=1):
            return ["click", "--repeat", count, "--delay", 1, button]

        def typing():
            text = self.choice.choice(TEXTS) + self.choice.choice(["", "\n", "\n"])
            named = {"\n": "Return", "\t": "Tab"}
            return [word for letter in text for word in keys(named.get(letter, f"U{ord(letter):04X}"))]

        def drag(start, end):
            # Motion is taken up once a frame.
            return [*to(start), "mousedown", 1, *to(end), "sleep", 0.03, *self.choice.choice(
                [[], [], keys(self.choice.choice(COMMANDS))]), "mouseup", 1]

        control = self.choice.choice(self.controls)
        return self.choice.choice([
            lambda: keys(self.choice.choice(TOOLS)) + [w for _ in range(3) for w in to(self.place()) + click()],
            lambda: keys(self.choice.choice(TOOLS)) + to(self.place()) + click() + to(self.place()) + typing(),
            lambda: keys("s") + to(self.place()) + click() + keys(self.choice.choice(COMMANDS)),
            lambda: to(self.place()) + ["keydown", "shift", *click(), "keyup", "shift"],
            lambda: to(self.place()) + click(self.choice.choice([1, 2, 6]), self.choice.choice([1, 1, 1, 3, 4, 5])),
            lambda: keys(*[self.choice.choice(COMMANDS)] * self.choice.choice([1, 1, 1, 5])),
            lambda: drag(self.place(), self.place()),
            lambda: to(control.at()) + click(self.choice.choice([1, 1, 2])),
            lambda: to(control.at()) + click() + (keys("ctrl+a") + typing() if control.type.endswith("Entry") else []),
            lambda: drag(control.at(), control.at(self.choice.random())),
        ])()


class Monkey(Journey):
    def calm(self, window):
        """Backs out of every dialog, menu, other window and tool, and stops a long search."""
        def is_calm():
            front = window.front()
            if "state" in front.node and front.node["state"]["busy"] and front.all("Stop"):
                self.was_stopped = True
                window.click(front.one("Stop"))
            elif front.all("Discard") and front.node["modal"] and len(window.windows()) > 2:
                window.click("Discard")
            elif front.xid != self.xid:
                window.keys("ctrl+w" if "state" in front.node else "Escape")
            elif front.node["state"]["busy"]:
                pass
            elif front.one("canvas").node["focused"] and not any("Popover" in each.type for each in front.walk()):
                return True
            else:
                window.keys("Escape")
            return False

        wait_for("calm", is_calm)
        window.keys("Escape", "Escape", "s")
        wait_for("calm", is_calm)

    def step_all(self, window, keys, more):
        wait_for(f"the end of {keys}", lambda: not window.state(more) or window.keys(*[keys] * 5))
        self.calm(window)

    def check(self, window, first):
        self.calm(window)
        self.step_all(window, "ctrl+shift+z", "can-redo")
        last = window.text()
        self.step_all(window, "ctrl+z", "can-undo")
        assert_same(self, window.text(), first)
        self.step_all(window, "ctrl+shift+z", "can-redo")
        # A search that was stopped may have settled for another solution.
        if not self.was_stopped:
            assert_same(self, window.text(), last)
        window.saved()
        self.assertEqual(self.path.read_text(), window.text())
        self.assertFalse(window.state("modified"))
        self.check_reopening(window)

    def check_reopening(self, window):
        saved = self.path.read_text()
        reopened = self.folder / "reopened.trammel"
        solving = subprocess.run([os.environ["TRM_CLI"], "solve", self.path, "-o", reopened, "--time-limit", "5"],
                                 capture_output=True, text=True)
        self.assertNotEqual(solving.returncode, 2, solving.stderr + saved)
        if solving.returncode == 0 and not self.was_stopped:
            assert_same(self, reopened.read_text(), saved)

    def run_seed(self, seed):
        choice = random.Random(seed)
        shutil.copy(EXAMPLES / f"{STARTS[seed % len(STARTS)]}.trammel", self.path)
        shutil.rmtree(self.folder / ".local", ignore_errors=True)
        self.was_stopped = False
        with self.launch(self.path) as window:
            self.xid, first = window.main().xid, window.text()
            for _ in range(BURSTS):
                for _ in range(MOVES // 10):
                    burst = Burst(window, choice)
                    xdotool(*[word for _ in range(10) for word in burst.move()])
                    # With nothing unsaved, closing would rightly end the program.
                    if choice.random() < 0.2 and ((key := choice.choice(RARE)) != "ctrl+w" or self.is_unsaved(window)):
                        window.keys(key)
                    if choice.random() < 0.3 or self.is_elsewhere(window):
                        self.calm(window)
                self.check(window, first)
        with self.launch(self.path) as window:
            self.xid = window.main().xid
            self.calm(window)
            if not self.was_stopped:
                assert_same(self, window.text(), self.path.read_text())

    def is_unsaved(self, window):
        self.calm(window)
        return window.state("modified")

    def is_elsewhere(self, window):
        front = window.front()
        return front.xid != self.xid or front.node["state"]["busy"]


def add_seed(seed):
    setattr(Monkey, f"test_seed_{seed:04}", lambda self: self.run_seed(seed))


if "TRM_SEED" in os.environ:
    add_seed(int(os.environ["TRM_SEED"]))
else:
    for number in range(int(os.environ.get("TRM_SEEDS", USUAL_SEEDS))):
        add_seed(number)
main()
