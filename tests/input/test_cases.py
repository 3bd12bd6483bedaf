"""The cases of misreads and of notation, and where warnings and values go."""

import json
import unittest

from cases import check_case, check_cases, read_cases
from programs import analyze, run

LIST = "generators: u, v\nrelations: [uv - vu, u^2]\n"


class Cases(unittest.TestCase):
    def test_misreads(self):
        check_cases(self, "misreads")

    def test_notation_holds_without_a_warning(self):
        for case in read_cases("notation"):
            with self.subTest(case["name"]):
                self.assertFalse(check_case(self, case).get("warnings"))


class Warnings(unittest.TestCase):
    def test_a_warning_is_in_every_report_and_on_stderr(self):
        for options in (["--format", "text"], ["--format", "latex"], ["--format", "html"],
                        ["--format", "json"], ["--export", "gap"]):
            with self.subTest(options):
                done = run("analyze", "-", "--max-degree", 5, *options, stdin=LIST)
                self.assertEqual(done.returncode, 0)
                self.assertEqual(done.stderr.count("<stdin>:2:12: this is read as one relation"), 1)
                self.assertEqual("commutator" in done.stdout, options[0] == "--format")

    def test_a_range_with_a_dash(self):
        done = run("analyze", "-", "--for", "q=2-5", "--format", "json",
                   stdin="generators: a\nrelations: a^2 = q\n")
        report = json.loads(done.stdout)
        self.assertEqual(report["parameters"], {"q": -3})
        self.assertIn("write 2..5 for a range", report["warnings"][0])
        self.assertEqual(done.stderr.count("--for:1:3: "), 1)

    def test_claims(self):
        for claim, field, statement, warning in [
                ("F^{3×3}", "Q", "M_3(Q)", None),
                ("Q[t]/(2t^2 - 1)", "Q", "Q[x]/(x^2 - 2)", None),
                ("F × sum_{k=3}^{2} M_k(F) × M_2(F)", "Q", "Q + M_2(Q)", None),
                ("Q[x]/(x^2+1)^2", "Q", "2*Q[x]/(x^2 + 1)", "number of copies"),
                ("F_2^3", "GF(2)", "3*GF(2)", "GF(p^k)"),
                ("F^{2×3}", "Q", "6*Q", "two equal sizes"),
                ("M_n+1(F)", "Q", "Q + M_2(Q)", "write _{n+1}")]:
            with self.subTest(claim):
                report = analyze("-", "--set", "n=2", "--field", field, "--expect", claim,
                                 stdin="generators: a\nrelations: a\n", exit_code=1)
                self.assertEqual(report["expectations"][0]["statement"], statement)
                self.assertEqual(len(report["warnings"]), warning is not None)
                self.assertIn(warning or "", "".join(report["warnings"]))

    def test_dimensions_and_series(self):
        for option, claim, warning in [
                ("--expect-dimension", "(2q)!/q!(q+1)!", "not as part of the divisor"),
                ("--expect-series", "[2]^2[3]", "write out a q-number"),
                ("--expect-series", "1/(1-q)^2", "q is read as its value")]:
            with self.subTest(claim):
                report = analyze("-", "--set", "q=2", option, claim,
                                 stdin="generators: a\nrelations: a^2\n", exit_code=1)
                self.assertIn(warning, report["warnings"][0])

    def test_pairs_of_index_and_term(self):
        terms = [(n, 3**n) for n in range(1, 13)]
        for form in ("({}, {})", "[{},{}]", "{} {}"):
            with self.subTest(form):
                done = run("guess", "--format", "json",
                           stdin=", ".join(form.format(*pair) for pair in terms))
                self.assertEqual(json.loads(done.stdout)["guesses"][0]["denominator"], ["1", "-3"])
        done = run("guess", stdin="(0, 1), (2, 4), (4, 16), (6, 64)")
        self.assertEqual(done.returncode, 2)
        self.assertIn("must rise in steps of 1", done.stderr)


class Values(unittest.TestCase):
    SQUARE = "defaults: q = 4\ngenerators: x\nrelations: (x - q)(2x - 1)\n"

    def sweep(self, *options):
        done = run("analyze", "-", *options, "--format", "json", stdin=self.SQUARE)
        self.assertEqual(done.returncode, 0, done.stderr)
        reports = map(json.loads, done.stdout.splitlines())
        return [(report["parameters"], report["radical"]["dimension"]) for report in reports]

    def test_options_replace_a_default(self):
        self.assertEqual(self.sweep(), [({"q": 4}, 0)])
        self.assertEqual(self.sweep("--set", "q=1/2"), [({"q": "1/2"}, 1)])

    def test_fractions_in_a_sweep(self):
        self.assertEqual(self.sweep("--set", "d=2", "--for", "q=1,0..1 by 1/d"),
                         [({"d": 2, "q": q}, int(q == "1/2")) for q in (0, "1/2", 1)])

    def test_bad_values(self):
        for options, message in [(["--set", "q=1..2"], "--set:1:1: this gives each name one"),
                                 (["--set", "q=1/0"], "--set:1:5: division by zero"),
                                 (["--set", "q=1", "--for", "q=2"], "--for:1:1: q already has"),
                                 (["--set", "x=1"], "both a generator and a variable")]:
            with self.subTest(options):
                done = run("analyze", "-", *options, stdin=self.SQUARE)
                self.assertEqual(done.returncode, 2)
                self.assertIn(message, done.stderr)


if __name__ == "__main__":
    unittest.main()
