"""Drives the real window with pointer and key events, and asks probe.c where things are.

Widgets are found by what a person or a screen reader would call them, and geometry by its coordinates in the sketch.
Nothing here knows the layout or sleeps for a result. Needs an X display of its own, as xvfb-run gives.
"""

import json
import os
import select
import subprocess
import tempfile
import time
import xml.etree.ElementTree as ET
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from PIL import Image, ImageGrab

T = TypeVar("T")
Place = tuple[float, float]
Colour = tuple[int, int, int]

PATIENCE = 120  # seconds; only a failure takes this long
COLOUR_SLACK = 12  # of 255, since thin lines are blended with the paper
ENVIRONMENT = {
    "LANG": "C.UTF-8",
    "GDK_BACKEND": "x11",
    "GSK_RENDERER": "cairo",
    "GTK_A11Y": "test",
    "GSETTINGS_BACKEND": "memory",
    "DBUS_SESSION_BUS_ADDRESS": "disabled:",
    "GTK_PRINT_BACKENDS": "file",
    # GTK and fontconfig keep their caches until the end.
    "ASAN_OPTIONS": "detect_leaks=0",
}


class Ended(AssertionError):
    """The program is no longer running."""


def xdotool(*words: object) -> str:
    command = ["xdotool", *map(str, words)]
    return subprocess.run(command, check=True, capture_output=True, text=True, timeout=PATIENCE).stdout


def wait_for(what: str, condition: Callable[[], T | None]) -> T:
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"never happened: {what}")
        time.sleep(0.02)
    return result


@dataclass(frozen=True)
class Pixel:
    xid: int
    x: float
    y: float


