"""Clones the last commit, and uses tools/run as a newcomer would, from another folder."""

import json
import os
import subprocess
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from installed import MAIN_JOB, shell
from programs import ROOT


@unittest.skipUnless((ROOT / ".git").exists(), "not a git checkout")
class Clone(unittest.TestCase):
    def test_run(self):
        with tempfile.TemporaryDirectory() as folder:
            clone = Path(folder) / "with space"
            shell("git", "clone", "--depth", 1, ROOT.as_uri(), clone)
            # This is a test of the scripts, so the compiler need not optimise.
            launcher = Path(folder) / "quick"
            launcher.write_text('#!/bin/sh\nexec "$@" -O0\n')
            launcher.chmod(0o755)
            environment = {**os.environ, "CMAKE_C_COMPILER_LAUNCHER": str(launcher)}

            def run(arguments, stdin=""):
                return subprocess.run([clone / "tools/run", *arguments, "--format", "json"],
                                      cwd=folder, input=stdin, capture_output=True,
                                      encoding="utf-8", env=environment, check=False)

            # Two first runs at once: one builds, the other waits, and stdin reaches the program.
            with ThreadPoolExecutor() as pool:
                first = list(pool.map(run, [MAIN_JOB, ["-"]], ["", "x\n0\nx*x*x-2\n"]))
            self.assertEqual([done.returncode for done in first], [0, 0], first)
            self.assertEqual([json.loads(done.stdout)["dimension"] for done in first], ["10", "3"])
            self.assertEqual(sum("building" in done.stderr for done in first), 1)
            self.assertEqual(run(MAIN_JOB).stderr, "")

            # After an edit it builds again, and never runs a stale program.
            (clone / "tools/programs/analyze.c").write_text("#error edited\n")
            broken = run(MAIN_JOB)
            self.assertEqual((broken.returncode, broken.stdout), (2, ""))
            self.assertIn("edited", broken.stderr)


unittest.main()
