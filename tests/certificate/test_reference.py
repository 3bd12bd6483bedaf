"""Every reference case has a certificate, and the verifier confirms the reference answer from it."""

import re
import tempfile
import unittest
from pathlib import Path

from programs import DATA, reference, run


def coefficients(polynomial):
    """Of a polynomial as the verifier prints it, such as 1 - 3x + x^4."""
    terms = {}
    for sign, size, x, power in re.findall(r"(-?)(?=[\dx])(\d*)(x?)\^?(\d*)", polynomial.replace(" ", "")):
        terms[int(power or len(x))] = int(sign + (size or "1"))
    return [terms.get(i, 0) for i in range(max(terms) + 1)]


def components(report):
    """(degree, degree of the centre, the Schur indices that the report allows) for each one."""
    found = []
    for summand in re.search(r"- A(?:/J)? = (.*)", report)[1].replace(" + ", "|").split("|"):
        if found and found[-1].count("(") > found[-1].count(")"):
            found[-1] += " + " + summand
        else:
            found.append(summand)
    for summand in found:
        indices = {1}
        degree = int((re.match(r"M_(\d+)", summand) or [0, 1])[1])
        if summand.startswith("B"):
            degree, summand, claim, bound = re.search(
                summand + r" is central simple of degree (\d+) over (.*), and.*index (.*) (\d+)", report).groups()
            indices = {s for s in range(1, int(bound) + 1)
                       if int(bound) % s == 0 and (claim == "divides" or s % 2 == 0)}
        yield int(degree), int((re.search(r"\^(\d+)", summand) or [0, 1])[1]), indices


class Reference(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.path = Path(folder.name) / "result.cert"

    def certify(self, *arguments, stdin=""):
        done = run("analyze", *arguments, "--certificate", self.path, "--threads", 1, stdin=stdin)
        self.assertEqual(done.returncode, 0, done.stderr)
        done = run("verify", self.path)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def compare(self, report, case):
        self.assertIn(f"G has {case['basis_size']} element", report)
        self.assertIn("G is the reduced Gröbner basis", report)
        if not case["finite"]:
            series = re.search(r"Hilbert series \((.*)\)/\((.*)\)", report).groups()
            self.assertEqual([*map(coefficients, series)], [case["numerator"], case["denominator"]])
            return
        self.assertIn(f"A has dimension {case['dimension']}.", report)
        if case["dimension"] == 0:
            return
        self.assertRegex(report, rf"J has dimension {case['radical']}\b")
        if case["radical"]:
            self.assertIn("have dimensions " + ", ".join(map(str, case["layers"])) + ".", report)
        expected = sorted((c["degree"], c["center_degree"], c["schur_index"]) for c in case["components"])
        confirmed = sorted(components(report), key=lambda c: (*c[:2], max(c[2])))
        self.assertEqual([c[:2] for c in confirmed], [c[:2] for c in expected])
        for (_, _, indices), (_, _, index) in zip(confirmed, expected):
            self.assertEqual(max(indices), index)

    def test_envelopes(self):
        for case in reference("envelopes"):
            with self.subTest(op=case["op"], system=case["system"], field=case["field"]):
                report = self.certify("--op", case["op"], "--system", case["system"], "--field", case["field"])
                self.assertIn(f" on {case['system']}, ", report)
                self.compare(report, case)

    def test_algebras(self):
        for case in reference("algebras"):
            with self.subTest(file=case["file"]):
                self.compare(self.certify(DATA / "reference" / case["file"]), case)

    def test_a_truncated_run_is_exact_only_if_it_is_homogeneous(self):
        series = DATA / "reference/series"
        self.assertRegex(self.certify(series / "aba-ba.ms", "--max-degree", 12), r"at most 1, 2, 4, 7, .*, 80\.")
        self.assertIn("exactly 1, 3, 6, 10, 15, 21, 28.", self.certify(series / "sklyanin.ms", "--max-degree", 6))

    def test_the_basis_alone(self):
        report = self.certify("--op", "jordan", "--system", "M(2)", "--stop-after", "basis")
        self.assertRegex(report, r"(?s)dimension 9\..*Not covered.*The radical and the decomposition")

    def test_matrices_with_two_operations_and_further_relations(self):
        report = self.certify("-", stdin="""
            generators: t, α, e_{-1}
            operation: abc + cba
            operation: [[a, b], c]
            matrices:
              α = [[0, 2], [0, 0]]
              e_{-1} = [[0, 0], [1/3, 0]]
            relations:
              t - α e_{-1}
            """)
        self.assertIn("A = Q<t, α, e_{-1}>/I", report)
        self.assertRegex(report, r"The relations after \(1\) are exactly those of .* and .* on the span")
        self.assertIn("A = Q + M_2(Q)", report)

    def test_structure_constants_are_taken_as_given(self):
        report = self.certify("-", stdin="operation: lie\ngenerators: x y\nproducts:\n [x, y] = y\n")
        self.assertRegex(report, r"(?s)\(1\)/\(1 - 2x \+ x\^2\).*Where the relations come from")


if __name__ == "__main__":
    unittest.main()
