"""SolveSpace solves a rough figure for each type of constraint, and Trammel must agree with what it saves."""

import random
import re
import subprocess
import unittest

from foreign import entity, slvs
from program import Case

FIGURE = [
    ("line", 2, 3, 22, 9),
    ("line", 5, 15, 14, 33),
    ("line", -20, 4, -9, 19),
    ("line", -8, -6, -27, -11),
    ("point", 12, 21),
    ("point", -10, 24),
    ("circle", 30, 30, 8),
    ("arc", 10, -15, 20, -15, 4, -7),
    ("arc", -15, -30, -3, -25, -20, -18),
]
FREEDOM = 33
A, B, C, D, P, Q, CIRCLE, ARC, OTHER_ARC = map(entity, range(len(FIGURE)))
YZ_PLANE, ZX_PLANE, X_NORMAL, ORIGIN = 0x20000, 0x30000, 0x20020, 0x10001

# The freedom that each takes, its type, and its fields.
CONSTRAINTS = [
    (2, 20, dict(ptA=A + 2, ptB=B + 1)),
    (2, 20, dict(ptA=A + 1, ptB=ORIGIN)),
    (1, 30, dict(ptA=P, ptB=Q, valA=25)),
    *((1, 31, dict(ptA=p, entityA=plane, valA=v)) for p, plane, v in [(P, YZ_PLANE, 9), (Q, YZ_PLANE, -9), (Q, ZX_PLANE, 20)]),
    *((1, 32, dict(ptA=P, entityA=line, valA=v)) for line, v in [(A, -12), (B, 4)]),
    *((1, 34, dict(ptA=p, ptB=q, entityA=A, valA=v)) for p, q, v in [(P, Q, 18), (Q, P, -18)]),
    (1, 32, dict(ptA=P, entityA=A, valA=12, workplane=0)),
    (1, 41, dict(ptA=P, entityA=YZ_PLANE)),
    (1, 42, dict(ptA=P, entityA=B)),
    (1, 50, dict(entityA=A, entityB=C)),
    (1, 51, dict(entityA=A, entityB=C, valA=1.3)),
    (1, 52, dict(ptA=Q, entityA=B, entityB=A)),
    (1, 53, dict(ptA=P, ptB=Q, entityA=A, entityB=B)),
    *((1, 54, dict(entityA=A, entityB=B, entityC=c, entityD=d, other=o)) for c, d, o in [(C, D, 1), (D, C, 1), (C, A, 0)]),
    (1, 55, dict(entityA=A, entityB=ARC)),
    (1, 56, dict(entityA=A, entityB=C, valA=4)),
    (2, 60, dict(ptA=P, ptB=Q, entityA=YZ_PLANE)),
    (2, 61, dict(ptA=P, ptB=Q)),
    (2, 62, dict(ptA=P, ptB=ARC + 1)),
    (2, 63, dict(ptA=Q, ptB=A + 2, entityA=B)),
    (2, 70, dict(ptA=P, entityA=B)),
    (1, 70, dict(entityA=A, entityB=YZ_PLANE)),
    (1, 80, dict(entityA=A)),
    (1, 80, dict(ptA=P, ptB=Q)),
    (1, 81, dict(entityA=B)),
    *((1, 90, dict(entityA=round_one, valA=18)) for round_one in (CIRCLE, ARC)),
    (1, 100, dict(ptA=P, entityA=CIRCLE)),
    *((1, 120, dict(entityA=a, entityB=b, valA=v, other=o)) for a, b, v, o in [(A, B, 40, 0), (B, A, 40, 0), (A, B, 130, 1), (B, X_NORMAL, 110, 0)]),
    (1, 121, dict(entityA=B, entityB=C)),
    (1, 122, dict(entityA=A, entityB=B)),
    *((1, 123, dict(entityA=ARC, entityB=line, other=o)) for line, o in [(B, 0), (A, 1)]),
    (1, 125, dict(entityA=ARC, entityB=OTHER_ARC, other=1, other2=1)),
    (1, 130, dict(entityA=CIRCLE, entityB=ARC)),
    (2, 200, dict(ptA=P)),
    (1, 210, dict(entityA=ARC, entityB=OTHER_ARC, valA=1.2)),
    (1, 211, dict(entityA=A, entityB=ARC, valA=1.2)),
    (1, 212, dict(entityA=ARC, entityB=OTHER_ARC, valA=3)),
    (1, 213, dict(entityA=A, entityB=ARC, valA=3)),
]


