"""Drives the real window with pointer and key events. Needs an X display of its own, as xvfb-run gives."""

import os
import subprocess
import tempfile
import time
import xml.etree.ElementTree as ET
from collections.abc import Callable
from pathlib import Path
from typing import Any

from PIL import ImageGrab

Pixel = tuple[int, int]

ENVIRONMENT = {
    "LANG": "C.UTF-8",
    "GDK_BACKEND": "x11",
    "GSK_RENDERER": "cairo",
    "GTK_A11Y": "none",
    "GSETTINGS_BACKEND": "memory",
    "DBUS_SESSION_BUS_ADDRESS": "disabled:",
    "GTK_PRINT_BACKENDS": "file",
    # GTK and fontconfig keep their caches until the end.
    "ASAN_OPTIONS": "detect_leaks=0",
}

SOLUTIONS_TAB, TOLERANCES_TAB = (1105, 72), (1220, 72)
SIDE_PANEL = (895, 95, 1280, 770)
SAFE_GREEN = (81, 200, 144)


def at(x: float, y: float) -> Pixel:
    """Where a new sketch shows this place."""
    return round(262 + 5 * x), round(590 - 5 * y)


def play_button(row: int) -> Pixel:
    return 1254, 202 + 30 * row


def thumbnail(position: int) -> Pixel:
    return 975 + 183 * (position % 2), 238 + 123 * (position // 2)


def xdotool(*words: object) -> str:
    return subprocess.run(["xdotool", *map(str, words)], check=True, capture_output=True, text=True, timeout=60).stdout


def wait_for(what: str, condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + 30
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError(f"never happened: {what}")
        time.sleep(0.1)


class Window:
    """The program on one file, or on its start page. Leaving the block checks that it is alive and has warned of nothing."""

    def __init__(self, program: str, path: Path | None, dark: bool = False, home: Path | None = None, **more: str) -> None:
        self.path = path
        self.scratch = tempfile.TemporaryDirectory()
        self.log = tempfile.TemporaryFile("w+")
        own = {name: value for name, value in os.environ.items() if not name.startswith(("XDG_", "LC_"))}
        own["HOME"] = str(home or self.scratch.name)
        own["ADW_DEBUG_COLOR_SCHEME"] = "prefer-dark" if dark else "prefer-light"
        self.process = subprocess.Popen([os.path.abspath(name) for name in (program, path) if name], env=own | ENVIRONMENT | more, stderr=self.log, cwd=own["HOME"])

    def __enter__(self) -> "Window":
        self.id = xdotool("search", "--sync", "--onlyvisible", "--name", "Trammel$").split()[0]
        self.focus()
        wait_for("the first frame", lambda: len(set(ImageGrab.grab((60, 60, 900, 700)).getdata())) > 2)
        return self

    def __exit__(self, *problem: object) -> None:
        status = self.process.poll()
        self.process.kill()
        self.process.wait()
        self.log.seek(0)
        complaints = [line for line in self.log if any(w in line for w in ("WARNING", "CRITICAL", "ERROR", "error"))]
        self.log.close()
        self.scratch.cleanup()
        if status or complaints:
            raise AssertionError(f"exit status {status}: {''.join(complaints)}")

    def focus(self) -> None:
        xdotool("windowfocus", "--sync", self.id)

    def focus_dialog(self, title: str) -> None:
        dialog = xdotool("search", "--sync", "--onlyvisible", "--name", f"^{title}").split()[0]
        xdotool("windowfocus", "--sync", dialog, "sleep", 1)

    def keys(self, *names: str) -> None:
        xdotool("key", "--delay", 80, *names)

    def type(self, text: str) -> None:
        xdotool("type", "--delay", 40, "--", text.replace("\n", "\r"))
        time.sleep(0.3)

    def choose_file(self, keys: str, title: str, path: Path) -> None:
        """Answers the file chooser that the keys open, and waits for the file."""
        self.keys(keys)
        self.focus_dialog(title)
        self.keys("ctrl+a")
        self.type(str(path))
        wait_for(f"{path.name} to be written", lambda: path.exists() or xdotool("key", "Return", "sleep", 1))
        self.focus()

    def hover(self, pixel: Pixel) -> None:
        xdotool("mousemove", *pixel, "sleep", 0.2)

    def select(self, first: Pixel, *more: Pixel) -> None:
        self.click(first)
        xdotool("keydown", "shift")
        self.click(*more)
        xdotool("keyup", "shift")

    def click(self, *pixels: Pixel, count: int = 1) -> None:
        for pixel in pixels:
            xdotool("mousemove", *pixel, "sleep", 0.1, "click", "--repeat", count, "--delay", 60, 1, "sleep", 0.15)

    def drag(self, start: Pixel, end: Pixel) -> None:
        middle = ((start[0] + end[0]) // 2, (start[1] + end[1]) // 2)
        xdotool("mousemove", *start, "sleep", 0.4, "mousedown", 1, "sleep", 0.1, "mousemove", *middle, "sleep", 0.2)
        xdotool("mousemove", *end, "sleep", 0.2, "mouseup", 1, "sleep", 0.1)

    def saved(self) -> ET.Element:
        """Saves, and reads the file. A save makes a new file, which is how it is known to be done."""
        path = self.path
        assert path
        stat = path.stat
        before = stat().st_ino
        self.keys("ctrl+s")
        wait_for("the save", lambda: stat().st_ino != before)
        return ET.parse(path).getroot()

    def count_pixels(self, colour: tuple[int, int, int], box: tuple[int, int, int, int]) -> int:
        """Those that are nearly that colour, since thin lines are blended."""
        shades: Any = ImageGrab.grab(box).convert("RGB").getcolors(1 << 24) or []
        return sum(count for count, shade in shades if all(abs(a - b) <= 12 for a, b in zip(shade, colour)))

    def screenshot(self, path: str) -> None:
        ImageGrab.grab().save(path)
