"""What a report shows beside the answer."""

import unittest
from fractions import Fraction

from programs import DATA, analyze, run

ALGEBRAS = DATA / "reference/algebras"
JORDAN = ("--op", "jordan", "--system", "M(2)")
SECTIONS = ["Gröbner basis", "Normal words", "Multiplication table", "Radical", "Idempotents",
            "Representations", "Blocks, quiver and Cartan matrix", "Relations",
            "Steps of Bremner's algorithm"]


def normal_forms(case, polynomials):
    report = analyze(*case, *(f"--reduce={polynomial}" for polynomial in polynomials))
    return [reduction["result"] for reduction in report["reductions"]]


def product(a, b):
    return [[sum(x * y for x, y in zip(row, column)) for column in zip(*b)] for row in a]


class Sections(unittest.TestCase):
    def test_the_answer_comes_first(self):
        lines = run("analyze", *JORDAN).stdout.splitlines()
        self.assertEqual([line.split(None, 1) for line in lines[3:5]],
                         [["Dimension", "9"], ["Decomposition", "Q + 2*M_2(Q)"]])
        self.assertFalse(set(SECTIONS) & set(lines))

    def test_every_section_is_there_or_says_why_not(self):
        for name, missing in [("s4-gf2", 0), ("q8", 0), ("zero-algebra", 0), ("weyl", 5)]:
            text = run("analyze", ALGEBRAS / f"{name}.ms", "--show", "all").stdout
            self.assertEqual([line for line in text.splitlines() if line in SECTIONS], SECTIONS)
            self.assertEqual(text.count("Not computed: the algebra is infinite"), missing)

    def test_a_page_has_the_quiver_unasked_if_there_is_a_radical(self):
        for name, shown in [("s4-gf2", True), ("s4", False)]:
            page = run("analyze", ALGEBRAS / f"{name}.ms", "--format", "html").stdout
            self.assertEqual("Cartan matrix" in page, shown)

    def test_steps_are_bremners(self):
        steps = analyze(*JORDAN, "--show", "steps")["steps"]
        self.assertEqual([len(step["generators"]) for step in steps["iterations"]], [10, 13])
        self.assertEqual(steps["iterations"][0]["compositions"], ["a*d", "b*d - a*b", "c*d - a*c"])

    def test_relations_vanish_and_the_radical_is_nilpotent(self):
        case = (ALGEBRAS / "s4-gf2.ms",)
        report = analyze(*case, "--show", "relations,radical,quiver")
        radical = report["radical"]["basis"]
        self.assertEqual(len(set(radical) - {"0"}), 19)
        self.assertEqual(set(normal_forms(case, report["relations"] + [f"({x})^4" for x in radical])),
                         {"0"})
        self.assertEqual(report["quiver"]["cartan"], [[4, 2], [2, 3]])

    def test_idempotents_and_matrix_units_multiply_as_they_should(self):
        components = analyze(*JORDAN, "--show", "idempotents,representations")["components"]
        zeros = ["1 - " + " - ".join(f"({c['idempotent']})" for c in components)]
        for component in components:
            units, size = component["matrix_units"], range(component["degree"])
            zeros += [f"({units[i][j]})*({units[j][k]}) - ({units[i][k]})"
                      for i in size for j in size for k in size]
            zeros.append(component["idempotent"] + "".join(f" - ({units[i][i]})" for i in size))
        self.assertEqual(set(normal_forms(JORDAN, zeros)), {"0"})

    def test_exact_matrices_satisfy_a_relation(self):
        for component in analyze(*JORDAN, "--show", "representations")["components"]:
            a, b, c, d = ([[Fraction(x) for x in row] for row in matrix]
                          for matrix in component["representation"])
            for rows in zip(product(b, c), product(c, b), a, d):
                self.assertEqual([w + x - y - z for w, x, y, z in zip(*rows)], [0] * len(a))

    def test_the_quaternions_have_only_numerical_matrices(self):
        component, = analyze(ALGEBRAS / "quaternions.ms", "--show", "representations",
                             "--over", "C")["components"]
        self.assertIsNone(component["representation"])
        self.assertEqual([(local["prime"], local["index"]) for local in component["local_indices"]],
                         [("inf", 2), ("2", 2)])
        i, j = ([[complex(x.replace(" ", "").replace("i", "j")) for x in row] for row in matrix]
                for matrix in component["numerical"][0]["matrices"])
        k = product(i, j)
        for square in (product(i, i), product(j, j), product(k, k)):
            for entry, expected in zip(square[0] + square[1], (-1, 0, 0, -1)):
                self.assertAlmostEqual(entry, expected, places=9)

    def test_a_bracket_that_breaks_the_jacobi_identity_does_not_embed(self):
        products = "operation: lie\ngenerators: x y z\nproducts:\n[x,y] = z\n[x,z] = {}"
        self.assertTrue(analyze("-", stdin=products.format("y"))["embeds"])
        report = analyze("-", stdin=products.format("x"))
        self.assertIs(report["embeds"], False)
        self.assertEqual(report["kernel"], ["x", "z"])

    def test_a_kernel_may_mix_generators(self):
        text = "operation: lie\ngenerators: x y z\nproducts:\n[x,y] = 0\nrelations: x = 1, z = 2"
        self.assertEqual(analyze("-", stdin=text)["kernel"], ["z - 2*x"])

    def test_a_reduction_by_an_incomplete_basis_is_not_called_normal(self):
        report = analyze(DATA / "reference/series/aba-ba.ms", "--max-degree", 6,
                         "--reduce", "a*b^9*a", "--reduce", "aba = ba")
        self.assertEqual([(r["result"], r["normal"]) for r in report["reductions"]],
                         [("a*b^9*a", False), ("0", True)])

    def test_probable_is_said_in_every_format(self):
        self.assertTrue(analyze(*JORDAN, "--probable")["probable"])
        for form in ("text", "latex", "html"):
            self.assertIn("Not proved", run("analyze", *JORDAN, "--probable", "--format", form).stdout)
            self.assertNotIn("Not proved", run("analyze", *JORDAN, "--format", form).stdout)


if __name__ == "__main__":
    unittest.main()
