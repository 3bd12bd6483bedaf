"""Structure over number fields and GF(p^k), against theory and the normal forms."""

import unittest

from programs import analyze, run

QUATERNIONS = "generators: a, b\nrelations:\n a^2 = {}\n b^2 = {}\n ab = -ba\n"
SYMMETRIC = "generators: a, b\nrelations:\n a^3 = b^2 = 1\n ba = a^2 b\n"
FROBENIUS = "generators: a, b\nrelations:\n a^7 = b^3 = 1\n ba = a^2 b\n"
TAFT = "generators: g, h\nrelations:\n g^3 = 1\n h^3\n gh = zeta_3 hg\n"
CYCLIC = "generators: a\nrelations: a^{} = {}\n"


def over(field, text, *arguments, exit_code=0):
    return analyze("-", "--field", field, *arguments, stdin=text, exit_code=exit_code)


class Decompositions(unittest.TestCase):
    def test_names_can_be_expected(self):
        for field, text, expected in [
                ("Q(i)", CYCLIC.format(8, 1), "4*F + 2*Q(zeta_8)"),
                ("Q[w]/(w^3 - 2)", CYCLIC.format(3, 2), "F + Q[x]/(x^6 + 108)"),
                ("Q(sqrt(2))", QUATERNIONS.format(-1, -1), "H"),
                ("Q(sqrt(2))", QUATERNIONS.format(-1, 2), "M_2(F)"),
                ("Q(sqrt(2))", QUATERNIONS.format(-1, "sqrt(2)"), None),
                ("Q(sqrt(-7))", FROBENIUS, "F + Q[x]/(x^4 + 5x^2 + 1) + 2*M_3(F)"),
                ("GF(4)", CYCLIC.format(5, 1), "F + 2*GF(16)"),
                ("GF(3)[w]/(w^2 + 1)", CYCLIC.format(8, 1), "8*GF(9)")]:
            with self.subTest(field=field, text=text):
                report = over(field, text, *(["--expect", expected] if expected else []))
                over(field, text, "--expect", report["decomposition"])

    def test_a_centre_contains_the_field(self):
        for field, expected in ("Q(i)", "Q + Q"), ("GF(4)", "GF(8)"), ("Q(t)", "H"):
            done = run("analyze", "-", "--field", field, "--expect", expected, stdin=SYMMETRIC)
            self.assertEqual(done.returncode, 2)
            self.assertRegex(done.stderr, r"--expect:1:\d+: ")

    def test_the_real_place_is_that_of_the_positive_root(self):
        for text, expected in [(QUATERNIONS.format(-1, "sqrt(2)"), "M_2(R)"),
                               (QUATERNIONS.format(-1, "-sqrt(2)"), "H"),
                               (CYCLIC.format(2, "sqrt(2)"), "2*R"),
                               (CYCLIC.format(3, "1 - sqrt(2)"), "R + C")]:
            report = over("Q(sqrt(2))", text, "--over", "R", "--show", "representations")
            self.assertEqual(report["decomposition"], expected)
            self.assertTrue(all(each["numerical"] for each in report["components"]))
        self.assertEqual(run("analyze", "-", "--field", "Q(i)", "--over", "R",
                             stdin=SYMMETRIC).returncode, 2)

    def test_numerical_representations_are_over_the_chosen_root(self):
        report = over("Q(i)", CYCLIC.format(2, "2i"), "--over", "C", "--show", "representations")
        values = [each["matrices"] for component in report["components"]
                  for each in component["numerical"]]
        self.assertEqual(sorted(values), [[[["-1 - i"]]], [[["1 + i"]]]])

    def test_the_quiver_of_a_taft_algebra_is_a_cycle(self):
        report = over("Q(zeta_3)", TAFT, "--show", "quiver")
        self.assertEqual(report["radical"]["layers"], [3, 3, 3])
        self.assertEqual(report["quiver"]["cartan"], [[1] * 3] * 3)
        self.assertEqual([sum(row) for row in report["quiver"]["arrows"]], [1] * 3)
        self.assertEqual(report["center"]["dimension"], 1)

    def test_a_graded_algebra(self):
        text = "generators: a, b\nrelations:\n a^3, b^2, ba = i ab\n"
        short, full = over("Q(i)", text), over("Q(i)", text, "--show", "radical,quiver")
        self.assertEqual(short["radical"], {"dimension": 5, "layers": [1, 2, 2, 1]})
        self.assertEqual(full["radical"]["basis"], ["a", "b", "a^2", "a*b", "a^2*b"])


class Elements(unittest.TestCase):
    def identities(self, report, component):
        """Polynomials that must be 0 in the algebra, which is semisimple."""
        unit, units = component["idempotent"], component["matrix_units"]
        scalar = f"({component.get('center_generator', 0)})"
        yield f"({unit})^2 - ({unit})"
        yield f"{unit} - " + " - ".join(f"({row[i]})" for i, row in enumerate(units))
        yield " + ".join(f"({value})*({unit})*{scalar}^{power}" if power else f"({value})*({unit})"
                         for power, value in enumerate(component["center_polynomial"]))
        for name, matrix in zip(report["generators"], component["representation"]):
            yield f"{name}*({unit}) - " + " - ".join(
                f"({entry.replace('x', scalar)})*({units[i][j]})"
                for i, row in enumerate(matrix) for j, entry in enumerate(row))

    def test_they_multiply_as_stated(self):
        for field, text in [("Q(i)", QUATERNIONS.format(-1, -1)), ("Q(i)", CYCLIC.format(8, 1)),
                            ("Q[w]/(2w^2 - 3)", SYMMETRIC), ("GF(4)", FROBENIUS),
                            ("GF(9)", FROBENIUS.replace("b^3", "b^2").replace("a^2", "a^6"))]:
            with self.subTest(field=field):
                report = over(field, text, "--show", "idempotents,representations")
                claims = [each for component in report["components"]
                          for each in self.identities(report, component)]
                claims.append("1 - " + " - ".join(f"({each['idempotent']})"
                                                  for each in report["components"]))
                reduced = over(field, text, *(f"--reduce={each}" for each in claims))
                self.assertEqual({each["result"] for each in reduced["reductions"]}, {"0"})
                self.assertEqual(len(report["center"]["basis"]), report["center"]["dimension"])
                self.assertEqual(sum(len(each["complement"]) for each in report["components"]),
                                 int(report["dimension"]))

    def test_the_radicals_basis(self):
        text = "generators: a\nrelations: (a - i)^2 (a - 1)\n"
        basis = over("Q(i)", text, "--show", "radical")["radical"]["basis"]
        reduced = over("Q(i)", text, "--reduce", f"{basis[0]} - (a - i)(a - 1)")
        self.assertEqual((len(basis), reduced["reductions"][0]["result"]), (1, "0"))


if __name__ == "__main__":
    unittest.main()
