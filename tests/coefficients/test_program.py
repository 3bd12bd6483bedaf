"""Stored checkpoints and reports over the extension fields."""

import shutil
import tempfile
import unittest
from pathlib import Path

from programs import analyze, run

STORED = "Q(q)<x,y | yx - (q^2+1)/q xy - x, (q-3) x^2y>"


class Program(unittest.TestCase):
    def test_stored_checkpoint(self):
        options = ("-", "--max-degree", 5, "--stop-after", "basis")
        with tempfile.TemporaryDirectory() as folder:
            path = shutil.copy(Path(__file__).with_name("format-2.checkpoint"), folder)
            other = run("analyze", *options, "--checkpoint", path,
                        stdin=STORED.replace("Q(q)", "Q(i)(q)"))
            resumed = analyze(*options, "--checkpoint", path, stdin=STORED)
        self.assertEqual(other.returncode, 2)
        self.assertIn("another field", other.stderr)
        self.assertEqual(resumed["groebner"]["basis"],
                         analyze(*options, stdin=STORED)["groebner"]["basis"])

    def test_normal_form_in_the_q_weyl_algebra(self):
        """y x^n = q^n x^n y + (1 + q + … + q^(n-1)) x^(n-1)"""
        report = analyze("-", "--reduce", "y x^3", "--stop-after", "basis",
                         stdin="Q(q)<x, y | [y, x]_q = 1>")
        self.assertEqual(report["reductions"][0]["result"], "q^3*x^3*y + (q^2 + q + 1)*x^2")


unittest.main()
