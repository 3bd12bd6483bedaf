"""Compares Betti numbers with Macaulay2's minimal resolutions, on seeded random algebras."""

import random
import unittest

from benchmarking import infinite, peers
from graded import alg_file, random_relations
from programs import analyze

CASES = 16
DEGREE = 6


class Macaulay2(unittest.TestCase):
    def test_betti_numbers(self):
        rng = random.Random(3)
        reports = []
        while len(reports) < CASES:
            names = "abc"[:rng.randint(2, 3)]
            text = alg_file(names, random_relations(rng, names), rng.choice(["Q", "GF(32003)"]))
            report = analyze("-", "--betti", DEGREE, "--max-degree", DEGREE, "--show", "relations",
                             stdin=text)
            if report["groebner"]["size"] > len(report["relations"]):
                reports.append(report)
        script = 'print "next";\n'.join(infinite.macaulay2_script(each, DEGREE) for each in reports)
        outputs = peers.run_script("macaulay2", script, 600).output.split("next\n")
        self.assertEqual([infinite.macaulay2_betti(output, DEGREE) for output in outputs],
                         [report["betti"] for report in reports])


unittest.main()
