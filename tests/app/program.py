"""Runs the command line in a scratch folder."""

import json
import math
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

EXAMPLES = Path(os.environ["TRM_EXAMPLES"])


class Case(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return self.folder / name

    def cli(self, *words, code=0, **options):
        done = subprocess.run([os.environ["TRM_CLI"], *map(str, words)], cwd=self.folder, capture_output=True, text=True, **options)
        self.assertEqual(done.returncode, code, done.stderr + done.stdout[:500])
        return done

    def report(self, *words, code=0):
        return json.loads(self.cli(*words, "--json", code=code).stdout)

    def places(self, *words):
        return list(self.report("solve", *words)["solutions"][0]["points"].values())

    def assert_has_places(self, got, wanted, within=1e-6):
        for place in wanted:
            self.assertLess(min(math.dist(place, other) for other in got), within, f"no point at {place} in {got}")

    def assert_refused(self, path, cause):
        self.assertRegex(self.cli("solve", path, code=2).stderr, f"{Path(path).name}:.*{cause}")
