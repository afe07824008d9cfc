"""A search spread with GNU parallel, in which one shard is killed and run again."""

import json
import os
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

CLI, EXAMPLES = (Path(os.environ[name]) for name in ("TRM_CLI", "TRM_EXAMPLES"))
SOLVE = [str(CLI), "solve", str(EXAMPLES / "plate.trammel"), "--no-keep-shape", "--all", "--json"]


def places(text):
    report = json.loads(text)
    assert report["complete"]
    return [json.dumps(solution["points"]) for solution in report["solutions"]]


class ShardTest(unittest.TestCase):
    def test_a_killed_shard_is_run_again(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        # The second shard's output is a pipe that nobody drains, so it is still at work when it is killed.
        job = f"""if [ {{}} = 2 ] && mkfifo stuck 2>/dev/null; then
                    {shlex.join(SOLVE)} --shard 2/4 > stuck & exec 3< stuck
                    head -c 1000 <&3 > part-2.json; kill -KILL $!; wait $!
                  else {shlex.join(SOLVE)} --shard {{}}/4 > part-{{}}.json && echo {{}} >> finished; fi"""
        command = ["parallel", "--will-cite", "--joblog", "log", "--resume-failed", job, ":::", "1", "2", "3", "4"]
        self.assertEqual(subprocess.run(command, cwd=folder, stderr=subprocess.DEVNULL).returncode, 1)
        self.assertRaises(ValueError, places, (folder / "part-2.json").read_text())
        subprocess.run(command, cwd=folder, check=True)
        self.assertEqual(sorted((folder / "finished").read_text().split()), ["1", "2", "3", "4"])
        parts = [places((folder / f"part-{k}.json").read_text()) for k in range(1, 5)]
        self.assertTrue(all(parts))
        self.assertEqual(sorted(sum(parts, [])), sorted(places(subprocess.check_output(SOLVE))))


unittest.main()