def stored_places(path):
    found = re.findall(r"Entity.type=2001\n(?:.*\n)*?Entity.workplane.*\n(?:Entity.actPoint.x=(.*)\n)?(?:Entity.actPoint.y=(.*)\n)?", path.read_text("latin-1"))
    return [(float(x or 0), float(y or 0)) for x, y in found]


class FromSolveSpace(Case):
    def solved(self, requests, constraints, **more):
        path = self.write("part.slvs", slvs(requests, constraints, **more))
        subprocess.run(["solvespace-cli", "regenerate", path], check=True, capture_output=True)
        return path

    def test_every_constraint_keeps_the_stored_solution(self):
        shake = random.Random(1)
        for taken, kind, fields in CONSTRAINTS:
            with self.subTest(kind=kind, fields=fields):
                figure = [(name, *(n + shake.uniform(-1, 1) for n in numbers)) for name, *numbers in FIGURE]
                path = self.solved(figure, [{"type": kind} | fields])
                report = self.report("solve", path)
                self.assertEqual((report["dof"], report.get("import_notes")), (FREEDOM - taken, None))
                self.assertEqual(len(stored_places(path)), 17)
                self.assert_has_places(report["solutions"][0]["points"].values(), stored_places(path), 1e-5)

    def test_an_edit_means_what_it_does_there(self):
        def triangle(angle):
            lines = [("line", 0, 0, 20, 0), ("line", 20, 0, 9, 12)]
            return self.solved(lines, [
                dict(type=20, ptA=A + 1, ptB=ORIGIN), dict(type=20, ptA=A + 2, ptB=B + 1), dict(type=80, entityA=A),
                dict(type=30, ptA=A + 1, ptB=A + 2, valA=20), dict(type=32, ptA=B + 2, entityA=A, valA=-12),
                dict(type=120, entityA=A, entityB=B, other=1, valA=angle), dict(type=30, ptA=A + 1, ptB=B + 2, reference=1),
            ])

        wanted = stored_places(triangle(70))
        solution = self.report("solve", triangle(45), "--set", "c6=70")["solutions"][0]
        self.assert_has_places(solution["points"].values(), wanted)
        self.assertAlmostEqual(solution["measures"]["c7"], abs(complex(*wanted[-1])))

    def test_what_is_left_out_is_named(self):
        spline = ("spline", 22, 9, 25, 15, 30, 15, 35, 9)
        path = self.solved([FIGURE[0], spline], [dict(type=20, ptA=A + 2, ptB=B + 1), dict(type=124, entityA=B, entityB=A)], name="<a & b> --")
        notes = self.report("check", path)["import_notes"]
        self.assertEqual([note.split(" is left out")[0] for note in notes], ["r005 (spline)", "c2 (tangent)"])
        self.cli("export", path, "-o", "saved.trammel")
        self.assertIn("r005 (spline)", (self.folder / "saved.trammel").read_text())
        self.assertEqual(self.report("check", "saved.trammel")["dof"], 4)
        self.assertIn("the file has g2 (<a & b> --)", self.cli("check", path, "--sketch", "g3", code=2).stderr)

    def test_bad_files(self):
        whole = self.solved(FIGURE, [dict(type=80, entityA=A)]).read_bytes()
        for end in (b"AddRequest", b"Entity.actPoint.x=2", b"Constraint.type"):
            self.assert_refused(self.write("cut.slvs", whole[: whole.index(end) + len(end)]), "cut off")
        self.assert_refused(self.write("other.slvs", "<sketch/>"), "not a SolveSpace file")
        self.assert_refused(self.write("comma.slvs", whole.replace(b"Param.val=22.", b"Param.val=22,")), "comma")


if __name__ == "__main__":
    unittest.main()
