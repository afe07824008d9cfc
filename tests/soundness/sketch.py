"""A sketch as a list of items, with the witness figure that it was grown round."""

import json
import re
from dataclasses import dataclass, field, replace
from functools import cached_property
from xml.etree import ElementTree
from xml.sax.saxutils import quoteattr

STRAIGHT, CIRCULAR = ("line", "rod"), ("circle", "arc")
ENTITIES = ("point", *STRAIGHT, *CIRCULAR, "ellipse")
WORD = re.compile(r"[A-Za-z_]\w*")


@dataclass
class Item:
    kind: str
    id: str
    of: tuple = ()
    says: dict = field(default_factory=dict)  # the other attributes, as typed
    is_predicate: bool = False

    def changed(self, **says):
        """An attribute that is given as None goes."""
        return replace(self, says={key: text for key, text in {**self.says, **says}.items() if text is not None})

    def names(self):
        return {*self.of, *WORD.findall(self.says.get("value", "") + " " + self.says.get("at", ""))}

    def text(self):
        says = {"id": self.id, **({"of": " ".join(self.of)} if self.of else {}), **self.says}
        return f"<{self.kind} " + " ".join(f"{key}={quoteattr(text)}" for key, text in says.items()) + "/>"


@dataclass
class Sketch:
    items: list
    witness: dict  # [x, y] of each point and [radius] of each circle and ellipse

    @cached_property
    def by_id(self):
        return {item.id: item for item in self.items}

    def of_kind(self, *kinds):
        return [item for item in self.items if item.kind in kinds and not item.is_predicate]

    @cached_property
    def constraints(self):
        """Rods and arcs too, which each imply an equation."""
        others = {*ENTITIES, "parameter", "measure"} - {"rod", "arc"}
        return [item for item in self.items if item.kind not in others and not item.is_predicate]

    @cached_property
    def predicates(self):
        return [item for item in self.items if item.is_predicate]

    @cached_property
    def fixed(self):
        fixed = [item for item in self.items if "fixed" in item.says]
        return {name for item in fixed for name in (item.id, *item.of)}

    @cached_property
    def unknowns(self):
        """Each is an id and an index into its entry of a witness."""
        return [(item.id, axis) for item in self.of_kind("point", "circle", "ellipse") if item.id not in self.fixed
                for axis in range(2 if item.kind == "point" else 1)]

    @cached_property
    def size(self):
        places = [self.witness[item.id] for item in self.of_kind("point")] or [[0, 0]]
        radii = [self.witness[item.id][0] for item in self.of_kind("circle", "ellipse")]
        return max(*(max(axis) - min(axis) for axis in zip(*places)), *radii) or 1.0

    @cached_property
    def incidences(self):
        """The points that are said to lie on each line, circle and arc."""
        points = {item.id: list(item.of if item.kind in STRAIGHT else item.of[1:]) for item in self.of_kind(*ENTITIES)}
        for item in self.of_kind("on"):
            points[item.of[1]].append(item.of[0])
        return points

    def with_item(self, changed):
        return Sketch([changed if item.id == changed.id else item for item in self.items], self.witness)

    def without(self, *names):
        """Whatever names a removed item goes too."""
        gone = set(names)
        while more := {item.id for item in self.items if item.id not in gone and item.names() & gone}:
            gone |= more
        return Sketch([item for item in self.items if item.id not in gone],
                      {name: place for name, place in self.witness.items() if name not in gone})

    def text(self):
        lines = [item.text() for item in self.items if not item.is_predicate]
        if self.predicates:
            lines += ["<prefer>", *("  " + item.text() for item in self.predicates), "</prefer>"]
        lines.append(f"<!-- witness {json.dumps(self.witness)} -->")
        return "\n  ".join(['<sketch version="2">', *lines]) + "\n</sketch>\n"


def read(text):
    """Every item needs an id. The witness is the drawing, unless a comment gives another."""
    def item(element, is_predicate):
        says = dict(element.attrib)
        return Item(element.tag, says.pop("id"), tuple(says.pop("of", "").split()), says, is_predicate)

    root = ElementTree.fromstring(text)
    items = [item(element, False) for element in root if element.tag != "prefer"]
    witness = {i.id: [float(i.says[key]) for key in ("x", "y", "radius") if key in i.says]
               for i in items if i.kind in ("point", "circle", "ellipse")}
    if given := re.search(r"<!-- witness (.*) -->", text):
        witness.update(json.loads(given[1]))
    return Sketch(items + [item(element, True) for element in root.findall("prefer/*")], witness)
