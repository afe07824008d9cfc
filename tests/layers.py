#!/usr/bin/python3
"""Checks that the sources depend one way: no circles of includes or of calls, and no include up the layers.

usage: layers.py [BUILD]

Includes are read from the sources, and calls from the symbols of the objects in BUILD, which must be up to date. A
function whose address is put in a table counts as called. Prints each offence, and fails if there is any.
"""

import json
import re
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TREES = ("solver", "ui", "app")

# From the bottom up. A file may include those of its own folder and of the folders before it.
LAYERS = (
    "solver/base", "solver/interval", "solver/expr", "solver/linear", "solver/geometry",
    "solver/model", "solver/formats", "solver/import", "solver/answers",
    "solver/reduce", "solver/analysis", "solver/plan", "solver/ibb", "solver/pick", "solver/solve",
    "solver/motion", "solver/tolerance", "solver/context", "solver/trammel.h", "solver/library",
    "ui/drawing", "ui/editor", "ui/widgets", "app",
)
# What the programs may not see, even through other headers.
ENGINE = (*LAYERS[LAYERS.index("solver/reduce"):LAYERS.index("solver/context")], "solver/model/system.h")

# For each file, those that it depends on, with the reason to print.
Graph = dict[str, dict[str, str]]


def is_in(path: str, places: tuple[str, ...]) -> bool:
    return any(path == place or path.startswith(place + "/") for place in places)


def layer_of(path: str) -> int | None:
    return next((index for index, layer in enumerate(LAYERS) if is_in(path, (layer,))), None)


def read_includes(root: Path) -> Graph:
    graph: Graph = {str(path.relative_to(root)): {} for tree in TREES for path in sorted((root / tree).rglob("*.[ch]"))}
    for source, included in graph.items():
        for name in re.findall(r'^\s*#\s*include\s*["<]([^">]+)[">]', (root / source).read_text(), re.MULTILINE):
            candidates = ((root / folder / name).resolve() for folder in (str(Path(source).parent), *TREES))
            found = (str(path.relative_to(root)) for path in candidates if path.is_relative_to(root))
            header = next((path for path in found if path in graph), None)
            if header:
                included[header] = "includes"
    return graph


def list_objects(root: Path, build: Path) -> dict[str, str]:
    """The source of each object. Asking the build system leaves out the objects of files that are gone."""
    objects = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source = (build / entry["file"]).resolve()
        if any(source.is_relative_to(root / tree) for tree in TREES):
            objects[entry["output"]] = str(source.relative_to(root))
    return objects


def read_calls(root: Path, build: Path) -> Graph:
    objects = list_objects(root, build)
    missing = [source for name, source in objects.items() if not (build / name).exists()]
    if missing:
        sys.exit(f"{missing[0]} has not been compiled; build everything first")
    listing = subprocess.run(["nm", "--extern-only", "--portability", "--print-file-name", *objects],
                             cwd=build, check=True, stdout=subprocess.PIPE, text=True).stdout
    homes: dict[str, str] = {}
    uses: list[tuple[str, str]] = []
    for line in listing.splitlines():
        name, symbol, kind = line.split()[:3]
        if kind == "U":
            uses.append((objects[name.rstrip(":")], symbol))
        else:
            homes[symbol] = objects[name.rstrip(":")]
    graph: Graph = {source: {} for source in sorted(objects.values())}
    for source, symbol in uses:
        if homes.get(symbol, source) != source:
            graph[source].setdefault(homes[symbol], f"uses {symbol} of")
    return graph


def shortest_path(graph: Graph, start: str, is_goal: Callable[[str], bool]) -> list[str]:
    """Of one edge or more; empty if there is none."""
    queue = deque([[start]])
    seen = set()
    while queue:
        path = queue.popleft()
        for target in graph[path[-1]]:
            if is_goal(target):
                return [*path, target]
            if target not in seen:
                seen.add(target)
                queue.append([*path, target])
    return []


def describe(graph: Graph, path: list[str]) -> str:
    return path[0] + " " + ", which ".join(f"{graph[a][b]} {b}" for a, b in zip(path, path[1:]))


def find_circles(graph: Graph) -> Iterator[str]:
    """A shortest circle through each file that is on one, unless an earlier circle passed through it."""
    shown: set[str] = set()
    for source in graph:
        circle = [] if source in shown else shortest_path(graph, source, source.__eq__)
        if circle:
            shown.update(circle)
            yield "circle: " + describe(graph, circle)


def find_climbs(includes: Graph) -> Iterator[str]:
    for source, headers in includes.items():
        layer = layer_of(source)
        if layer is None:
            yield f"no layer: {source}"
            continue
        for header in headers:
            if (layer_of(header) or 0) > layer:
                yield f"up the layers: {source} includes {header}"


def find_trespasses(includes: Graph) -> Iterator[str]:
    """Each is told of the last file outside the solver, which is the one to mend."""
    for source, headers in includes.items():
        for header in headers:
            if is_in(source, ("solver",)) or not is_in(header, ("solver",)):
                continue
            path = [header] if is_in(header, ENGINE) else shortest_path(includes, header, lambda h: is_in(h, ENGINE))
            if path:
                yield "reaches the engine: " + describe(includes, [source, *path])


def main() -> int:
    build = Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else ROOT / "build"
    includes = read_includes(ROOT)
    offences = [*find_circles(includes), *find_circles(read_calls(ROOT, build)), *find_climbs(includes),
                *find_trespasses(includes)]
    for offence in offences:
        print(offence)
    return 1 if offences else 0


if __name__ == "__main__":
    sys.exit(main())
