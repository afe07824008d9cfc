"""What `meson install` gives, used from outside the source tree. Needs an X display. Usage: installed.py BUILD"""

import os
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent
sys.path.append(str(TESTS / "ui"))
from driver import Program, xdotool  # noqa: E402


class Installed(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.root = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        install = ["meson", "install", "--no-rebuild", "--quiet", "-C", sys.argv[1], "--destdir", cls.root]
        subprocess.run(install, check=True)

    def find(self, pattern):
        (path,) = self.root.rglob(pattern)
        return path

    def tool(self, *words, **more):
        done = subprocess.run(words, cwd=self.root, capture_output=True, text=True, env=os.environ | more)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_both_programs_run(self):
        example = self.find("examples/ponts.trammel")
        self.assertIn("128 solutions", self.tool(self.find("bin/trammel-cli"), "solve", example, "--count"))
        with Program(self.find("bin/trammel"), example):
            self.assertTrue(xdotool("search", "--sync", "--onlyvisible", "--name", "^ponts.trammel – Trammel$"))

    def test_the_example_builds_against_the_library(self):
        library, header = self.find("libtrammel.so"), self.find("include/trammel.h")
        described = self.find("trammel.pc")
        described.write_text(described.read_text().replace("prefix=", f"prefix={self.root}", 1))
        flags = self.tool("pkg-config", "--cflags", "--libs", "trammel", PKG_CONFIG_PATH=str(described.parent))
        self.tool("cc", "-std=c11", "-Wall", "-Wextra", "-Werror", self.find("example.c"),
                  *shlex.split(flags + os.environ["TRM_CFLAGS"]))
        self.assertEqual(self.tool("./a.out", LD_LIBRARY_PATH=str(library.parent)).splitlines(), [
            "2 solutions, and no other", "C = (18, 24), certified", "C = (18, -24), certified",
            "a is safe from 25.94 to 85.84"])
        exported = self.tool("nm", "-D", "--defined-only", "--just-symbols", "--without-symbol-versions",
                             library).split()
        self.assertEqual([name for name in exported if f"{name}(" not in header.read_text()], ["TRAMMEL_1"])

    def test_the_desktop_files_are_valid(self):
        self.assertEqual(self.tool("desktop-file-validate", self.find("*.desktop")), "")
        self.tool("appstreamcli", "validate", "--no-net", self.find("*.metainfo.xml"))
        self.tool("update-mime-database", self.find("mime"))
        self.assertIn("application/x-trammel:*.trammel", self.find("globs2").read_text())
        self.assertIn(f"Icon={self.find('apps/*.svg').stem}\n", self.find("*.desktop").read_text())

    def test_the_schema_takes_sketches_and_no_misspelt_one(self):
        sketches = [*self.find("examples").iterdir(), *(TESTS / "files/version-1").iterdir()]
        validate = ["xmllint", "--noout", "--relaxng", self.find("trammel.rng")]
        self.tool(*validate, *sketches)
        (self.root / "bad.xml").write_text('<sketch version="1"><point id="A" x="0" why="0"/></sketch>')
        self.assertEqual(subprocess.run([*validate, self.root / "bad.xml"], capture_output=True).returncode, 3)

    def test_completion_and_man_pages_know_every_command(self):
        def complete(*words):
            script = '. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _trammel_cli "$1"; echo "${COMPREPLY[@]}"'
            return self.tool("bash", "-c", script, self.find("completions/trammel-cli"), self.find("bin/trammel-cli"),
                             *words).split()

        self.assertEqual(complete("tolerance", "a.trammel", "--ma"), ["--maximize", "--map"])
        self.assertEqual(len(complete("")), 6)
        for command in complete(""):
            self.assertRegex(self.find("trammel-cli.1").read_text(), rf"\n\.BR? {command}\b")
        self.assertIn("trammel\\-cli", self.find("man1/trammel.1").read_text())


unittest.main(argv=sys.argv[:1])
