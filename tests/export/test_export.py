"""What can be said of the exports without the other systems."""

import unittest

from programs import DATA, analyze, run

GREEK = "generators: α, b\nrelations: α^2 - 1/2 b, b^2 - 3\n"
WEIGHTED = "generators: x, y\nweights: 1, 2\nrelations: xy - yx\n"


def export(target, *arguments, stdin=""):
    return run("analyze", *arguments, "--export", target, stdin=stdin)


class Export(unittest.TestCase):
    def test_ms_reads_back_as_the_same_algebra(self):
        for arguments in (["--op", "jordan-0", "--system", "A(1,2)"],
                          ["--op", "alternating-sum", "--system", "A(1,1)"],
                          [DATA / "reference/algebras/s4-gf2.ms"]):
            with self.subTest(arguments):
                again = analyze("-", stdin=export("ms", *arguments).stdout)
                original = analyze(*arguments)
                for key in "field", "generators":
                    self.assertEqual(again[key], original[key])
                self.assertEqual(again["groebner"]["basis"], original["groebner"]["basis"])

    def test_ms_is_ascii_and_has_no_powers(self):
        self.assertEqual(export("ms", "-", stdin=GREEK).stdout,
                         "gen1,b\n0\ngen1*gen1 - 1/2*b,\nb*b - 3\n")

    def test_magma(self):
        lines = export("magma", "-", "--field", "GF(7)", "--max-degree", 6, stdin=GREEK).stdout
        self.assertIn("// gen1 stands for the generator α.\n"
                      "Free<b,gen1> := FreeAlgebra(GF(7), 2);\n"
                      "relations := [Free |\n  gen1^2 + 3*b,\n  b^2 - 3];\n"
                      "basis := GroebnerBasis(relations, 6);\n", lines)

    def test_what_a_target_cannot_express_is_refused(self):
        algebras = DATA / "reference/algebras"
        for target, arguments, exit_code, cause in (
                ("ms", ["-"], 2, "no weights"),
                ("macaulay2", ["-", "--field", f"GF({2 ** 61 - 1})"], 2, "below 2^31"),
                ("gp", [algebras / "sl2.ms"], 2, "infinite dimension"),
                ("gap-table", [algebras / "zero-algebra.ms"], 2, "is zero"),
                ("gp", [DATA / "reference/series/aba-ba.ms", "--max-degree", 8], 3, "not close"),
                ("singlar", ["-"], 2, "singular")):
            with self.subTest(target=target, cause=cause):
                done = export(target, *arguments, stdin=WEIGHTED)
                self.assertEqual((done.returncode, done.stdout), (exit_code, ""))
                self.assertIn(cause, done.stderr)


unittest.main()
