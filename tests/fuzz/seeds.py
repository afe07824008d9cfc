"""Writes the fuzzer's first inputs, a folder for each reader. Usage: seeds.py FOLDER"""

import io
import random
import re
import subprocess
import sys
import zipfile
from pathlib import Path

TESTS, OUT = Path(__file__).resolve().parent.parent, Path(sys.argv[1])
sys.path.append(str(TESTS / "app"))

import ezdxf
import foreign
import from_dxf
import from_freecad
import from_solvespace


def write(reader, name, content):
    path = OUT / reader / f"{name}.{reader}"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


for path in [*TESTS.glob("../data/examples/*.trammel"), *TESTS.glob("files/*/*.trammel")]:
    write("trammel", path.stem, path.read_bytes())
    for i, formula in enumerate(re.findall(r'value="([^"]*[(*][^"]*)"', path.read_text())):
        write("expression", f"{path.stem}{i}", formula.replace("&gt;", ">").replace("&lt;", "<"))
write("expression", "readings", "angle(A, B, A) + distance(A, a) * radius(c) / 2 in ^ -pi = atan2(x(B), length(a)) − 3°")

for path in TESTS.glob("files/*.bch"):
    write("bch", path.stem, path.read_bytes())

for i in range(0, len(from_solvespace.CONSTRAINTS), 4):
    constraints = [{"type": kind} | fields for _, kind, fields in from_solvespace.CONSTRAINTS[i : i + 4]]
    path = write("slvs", i, foreign.slvs(from_solvespace.FIGURE, constraints))
    subprocess.run(["solvespace-cli", "regenerate", path], check=True, capture_output=True)
    path.write_bytes(re.sub(rb"(?m)^(.*actVisible.*|.*=0|Group\.(?!h\.|type|name).*|\}|)\n|(?<=\.\d{6})\d+", b"", path.read_bytes()))

for i in range(0, len(from_freecad.CONSTRAINTS), 5):
    constraints = [foreign.constraint(kind, *operands, Value=value, Name="n") for _, kind, operands, value in from_freecad.CONSTRAINTS[i : i + 5]]
    expressions = {"Constraints[1]": "doc#<<sizes>>.width + 0,4cm - Sketch.Constraints.n * sin(0 deg)"}
    sketch = foreign.sketch_object("Sketch", from_freecad.FIGURE, constraints, external=from_freecad.FIGURE[4:6], expressions=expressions)
    packed = foreign.fcstd(sketch, foreign.spreadsheet("sizes", half="=0.5mm", width="=2 * half"))
    write("fcstd", i, zipfile.ZipFile(io.BytesIO(packed)).read("Document.xml"))
write("fcstd", "packed", packed)

for version in ("R12", "R2000"):
    pick, drawing, text = random.Random(1), ezdxf.new(version), io.StringIO()
    from_dxf.add_shapes(drawing.blocks.new("part"), pick)
    from_dxf.insert(drawing.modelspace(), "part", pick).grid((2, 2), (70, 90))
    drawing.write(text)
    body = re.search(r"  0\nSECTION\n  2\nBLOCKS\n.*?\nENTITIES\n.*?\nENDSEC\n", text.getvalue(), re.S)[0]
    write("dxf", version, "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n" + body)
