"""When the machine or the user gets in the way, the old file stays whole and the message is true."""

import json
import os
import resource
import shutil
import signal
import subprocess
import time
import unittest

from program import EXAMPLES, Case

OLD = "what was here before"
NOBODY = 65534


def chain(links):
    """Each point can be on either side of the two before it."""
    points = (f'<point id="P{i}" x="{5 * i}" y="{i % 2 * 8}" fixed="{int(i < 2)}"/>' for i in range(links))
    rods = (f'<rod id="r{i}_{k}" of="P{i} P{i - k}" value="10"/>' for i in range(2, links) for k in (1, 2))
    return f"<sketch>{''.join([*points, *rods])}</sketch>"


class Faults(Case):
    def start(self, *words, **options):
        process = subprocess.Popen([os.environ["TRM_CLI"], *words], cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **options)
        self.addCleanup(process.kill)
        return self.enterContext(process)

    def test_a_full_disk(self):
        def shrink():
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

        for name in ("out.trammel", "out.dxf", "out.png", "out.bch"):
            path = self.write(name, OLD)
            done = self.cli("export", EXAMPLES / "plate.trammel", "-o", name, code=2, preexec_fn=shrink)
            self.assertIn(f"{name}: cannot write: File too large", done.stderr)
            self.assertEqual((path.read_text(), list(self.folder.iterdir())), (OLD, [path]))
            path.unlink()
        with open("/dev/full", "w") as full:
            done = subprocess.run([os.environ["TRM_CLI"], "solve", EXAMPLES / "plate.trammel"], stdout=full, stderr=subprocess.PIPE, text=True)
        self.assertEqual((done.returncode, done.stderr), (2, "cannot write the output: No space left on device\n"))

    def test_a_read_only_folder(self):
        path = self.write("out.trammel", OLD)
        program = shutil.copy(os.environ["TRM_CLI"], self.folder)
        self.write("in.trammel", chain(4))
        path.chmod(0o666)
        self.folder.chmod(0o555)
        done = self.cli("solve", "in.trammel", "-o", path.name, code=2, executable=program, user=None if os.getuid() else NOBODY)
        self.assertEqual((done.stderr, path.read_text()), ("out.trammel: cannot write: Permission denied\n", OLD))

    def test_a_closed_pipe_ends_an_endless_listing(self):
        process = self.start("solve", self.write("in.trammel", chain(60)), "--all")
        process.stdout.readline()
        process.stdout.close()
        self.assertEqual((process.wait(), process.stderr.read()), (2, "cannot write the output: Broken pipe\n"))

    def test_ctrl_c_leaves_a_whole_report(self):
        process = self.start("solve", self.write("in.trammel", chain(60)), "--all", "--json")
        first = process.stdout.read(100)
        process.send_signal(signal.SIGINT)
        report = json.loads(first + process.stdout.read())
        self.assertEqual((process.wait(), report["status"], report["complete"]), (3, "incomplete", False))

    def test_ctrl_c_before_a_solution_writes_nothing(self):
        path, pipe = self.write("out.trammel", OLD), self.folder / "in.trammel"
        os.mkfifo(pipe)
        process = self.start("solve", pipe, "--set", "r2_1=11", "-o", path)
        with pipe.open("w") as feed:
            process.send_signal(signal.SIGINT)
            feed.write(chain(4))
        self.assertEqual((process.wait(), path.read_text()), (3, OLD))
        self.assertIn("stopped", process.stderr.read())

    def test_a_kill_in_mid_save(self):
        self.write("in.trammel", chain(10000))
        self.cli("export", "in.trammel", "-o", "whole.trammel")
        path = self.write("out.trammel", OLD)
        process = self.start("export", "in.trammel", "-o", path)
        while process.poll() is None and len(os.listdir(self.folder)) == 3 and path.stat().st_size == len(OLD):
            time.sleep(0)
        process.kill()
        process.wait()
        self.assertTrue(path.read_text() in (OLD, (self.folder / "whole.trammel").read_text()))

    def test_every_output_goes_through_a_link_whose_target_is_missing(self):
        (self.folder / "links").mkdir()
        sketch = self.write("in.trammel", chain(4))
        for command, extension in [("solve", "trammel"), ("tolerance", "csv"), ("tolerance", "pdf"), ("export", "bch"),
                                   ("export", "svg"), ("export", "pdf"), ("export", "png"), ("export", "dxf")]:
            link = self.folder / "links" / f"{command}.{extension}"
            link.symlink_to(f"../{link.name}")
            self.cli(command, sketch, "-o", link)
            self.assertTrue(link.is_symlink() and (self.folder / link.name).stat().st_size, link.name)

    def test_long_chains_need_little_stack(self):
        def shrink():
            resource.setrlimit(resource.RLIMIT_STACK, (1 << 20, 1 << 20))

        values = "".join(f'<parameter id="p{i}" value="p{i + 1} + 1"/>' for i in range(30000))
        total = " + ".join(["x(P3)"] * 30000)
        self.write("in.trammel", chain(20000).replace("<sketch>", f'<sketch>{values}<parameter id="p30000" value="0"/><measure id="m" value="p0 + 0 * ({total})"/>'))
        self.assertIn("m = 30000", self.cli("solve", "in.trammel", preexec_fn=shrink).stdout)

    def test_input_past_a_limit_is_refused(self):
        for name, content, cause in [
            ("many.trammel", "<sketch>" + "<a/>" * 2_100_000 + "</sketch>", "limit of 2000000 elements"),
            ("wide.trammel", "<sketch " + "".join(f'a{i}="" ' for i in range(200_000)) + "/>", "limit of 1000 attributes"),
            ("deep.trammel", "<sketch>" + "<prefer>" * 1000, "depth"),
        ]:
            self.assert_refused(self.write(name, content), cause)
        (self.folder / "endless.dxf").symlink_to("/dev/zero")
        self.assert_refused("endless.dxf", "limit of 128 MiB")


unittest.main()
