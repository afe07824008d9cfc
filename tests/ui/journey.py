"""What the journeys have in common. Each is run as: NAME.py PROBE EXAMPLES [unittest arguments]"""
import shutil
import sys
import tempfile
import unittest
from pathlib import Path

from driver import Window

PROBE, EXAMPLES = sys.argv[1], Path(sys.argv[2])


def places(sketch):
    return {p.get("id"): complex(float(p.get("x")), float(p.get("y"))) for p in sketch.iter("point")}


def item(sketch, name):
    return sketch.find(f".//*[@id='{name}']")


class Journey(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.path = self.folder / "work.trammel"

    def launch(self, path=None, **more):
        return Window(PROBE, path, home=self.folder, **more)

    def open(self, body=""):
        self.path.write_text(f'<sketch version="1">{body}</sketch>')
        return self.open_path()

    def open_path(self):
        window = self.enterContext(self.launch(self.path))
        window.settle()
        return window

    def open_example(self, name):
        shutil.copy(EXAMPLES / f"{name}.trammel", self.path)
        return self.open_path()

    def copies(self):
        """The texts that are kept for recovery."""
        return [copy.read_text() for copy in self.folder.glob(".local/state/trammel/recovery/*.trammel")]


def main():
    unittest.main(argv=sys.argv[:1] + sys.argv[3:])