class Widget:
    """A mapped widget, as it was when the probe was asked."""

    def __init__(self, node: dict[str, Any], parent: "Widget | None" = None) -> None:
        self.node, self.parent = node, parent
        self.type: str = node["type"]
        self.xid: int = node["xid"]
        self.text: str = node.get("text", "")
        self.style: list[str] = node.get("style", "").split()
        self.box: list[float] = node.get("box", [0, 0, 0, 0])
        self.children = [Widget(child, self) for child in node["children"]]

    def walk(self) -> Iterator["Widget"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def all(self, name: str) -> list["Widget"]:
        """Those with this accessible name; or else with this text; or else with this id in their template."""
        for key in ("name", "text", "id"):
            if found := [widget for widget in self.walk() if widget.node.get(key) == name]:
                return found
        return []

    def one(self, name: str) -> "Widget":
        return self.all(name)[0]

    def texts(self) -> list[str]:
        return [widget.text for widget in self.walk() if widget.text and widget.type != "GtkText"]

    def is_named(self) -> bool:
        """Whether a screen reader has anything to say of it. A part of a control goes by the control's name."""
        is_part = self.parent is not None and self.parent.type.endswith(("Button", "DropDown", "WindowControls"))
        return is_part or "name" in self.node or any(each.type == "GtkLabel" for each in self.walk())

    def has_focus(self) -> bool:
        return any(widget.node["focused"] for widget in self.walk())

    def at(self, across: float = 0.5, down: float = 0.5) -> Pixel:
        x, y, width, height = self.box
        return Pixel(self.xid, x + across * width, y + down * height)

    def is_in_view(self) -> bool:
        """Whether its middle is within each widget around it, and so not scrolled away."""
        middle, outer = self.at(), self.parent
        while outer and outer.xid == self.xid:
            x, y, width, height = outer.box
            if not (x <= middle.x < x + width and y <= middle.y < y + height):
                return False
            outer = outer.parent
        return True


Target = str | Place | Pixel | Widget


class Program:
    """The program on one file, or on its start page. Leaving the block checks that it has not crashed or warned."""

    def __init__(self, program: str | Path, path: Path | None = None, home: Path | None = None, **more: str) -> None:
        self.path = path
        self.scratch = tempfile.TemporaryDirectory()
        self.home = home or Path(self.scratch.name)
        self.log = tempfile.TemporaryFile("w+", errors="replace")
        own = {name: value for name, value in os.environ.items() if not name.startswith(("XDG_", "LC_"))}
        own |= ENVIRONMENT | {"HOME": str(self.home), "ADW_DEBUG_COLOR_SCHEME": "prefer-light"} | more
        self.process = subprocess.Popen([os.path.abspath(name) for name in (program, path) if name], env=own, text=True,
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self.log, cwd=self.home)

    def __enter__(self: T) -> T:
        return self

    def __exit__(self, *problem: object) -> None:
        status = self.process.poll()
        self.process.kill()
        self.process.communicate()
        self.log.seek(0)
        log = self.log.read()
        self.log.close()
        self.scratch.cleanup()
        xdotool("mouseup", 1, "keyup", "shift")
        if status or any(word in log for word in ("WARNING", "CRITICAL", "ERROR", "error")):
            raise AssertionError(f"exit status {status}: {log}")


class Window(Program):
    """The probe's program. Input goes to the window in front."""

    def __enter__(self) -> "Window":
        try:
            wait_for("a window", self.windows)
        except BaseException:
            self.__exit__()
            raise
        return self

    def ask(self, question: str) -> Any:
        assert self.process.stdin and self.process.stdout
        try:
            os.write(self.process.stdin.fileno(), f"{question}\n".encode())
        except BrokenPipeError:
            pass
        assert select.select([self.process.stdout], [], [], PATIENCE)[0], "the window hangs"
        if not (line := self.process.stdout.readline()):
            raise Ended(f"the program ended with status {self.process.wait()}")
        return json.loads(line)

    def windows(self) -> list[Widget]:
        return [Widget(node) for node in self.ask("look")["windows"]]

    def front(self) -> Widget:
        """The newest window. It is given the keyboard, as a window manager would."""
        def focused() -> Widget | None:
            if not (windows := self.windows()):
                return None
            newest = windows[-1]
            if not newest.node["focused"]:
                subprocess.run(["xdotool", "windowraise", str(newest.xid), "windowfocus", str(newest.xid)],
                               capture_output=True)
            return newest if newest.node["focused"] else None
        return wait_for("the focus", focused)

    def main(self) -> Widget:
        return [window for window in self.windows() if "state" in window.node][-1]

    def state(self, name: str) -> Any:
        """A property of the workspace, the editor or the document."""
        return self.main().node["state"][name]

    def settle(self) -> None:
        wait_for("the solver", lambda: not self.state("busy"))

    def find(self, name: str, within: str | None = None, index: int = 0) -> Widget:
        """Waits until the window in front shows it, and it can be used."""
        def look() -> Widget | None:
            front = self.front()
            found = [widget for scope in (front.all(within)[:1] if within else [front]) for widget in scope.all(name)]
            usable = len(found) > index and found[index].node["sensitive"] and found[index].is_in_view()
            return found[index] if usable else None
        return wait_for(f"“{name}” to be shown", look)

    def rows(self, name: str) -> list[Widget]:
        """Of a list or a grid."""
        views = [view for view in self.front().all(name) if view.type in ("GtkListView", "GtkGridView")]
        return [row for view in views for row in view.children if row.is_in_view()]

    def row(self, name: str, text: str) -> Widget:
        return wait_for(f"“{text}” in {name}", lambda: next((r for r in self.rows(name) if text in r.texts()), None))

    def shows(self, words: str) -> bool:
        return any(words in text for text in self.front().texts())

    def wait_for_text(self, words: str) -> None:
        wait_for(f"“{words}” to be shown", lambda: self.shows(words))

    def label(self, item: str) -> Pixel:
        """Where the canvas shows the value of the item with this id."""
        self.settle()
        window = self.main()

        def look() -> list[float] | None:
            answer: dict[str, list[float]] = self.ask(f"label {window.xid} {item}")
            return answer.get("pixel")
        x, y = wait_for(f"the label of {item}", look)
        corner = window.one("canvas").at(0, 0)
        return Pixel(corner.xid, corner.x + x, corner.y + y)

    def locate(self, target: Target) -> Pixel:
        if isinstance(target, str):
            target = self.find(target)
        if isinstance(target, Widget):
            return target.at()
        if isinstance(target, Pixel):
            return target
        window = wait_for("the solver", lambda: None if (seen := self.front()).node["state"]["busy"] else seen)
        canvas = window.one("canvas")
        x, y, scale = window.node["state"]["view"]
        across, down = (target[0] - x) * scale, (y - target[1]) * scale
        assert 2 * abs(across) < canvas.box[2] and 2 * abs(down) < canvas.box[3], f"{target} is out of view"
        return Pixel(canvas.xid, canvas.at().x + across, canvas.at().y + down)

    def hover(self, target: Target) -> None:
        pixel = self.locate(target)
        xdotool("mousemove", "--window", pixel.xid, round(pixel.x), round(pixel.y))

    def click(self, *targets: Target, count: int = 1, button: int = 1) -> None:
        for target in targets:
            self.hover(target)
            xdotool("click", "--repeat", count, "--delay", 1, button)

    def select(self, first: Place, *more: Place) -> None:
        self.click(first)
        xdotool("keydown", "shift")
        self.click(*more)
        xdotool("keyup", "shift")

    def hold(self, start: Target, end: Target) -> None:
        """Begins a drag, and leaves the button down."""
        first, last = self.locate(start), self.locate(end)
        self.hover(first)
        xdotool("mousedown", 1)
        for part in (0.5, 1):
            self.windows()
            self.hover(Pixel(first.xid, first.x + part * (last.x - first.x), first.y + part * (last.y - first.y)))
        self.windows()

    def release(self) -> None:
        xdotool("mouseup", 1)

    def drag(self, start: Target, end: Target) -> None:
        self.hold(start, end)
        self.release()

    def keys(self, *names: str) -> None:
        """All at once, as by the most hurried person."""
        self.front()
        xdotool("key", "--delay", 0, *names)

    def type(self, text: str) -> None:
        self.front()
        xdotool("type", "--delay", 0, "--", text.replace("\n", "\r"))

    def fill(self, entry: Target, text: str) -> None:
        self.click(entry)
        self.keys("ctrl+a")
        self.type(text)

    def dialog(self, title: str) -> None:
        wait_for(f"the dialog “{title}”", lambda: self.front().node["modal"] and self.shows(title))

    def choose_file(self, keys: str, title: str, path: Path) -> None:
        """Answers the file chooser that the keys open, and waits for the file."""
        self.keys(keys)
        self.dialog(title)
        self.keys("ctrl+a")
        self.type(str(path))

        def accept() -> bool:
            # The chooser ignores Enter while it is still looking at the folder.
            if (front := self.front()).node["modal"] and front.text == title:
                xdotool("key", "Return")
            return path.exists()
        wait_for(f"{path.name} to be written", accept)

    def text(self) -> str:
        """What a save would write, once the solver is done."""
        self.settle()
        return str(self.ask(f"text {self.main().xid}")["text"])

    def sketch(self) -> ET.Element:
        return ET.fromstring(self.text())

    def saved(self) -> ET.Element:
        """Saves, and reads the file. A save makes a new file, which is how it is known to be done."""
        assert (path := self.path)
        before = path.stat().st_ino
        self.keys("ctrl+s")
        wait_for("the save", lambda: path and path.stat().st_ino != before)
        return ET.parse(path).getroot()

    def picture(self, widget: Widget) -> Image.Image:
        geometry = dict(line.split("=") for line in xdotool("getwindowgeometry", "--shell", widget.xid).split())
        left, top = int(geometry["X"]) + round(widget.box[0]), int(geometry["Y"]) + round(widget.box[1])
        return ImageGrab.grab((left, top, left + round(widget.box[2]), top + round(widget.box[3]))).convert("RGB")

    def count_pixels(self, colour: Colour, widget: Widget | None = None) -> int:
        """In the canvas, unless another widget is given."""
        shades: Any = self.picture(widget or self.main().one("canvas")).getcolors(1 << 24)
        return sum(count for count, shade in shades if all(abs(a - b) <= COLOUR_SLACK for a, b in zip(shade, colour)))
