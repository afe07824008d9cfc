"""Writes small SolveSpace and FreeCAD files."""

import io
import math
import zipfile
from xml.sax.saxutils import quoteattr

REQUEST_TYPES = {"point": 101, "line": 200, "spline": 300, "circle": 400, "arc": 500}


def record(kind, **fields):
    handles = ("h", "group", "workplane", "ptA", "ptB", "entityA", "entityB", "entityC", "entityD", "activeWorkplane")
    lines = [
        f"{kind}.{key}.v{'.' * (kind == 'Param')}={value:08x}" if key.removeprefix("predef.") in (*handles, "origin") else f"{kind}.{key}={value}"
        for key, value in fields.items()
    ]
    return "\n".join([*lines, f"Add{kind}\n\n"])


def entity(request, point=None):
    """The handle of the first, second, … request of `slvs`, or of one of its points."""
    return ((request + 4) << 16) + (0 if point is None else point + 1)


def slvs(requests, constraints, name="sketch"):
    """A group g2 in the XY plane. It lacks entities until `solvespace-cli regenerate` adds them."""
    plane = 0x80020000
    text = record("Group", h=1, type=5000, name="#references", visible=1)
    predefined = {"predef.q.w": 1, "predef.origin": 0x10001}
    text += record("Group", h=2, type=5001, order=1, name=name, activeWorkplane=plane, subtype=6000, visible=1, **predefined)
    for i, (kind, *numbers) in enumerate(requests):
        for k, number in enumerate(numbers):
            text += record("Param", h=entity(i) + (0x40 if kind == "circle" and k == 2 else 16 + 3 * (k // 2) + k % 2), val=number)
    for i in (1, 2, 3):
        text += record("Request", h=i, type=100, group=1)
    for i, (kind, *_) in enumerate(requests):
        text += record("Request", h=i + 4, type=REQUEST_TYPES[kind], workplane=plane, group=2)
    for i, fields in enumerate(constraints):
        text += record("Constraint", **({"h": i + 1, "group": 2, "workplane": plane} | fields))
    return b"\xb1\xb2\xb3SolveSpaceREVa\n\n\n" + text.encode()


def tag(element, *children, **attributes):
    return f"<{element} {' '.join(f'{k}={quoteattr(str(v))}' for k, v in attributes.items())}>{''.join(children)}</{element}>"


def geometry(shape, *numbers, **more):
    element, keys = {
        "point": ("GeomPoint", "X Y"),
        "line": ("LineSegment", "StartX StartY EndX EndY"),
        "circle": ("Circle", "CenterX CenterY Radius"),
        "arc": ("ArcOfCircle", "CenterX CenterY Radius StartAngle EndAngle"),
        "spline": ("BSplineCurve", ""),
    }[shape]
    numbers = [math.radians(n) if shape == "arc" and i > 2 else n for i, n in enumerate(numbers)]
    return tag("Geometry", tag(element, **dict(zip(keys.split(), numbers)), **more), type="Part::Geom" + element)


def constraint(kind, *operands, **more):
    """An operand is a geometry's number, or that and a position."""
    for key, operand in zip(("First", "Second", "Third"), operands):
        more[key], more[key + "Pos"] = operand if isinstance(operand, tuple) else (operand, 0)
    return tag("Constrain", Type=kind, **more)


def sketch_object(name, shapes, constraints=(), label=None, external=None, expressions=None):
    properties = {
        "Label": tag("String", value=label or name),
        "Geometry": tag("GeometryList", *shapes),
        "Constraints": tag("ConstraintList", *constraints),
        "ExpressionEngine": tag("ExpressionEngine", *(tag("Expression", path=p, expression=e) for p, e in (expressions or {}).items())),
    }
    if external:
        properties["ExternalGeo"] = tag("GeometryList", geometry("line", 0, 0, 1, 0), geometry("line", 0, 0, 0, 1), *external)
    return name, "Sketcher::SketchObject", properties


def spreadsheet(label, **cells):
    listed = (tag("Cell", address=f"A{i + 1}", alias=alias, content=content) for i, (alias, content) in enumerate(cells.items()))
    return "Spreadsheet", "Spreadsheet::Sheet", {"Label": tag("String", value=label), "cells": tag("Cells", *listed)}


def archive(name, content):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as writer:
        writer.writestr(name, content)
    return packed.getvalue()


def fcstd(*objects):
    listed = (tag("Object", name=name, type=kind) for name, kind, _ in objects)
    data = (
        tag("Object", tag("Properties", *(tag("Property", inner, name=key) for key, inner in properties.items())), name=name)
        for name, _, properties in objects
    )
    return archive("Document.xml", tag("Document", tag("Objects", *listed), tag("ObjectData", *data)))
