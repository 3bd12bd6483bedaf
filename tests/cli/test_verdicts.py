"""Expectations: their verdicts, reasons and exit codes."""

import unittest

from programs import DATA, analyze, run

EXIT = {"holds": 0, "fails": 1, "undecided": 3}
TETRAD = ("--op", "tetrad", "--system", "M(2)")
CYCLIC = ("--op", "cyclic-sum", "--system", "A(1,3)")
ABA = (DATA / "reference/series/aba-ba.ms", "--max-degree", 12)


def algebra(name):
    return (DATA / "reference/algebras" / f"{name}.ms",)


class Verdicts(unittest.TestCase):
    def check(self, verdict, case, *arguments, reason=""):
        with self.subTest(case=case, arguments=arguments):
            report = analyze(*case, *arguments, exit_code=EXIT[verdict])
            self.assertEqual(report["verdict"], verdict)
            self.assertIn(reason, report["reason"])

    def test_the_tetrad_needs_cube_roots_of_unity(self):
        bremner = ("--expect", "F + 6*M_2(F)")
        self.check("fails", TETRAD, *bremner, reason="2*M_2(Q(sqrt(-3))) where 4*M_2(Q)")
        self.check("fails", TETRAD, *bremner, reason="holds over C")
        self.check("fails", TETRAD, *bremner, "--over", "R", reason="2*M_2(C)")
        self.check("holds", TETRAD, *bremner, "--over", "C")
        self.check("holds", TETRAD, *bremner, "--field", "GF(7)")
        self.check("fails", TETRAD, *bremner, "--field", "GF(2)", reason="algebraic closure")
        self.check("holds", TETRAD, *bremner, "--field", "GF(2)", "--over", "C")
        self.check("fails", TETRAD, *bremner, "--field", "GF(3)", reason="radical has dimension 16")

    def test_centres_are_compared_up_to_isomorphism(self):
        for field in ("Q(sqrt(-3))", "Q(sqrt(-12))", "Q(zeta_3)", "Q(zeta_6)", "Q[x]/(x^2+x+7)"):
            self.check("holds", TETRAD, "--expect", f"Q + 2*M_2(Q) + M_2({field})^2")
        self.check("fails", TETRAD, "--expect", "Q + 2*M_2(Q) + 2*M_2(Q(sqrt(3)))")

    def test_dimension_is_not_isomorphism(self):
        self.check("fails", algebra("quaternions"), "--expect", "M_2(Q)", reason="it has H where")
        self.check("holds", algebra("quaternions"), "--expect", "(-1,-2)_Q")
        self.check("fails", algebra("quaternions-minus1-3"), "--expect", "H")
        self.check("fails", algebra("quaternions-minus1-3"), "--expect", "M_2(F)", reason="over R")
        self.check("holds", algebra("quaternions-minus1-3"), "--expect", "Div_2(Q; 2: 1/2, 3: 1/2)")
        self.check("holds", algebra("q8"), "--expect", "R^4 + H", "--over", "R")
        self.check("holds", algebra("q8"), "--expect", "4Q + CSA_2(Q)")

    def test_the_radical_counts_unless_it_is_set_aside(self):
        self.check("fails", CYCLIC, "--expect", "F + M_4(F)", reason="holds modulo the radical")
        self.check("holds", CYCLIC, "--expect", "F + M_4(F)", "--modulo-radical")
        self.check("fails", CYCLIC, "--expect", "M_4(F)", "--modulo-radical", reason="17, not 16")

    def test_what_is_not_computed_is_undecided(self):
        self.check("fails", algebra("weyl"), "--expect", "F")
        self.check("undecided", algebra("weyl"), "--expect", "F", "--modulo-radical")
        self.check("undecided", TETRAD, "--expect", "M_5(F)", "--stop-after", "basis")
        self.check("fails", TETRAD, "--expect", "M_4(F)", "--stop-after", "basis")
        self.check("undecided", ABA, "--expect-series", "(1-x+x^2)/(1-x)^3", reason="agrees through")

    def test_dimensions_and_series(self):
        self.check("holds", TETRAD, "--expect-dimension", "1 + 6*2^2")
        self.check("fails", TETRAD, "--expect-dimension", "infinite")
        self.check("holds", algebra("sl2"), "--expect-dimension", "inf", "--expect-series", "1/(1-t)^3")
        self.check("fails", algebra("sl2"), "--expect-dimension", "inf", "--expect-series", "1/(1-x)^2")
        self.check("holds", algebra("zero-algebra"), "--expect", "0")

    def test_a_printed_decomposition_can_be_pasted_back(self):
        cases = [algebra("c7-by-c9"), algebra("q16"), algebra("c7-by-c3-gf2")]
        cases += [case + ("--over", "C") for case in cases] + [algebra("q16") + ("--over", "R")]
        for case in cases:
            lines = run("analyze", *case).stdout.splitlines()
            printed = next(line for line in lines if "Decomposition" in line).split("  ")[-1]
            self.check("holds", case, "--expect", printed)


if __name__ == "__main__":
    unittest.main()
