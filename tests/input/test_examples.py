"""The files of data/examples give the answers that theory and Bremner's notes state."""

import json
import tempfile
import unittest

from programs import DATA, ROOT, analyze, run

EXAMPLES = DATA / "examples"


def product_series(weights, terms):
    """The coefficients of the product of 1/(1 - x^w)."""
    series = [1] + [0] * (terms - 1)
    for weight in weights:
        for degree in range(weight, terms):
            series[degree] += series[degree - weight]
    return [str(coefficient) for coefficient in series]


class Examples(unittest.TestCase):
    def test_finite_envelopes(self):
        for name, options, decomposition in [
                ("jordan-sym2", [], "F + M_2(F)"),
                ("jordan-m2", [], "F + 2*M_2(F)"),
                ("jordan-triple-m2", [], "F + 4*M_2(F)"),
                ("tetrad-m2", [], "F + 2*M_2(F) + 2*M_2(Q(sqrt(-3)))"),
                ("tetrad-m2", ["--field", "GF(7)"], "F + 6*M_2(F)"),
                ("quaternions", [], "H")]:
            with self.subTest(name):
                report = analyze(EXAMPLES / f"{name}.alg", *options, "--expect", decomposition)
                self.assertEqual(report["verdict"], "holds")

    def test_files_agree_with_other_ways_to_say_them(self):
        for name, other in [("jordan-sym2", [DATA / "reference/algebras/jordan-sym2.ms"]),
                            ("jordan-m2", ["--op", "jordan", "--system", "M(2)"]),
                            ("jordan-triple-m2", ["--op", "jordan-inf", "--system", "M(2)"]),
                            ("down-up", ["--op", "lie-inf", "--system", "A(1,1)"])]:
            with self.subTest(name):
                self.assertEqual(analyze(EXAMPLES / f"{name}.alg")["groebner"]["basis"],
                                 analyze(*other)["groebner"]["basis"])

    def test_poincare_birkhoff_witt(self):
        for name, weights in [("sl2", [1, 1, 1]), ("heisenberg", [1, 1, 2]),
                              ("down-up", [1, 1, 2]), ("witt", range(1, 12))]:
            with self.subTest(name):
                report = analyze(EXAMPLES / f"{name}.alg", "--max-degree", 14)
                self.assertEqual(report["hilbert"]["dimensions"][:12], product_series(weights, 12))

    def test_families_have_the_dimensions_of_theory(self):
        for name, values, dimension in [
                ("coxeter", "n=1", 2), ("coxeter", "n=4", 2**4 * 24), ("hecke", "n=4,q=1/2", 24),
                ("temperley-lieb", "n=5", 42), ("brauer", "n=4", 3 * 5 * 7),
                ("clifford", "p=0,q=3", 8), ("fomin-kirillov", "n=3", 12)]:
            with self.subTest(name):
                report = analyze("--example", name, "--set", values)
                self.assertEqual((report["dimension"], report["warnings"]), (str(dimension), []))

    def test_families_have_the_series_of_theory(self):
        for name, values, series in [
                ("weyl", "n=3", "1/(1-x)^6"), ("quantum-matrices", "n=3,q=1/3", "1/(1-x)^9"),
                ("uq-sl2", "q=3", "(1+x)/(1-x)^3")]:
            with self.subTest(name):
                report = analyze("--example", name, "--set", values, "--expect-series", series)
                self.assertEqual((report["verdict"], report["warnings"]), ("holds", []))
        report = analyze("--example", "sklyanin", "--max-degree", 6)
        self.assertEqual(report["hilbert"]["dimensions"][:7], product_series([1, 1, 1], 7))

    def test_the_program_has_every_example(self):
        for path in EXAMPLES.glob("*.alg"):
            with self.subTest(path.name):
                options = ["--max-degree", 4, "--stop-after", "basis"]
                report = analyze("--example", path.stem, *options)
                self.assertEqual(report, analyze(path, *options))
                self.assertEqual(report["warnings"], [])
        self.assertIn("did you mean 'hecke'", run("analyze", "--example", "heke").stderr)

    def test_inverses_and_decorated_names_are_read_back_and_certified(self):
        text = ("generators: a_1^\\dagger, \\bar x, K\n"
                "relations: K^3 = 1, K^{-1} \\bar x = 0, a^\\dagger_1 = K^{-2} - K^{-1}\n")
        with tempfile.TemporaryDirectory() as folder:
            report = analyze("-", "--certificate", f"{folder}/c", stdin=text)
            self.assertEqual(run("verify", f"{folder}/c").returncode, 0)
        self.assertEqual(report["generators"], ["a_1†", "x̄", "K", "K^-1"])
        again = analyze("-", stdin=f"generators: {', '.join(report['generators'])}\n"
                                   f"relations: {', '.join(report['groebner']['basis'])}\n")
        self.assertEqual(again["groebner"]["basis"], report["groebner"]["basis"])
        self.assertEqual(again["dimension"], "3")

    def test_bases_that_do_not_close(self):
        basis = analyze(EXAMPLES / "aba-ba.alg", "--max-degree", 9)["groebner"]
        self.assertFalse(basis["complete"])
        self.assertEqual(basis["basis"][:3], ["a*b*a - b*a", "a*b^2*a - b^2*a", "a*b^3*a - b^3*a"])
        basis = analyze(EXAMPLES / "self-overlaps.alg", "--max-degree", 9)["groebner"]
        self.assertFalse(basis["complete"])
        self.assertIn("b*a^2*b - a*b^2*a", basis["basis"])

    def test_a_variable_in_the_coefficients(self):
        done = run("analyze", ROOT / "tests/input/format-1.alg", "--for", "q=-1..3", "--format", "json")
        reports = [json.loads(line) for line in done.stdout.splitlines()]
        cases = [report for report in reports if "radical" in report]
        self.assertEqual([case["dimension"] for case in cases], ["6"] * 5)
        self.assertEqual([case["parameters"]["q"] for case in cases if case["radical"]["dimension"]],
                         [-1, 0])


if __name__ == "__main__":
    unittest.main()
