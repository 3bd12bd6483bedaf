"""Cyclic modules through the program, against representation theory."""

import json
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

from programs import analyze, run

SL2 = "generators: f, h, e\nrelations: [h,e] = 2e, [h,f] = -2f, [e,f] = h\n"
S4 = "generators: a, b, c\nrelations: a^2 = b^2 = c^2 = (ab)^3 = (bc)^3 = (ac)^2 = 1\n"
BRAID = "generators: a, b\nrelations: aba = bab\n"
HIGHEST = SL2 + "left-ideal: e, h - n, f^(n+1)"


def module(text, *options, exit_code=0):
    return analyze("-", *options, stdin=text, exit_code=exit_code)["module"]


def factors(text, *options):
    return [(factor["dimension"], factor["multiplicity"], factor["component"])
            for factor in module(text, *options)["composition_factors"]]


def product(a, b):
    return [[sum(Fraction(x) * Fraction(y) for x, y in zip(row, column)) for column in zip(*b)]
            for row in a]


class Modules(unittest.TestCase):
    def test_the_matrices_satisfy_the_relations_on_either_side(self):
        for ideal in "left-ideal: e, h - 3, f^4", "right-ideal: f, h - 3, e^4":
            found = module(SL2 + ideal, "--show", "representations")
            e, f, h = (found["matrices"][name] for name in "efh")
            self.assertEqual([[x - y for x, y in zip(*rows)]
                              for rows in zip(product(e, f), product(f, e))],
                             [[Fraction(x) for x in row] for row in h])
            self.assertEqual([h[i][i] for i in range(4)], ["3", "1", "-1", "-3"])

    def test_the_side_matters(self):
        self.assertEqual(module(SL2 + "right-ideal: e, h - 4, f^5")["dimension"], "0")

    def test_weyl_modules_in_characteristic_zero_and_p(self):
        self.assertEqual(factors(HIGHEST, "--set", "n=40"), [(41, 1, "M_41(Q)")])
        self.assertEqual(factors(SL2 + "left-ideal: e, h - 1, f^5", "--field", "GF(5)"),
                         [(2, 1, "M_2(GF(5))"), (3, 1, "M_3(GF(5))")])

    def test_permutation_modules_follow_youngs_rule(self):
        self.assertEqual(factors(S4 + "right-ideal: a - 1"),
                         [(1, 1, "Q"), (2, 1, "M_2(Q)"), (3, 2, "M_3(Q)"), (3, 1, "M_3(Q)")])
        self.assertEqual(factors(S4 + "left-ideal: 0", "--field", "GF(2)"),
                         [(1, 8, "GF(2)"), (2, 8, "M_2(GF(2))")])

    def test_factors_that_are_not_absolutely_simple(self):
        self.assertEqual(factors("generators: x\nright-ideal: (x^2 + 1)^3 (x - 2)"),
                         [(1, 1, "Q"), (2, 3, "Q(sqrt(-1))")])
        self.assertEqual(factors("generators: a, b, t\n"
                                 "relations: a^2 = b^2 = -1, ab = -ba, [a,t], [b,t]\n"
                                 "left-ideal: t^2"), [(4, 2, "H")])

    def test_a_verma_module_has_a_proved_series(self):
        found = module(SL2 + "left-ideal: e, h - 1/2")
        self.assertEqual((found["finite"], found["basis"][:3]), (False, ["1", "f", "f^2"]))
        series = found["hilbert"]["series"]
        self.assertEqual((series["status"], series["text"]), ("proved", "1/(1 - x)"))

    def test_a_truncated_module_is_labelled(self):
        """The braid monoid is cancellative, so A/aA has the series (1 - x)/(1 - 2x + x^3)."""
        for side in "left", "right":
            found = module(f"{BRAID}{side}-ideal: a", "--max-degree", 14)
            self.assertEqual(found["hilbert"]["dimensions"][:7], "1 1 2 3 5 8 13".split())
            self.assertEqual((found["finite"], len(found["hilbert"]["dimensions"])), (None, 15))
            self.assertEqual(found["hilbert"]["series"]["status"], "guessed")
        inhomogeneous = module(BRAID + "right-ideal: a - 1", "--max-degree", 6)
        self.assertEqual(inhomogeneous["hilbert"]["dimensions_status"], "upper-bound")

    def test_a_module_whose_basis_never_closes_is_a_partial_answer(self):
        report = analyze("-", stdin="generators: x, y\nrelations: yx = xy\nright-ideal: y",
                         exit_code=3)
        self.assertEqual((report["groebner"]["complete"], report["stopped"]["limit"]),
                         (True, "degree"))

    def test_a_finite_module_of_an_algebra_whose_basis_never_closes(self):
        """The braid group permutes three points."""
        text = BRAID + "right-ideal: a - 1, b^2 - 1, ba^2 - b, bab - ba"
        found = module(text, "--max-degree", 6)
        self.assertEqual((found["dimension"], found["groebner"]["complete"]), ("3", False))
        self.assertEqual([f["dimension"] for f in found["composition_factors"]], [1, 2])

    def test_projectives_of_a_quiver(self):
        quiver = "quiver: a: 1 -> 2, b: 2 -> 3, c: 2 -> 4\n"
        self.assertEqual(module(quiver + "right-ideal: 1 - e_2")["basis"], ["e_2", "b", "c"])
        self.assertEqual(module(quiver + "left-ideal: 1 - e_2")["basis"], ["e_2", "a"])

    def test_a_module_of_an_envelope(self):
        found = module("operation: lie\nsystem: sl(2)\nleft-ideal: b, a - 2, c^3")
        self.assertEqual(found["dimension"], "3")

    def test_a_sweep_guesses_the_dimension(self):
        done = run("analyze", "-", "--for", "n=0..5", "--format", "json", stdin=HIGHEST)
        cases = [json.loads(line) for line in done.stdout.splitlines()]
        self.assertEqual([case["module"]["dimension"] for case in cases], list("123456"))
        self.assertIn(("module_dimension", "n + 1"),
                      [(guess["quantity"], guess["formula"]) for guess in cases[-1]["guesses"]])

    def test_checkpoint_and_certificate(self):
        with tempfile.TemporaryDirectory() as folder:
            saved = ["--set", "n=9", "--checkpoint", Path(folder) / "saved"]
            module(HIGHEST, *saved, "--max-degree", 4)
            self.assertTrue((Path(folder) / "saved.module").exists())
            self.assertEqual(module(HIGHEST, *saved, "--certificate", Path(folder) / "proof"),
                             module(HIGHEST, "--set", "n=9"))
            self.assertIn("M has dimension 10", run("verify", Path(folder) / "proof").stdout)
            other = run("analyze", "-", *saved, stdin=SL2 + "left-ideal: e")
            self.assertEqual(other.returncode, 2, other.stderr)

    def test_every_format_shows_the_module(self):
        for text in S4 + "right-ideal: a - 1, b - 1", S4 + "left-ideal: 1", SL2 + "left-ideal: e":
            for output in "text", "latex", "html":
                done = run("analyze", "-", "--show", "all", "--format", output, stdin=text)
                self.assertRegex(done.stdout, "The (left|right) module", done.stderr)

    def test_refusals(self):
        for text, options, cause in [(SL2 + "left-ideal: e\nright-ideal: f", [], "not both"),
                                     (SL2 + "left-ideal: z", [], "'z'"),
                                     (SL2 + "left-ideal: e", ["--export", "ms"], "no modules")]:
            done = run("analyze", "-", *options, stdin=text)
            self.assertEqual(done.returncode, 2, text)
            self.assertIn(cause, done.stderr)


if __name__ == "__main__":
    unittest.main()
