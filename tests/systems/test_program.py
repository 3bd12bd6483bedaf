"""Classical Lie algebras, sums over permutations and superalgebras, against theorems."""

import itertools
import tempfile
import unittest
from pathlib import Path

from programs import analyze, run

HEISENBERG = "operation: lie\ngenerators: h, x, y\nodd: x, y\n"
OSP = """operation: lie
generators: h, e, f, x, y
odd: x, y
products:
  [h,e] = 2e, [h,f] = -2f, [e,f] = h, [h,x] = x, [h,y] = -y
  [x,x] = 2e, [y,y] = -2f, [x,y] = h, [e,y] = -x, [f,x] = -y
"""
GL11 = "operation: lie\nsystem: M(2)\nodd: b, c\n"


def certified(*arguments, stdin=""):
    """The verifier's words. It evaluates the operation on the matrices by itself."""
    with tempfile.TemporaryDirectory() as folder:
        analyze(*arguments, "--certificate", Path(folder) / "proof", stdin=stdin)
        done = run("verify", Path(folder) / "proof")
        assert done.returncode == 0, done.stderr
        return done.stdout


class Systems(unittest.TestCase):
    def refused(self, cause, *arguments, stdin=""):
        done = run("analyze", *arguments, stdin=stdin)
        self.assertEqual(done.returncode, 2, (arguments, stdin))
        self.assertIn(cause, done.stderr)

    def test_classical_algebras_have_pbw_bases_in_every_characteristic(self):
        systems = {"sl(2)": 3, "sl(3)": 8, "so(2)": 1, "so(4)": 6, "sp(2)": 3, "sp(4)": 10}
        for (name, dimension), field in itertools.product(systems.items(), ["Q", "GF(2)", "GF(3)"]):
            self.assertIn(f"on {name}, of dimension {dimension}",
                          certified("--op", "lie", "--system", name, "--field", field,
                                    "--expect-series", f"1/(1-x)^{dimension}"))

    def test_closure_depends_on_the_operation_and_the_field(self):
        self.refused("sl(2) is not closed under jordan", "--op", "jordan", "--system", "sl(2)")
        self.refused("not closed", "--op", "jordan-inf", "--system", "sl(3)")
        self.refused("not closed", "--op", "jordan", "--system", "sp(4)")
        analyze("--op", "jordan", "--system", "sl(2)", "--field", "GF(2)")
        certified("--op", "jordan-inf", "--system", "sp(4)")

    def test_sizes_are_refused(self):
        self.refused("must be even", "--op", "lie", "--system", "sp(3)")
        for name in "sl(101)", "sl(80)", "so(10000)", "sp(200)":
            self.refused("limit", "--op", "lie", "--system", name)
        for name in "alternating(10)", "symmetric(26)", "cyclic(27)", "alternating(10^30)":
            self.refused("limit", "--op", name, "--system", "M(2)")
        self.refused("at least 2", "--op", "cyclic(1)", "--system", "M(2)")
        self.refused("limit", "--op", "cyclic(20)", "--system", "M(2)")

    def test_sums_agree_with_the_named_operations(self):
        for name, same in [("alternating(2)", "lie"), ("symmetric(2)", "jordan"),
                           ("cyclic(2)", "jordan"),
                           ("alternating(3)", "alternating-sum"), ("Symmetric(3)", "symmetric-sum"),
                           ("cyclic(3)", "cyclic-sum"), ("cyclic(4)", "abcd + bcda + cdab + dabc")]:
            formulas = [analyze("--op", op, "--system", "M(1)")["operations"][0]["formula"]
                        for op in (name, same)]
            self.assertEqual(*formulas)

    def test_the_standard_identity_vanishes_on_two_by_two_matrices(self):
        """Amitsur and Levitzki: so the one relation has no lower terms."""
        report = analyze("--op", "alternating(4)", "--system", "M(2)", "--expect-series",
                         "1/(1 - 4x + x^4)")
        self.assertEqual((report["groebner"]["size"], report["groebner"]["homogeneous"]), (1, True))

    def test_the_arity_sweeps(self):
        """On M(1) the sums give a^n = a."""
        for name in "symmetric(n)", "cyclic(n)":
            done = run("analyze", "--op", name, "--system", "M(1)", "--for", "n=2..7",
                       "--expect-dimension", "n")
            self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_lie_superalgebras_have_pbw_bases(self):
        matrices = "matrices: h = [[1,0],[0,1]], x = [[0,1],[0,0]], y = [[0,0],[1,0]]\n"
        for text, even in [(HEISENBERG + "products: [x, y] = h", 1), (HEISENBERG + matrices, 1),
                           (HEISENBERG + matrices + "products: [y, x] = h", 1), (OSP, 3),
                           (GL11, 2)]:
            report = analyze("-", "--expect-series", f"(1+x)^2/(1-x)^{even}", stdin=text)
            self.assertEqual((report["embeds"], len(report["odd"])), (True, 2))

    def test_a_broken_jacobi_identity_does_not_embed(self):
        self.assertFalse(analyze("-", stdin=OSP.replace("[x,y] = h", "[x,y] = -h"))["embeds"])

    def test_the_verifier_takes_the_same_signs(self):
        for operation in "lie", "jordan", "jordan-inf", "cyclic(3)", "abc + 2acb - bca":
            self.assertIn("odd generators b c",
                          certified("-", "--op", operation, "--max-degree", 4, stdin=GL11))

    def test_odd_families(self):
        text = "operation: lie\ngenerators: z, x_i for i=1..4\nodd: x_i\nproducts: [x_1, x_1] = 2z"
        analyze("-", "--expect-series", "(1+x)^4/(1-x)", stdin=text)

    def test_parity_and_symmetry_are_checked(self):
        for cause, text in [("must be even", HEISENBERG + "products: [x, y] = x"),
                            ("must be odd", HEISENBERG + "products: [h, y] = h"),
                            ("Koszul signs", HEISENBERG + "products: [x, y] = h, [y, x] = -h"),
                            ("must be", "operation: lie\nsystem: M(2)\nodd: b"),
                            ("not closed", "operation: lie\nsystem: sl(2)\nodd: b, c"),
                            ("'z'", GL11.replace("b, c", "z")),
                            ("needs an operation",
                             "generators: x, y\nodd: x, y\nrelations: [x, y]")]:
            self.refused(cause, "-", stdin=text)

    def test_a_bracket_among_the_relations_of_a_superalgebra_gets_a_warning(self):
        for relation, count in ("[b, c] = 1", 1), ("[a, b] = b", 0):
            warnings = analyze("-", stdin=f"{GL11}relations: {relation}")["warnings"]
            self.assertEqual(["no Koszul signs" in line for line in warnings], [True] * count)


if __name__ == "__main__":
    unittest.main()
