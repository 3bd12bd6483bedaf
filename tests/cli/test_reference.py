"""Every reference answer, through the program."""

import re
import unittest
from fractions import Fraction

from programs import DATA, analyze, reference


def terms(polynomial):
    """The coefficient of each word, with powers written out."""
    result = {}
    for sign, term in re.findall(r"([+-]?)([^+-]+)", polynomial.replace(" ", "")):
        coefficient, word = Fraction(sign + "1"), []
        for factor in term.split("*"):
            if factor[0].isdigit():
                coefficient *= Fraction(factor)
            else:
                name, _, power = factor.partition("^")
                word += [name] * int(power or 1)
        result[tuple(word)] = coefficient
    return result


def monic(polynomial):
    """The reference writes the leading term first, and makes a polynomial primitive."""
    coefficients = terms(polynomial)
    leading = next(iter(coefficients.values()))
    return {word: coefficient / leading for word, coefficient in coefficients.items()}


def integers(strings):
    return [int(string) for string in strings]


def invariants(components):
    return sorted((c["degree"], c["center_degree"], c["schur_index"],
                   int(c.get("center_discriminant", 0))) for c in components)


class Reference(unittest.TestCase):
    read_back = set()

    def check_series(self, hilbert, line, status):
        self.assertEqual(hilbert["series"]["status"], status)
        self.assertEqual(integers(hilbert["series"]["numerator"]), line["numerator"])
        self.assertEqual(integers(hilbert["series"]["denominator"]), line["denominator"])

    def check_structure(self, report, line, arguments):
        self.assertEqual(report["radical"], {"dimension": line["radical"], "layers": line["layers"]})
        self.assertEqual(invariants(report["components"]), invariants(line["components"]))
        if report["decomposition"] not in self.read_back:
            self.read_back.add(report["decomposition"])
            again = analyze(*arguments, "--modulo-radical", "--expect", report["decomposition"])
            self.assertEqual(again["verdict"], "holds")

    def check(self, line, *arguments):
        report = analyze(*arguments)
        self.assertTrue(report["groebner"]["complete"])
        self.assertEqual(report["groebner"]["size"], line["basis_size"])
        if "basis" in line:
            self.assertEqual([terms(element) for element in report["groebner"]["basis"]],
                             [monic(element) for element in line["basis"]])
        self.assertEqual(report["finite"], line["finite"])
        hilbert = report["hilbert"]
        self.assertEqual(hilbert["dimensions_status"], "exact")
        if line["finite"]:
            self.assertEqual(report["dimension"], str(line["dimension"]))
            self.assertEqual(integers(hilbert["dimensions"]), line["dimensions"])
        else:
            self.assertIsNone(report["dimension"])
            self.assertEqual(integers(hilbert["dimensions"])[:len(line["dimensions"])],
                             line["dimensions"])
            self.check_series(hilbert, line, "proved")
        if "components" in line:
            self.check_structure(report, line, arguments)

    def test_envelopes(self):
        for line in reference("envelopes"):
            with self.subTest(op=line["op"], system=line["system"], field=line["field"]):
                self.check(line, "--op", line["op"], "--system", line["system"],
                           "--field", line["field"])

    def test_algebras(self):
        for line in reference("algebras"):
            with self.subTest(file=line["file"]):
                self.check(line, DATA / "reference" / line["file"])

    def test_series_are_guessed_and_called_so(self):
        for line in reference("series"):
            with self.subTest(file=line["file"]):
                report = analyze(DATA / "reference" / line["file"], "--max-degree", line["max_degree"])
                self.assertFalse(report["groebner"]["complete"])
                self.assertEqual(integers(report["hilbert"]["dimensions"])[:len(line["dimensions"])],
                                 line["dimensions"])
                self.check_series(report["hilbert"], line, "guessed")

    def test_multiplication_table_of_the_jordan_algebra_m2(self):
        """Bremner's table, in which i stands for the i-th normal word and . for zero."""
        table = """1 2   3     4   5   6     7   8   9
                   2 2   6     7   .   6     7   9   9
                   3 3-6 .     8   6   .     8-9 .   .
                   4 4-7 2+5-8 .   7   5-8+9 .   4   4-7
                   5 .   3-6   4-7 5   .     .   8-9 .
                   6 .   .     9   6   .     .   .   .
                   7 .   2-9   .   7   .     .   7   .
                   8 9   3     .   8-9 6     .   8   9
                   9 9   6     .   .   6     .   9   9"""
        words = ["1", "a", "b", "c", "d", "a*b", "a*c", "b*c", "a*b*c"]
        spelt = re.sub(r"\d", lambda digit: words[int(digit[0]) - 1], table).replace(".", "0")
        report = analyze("--op", "jordan", "--system", "M(2)", "--show", "table")
        self.assertEqual(report["words"], words)
        self.assertEqual([[terms(entry) for entry in row] for row in report["table"]],
                         [[terms(entry) for entry in row.split()] for row in spelt.splitlines()])


if __name__ == "__main__":
    unittest.main()
