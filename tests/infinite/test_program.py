"""--center and --irreducibles from the command line, and all three options in every report."""

import json
import re
import unittest
from fractions import Fraction

from cases import check_cases
from graded import alg_file
from programs import analyze, run

SKLYANIN = alg_file("xyz", ["2xy + 3yx + 5z^2", "2yz + 3zy + 5x^2", "2zx + 3xz + 5y^2"])
# The default time would make the answers depend on the machine.
UNHURRIED = "--time-limit", "1h", "--threads", 1


def ask(text, *options, **more):
    return analyze("-", *options, *UNHURRIED, stdin=text, **more)


def counts(report):
    return [entry["count"] for entry in report["irreducibles"]]


def terms(polynomial):
    """Pairs of a coefficient and a list of names with their exponents."""
    for sign, term in re.findall(r"(^-?| [+-] )(\S+)", polynomial):
        factors = term.split("*")
        number = Fraction(factors.pop(0)) if factors[0][0].isdigit() else 1
        yield (-number if "-" in sign else number,
               [(each.split("^")[0], int((each + "^1").split("^")[1])) for each in factors])


def value_at(polynomial, x):
    return sum(number * Fraction(x) ** sum(power for _, power in factors)
               for number, factors in terms(polynomial))


def matrix_of(polynomial, matrices):
    size = range(len(next(iter(matrices.values()))))
    total = [[0 for _ in size] for _ in size]
    for number, factors in terms(polynomial):
        term = [[number * (i == j) for j in size] for i in size]
        for name in (name for name, power in factors for _ in range(power)):
            term = [[sum(term[i][k] * matrices[name][k][j] for k in size) for j in size]
                    for i in size]
        total = [[total[i][j] + term[i][j] for j in size] for i in size]
    return total


class Center(unittest.TestCase):
    def test_generators_commute_and_relations_hold(self):
        arguments = "--op", "symmetric-sum", "--system", "A(1,1)"
        center = analyze(*arguments, "--center", 12)["center"]
        self.assertEqual((len(center["generators"]), len(center["relations"])), (2, 1))
        relation = re.sub(r"z(\d)", lambda z: f"({center['generators'][int(z[1]) - 1]})",
                          center["relations"][0])
        zeros = [relation, *(f"[{z}, {x}]" for z in center["generators"] for x in "ab")]
        report = analyze(*arguments, *(f"--reduce={each}" for each in zeros))
        self.assertEqual([each["result"] for each in report["reductions"]], ["0"] * 5)

    def test_quantum_planes(self):
        center = ask(alg_file("xy", ["xy = 2yx"], "GF(7)"), "--center", 6)["center"]
        self.assertEqual([center[key] for key in ("generators", "normal_elements",
                                                  "finite_module", "module_generators")],
                         [["x^3", "y^3"], ["x", "y"], True, 9])
        center = ask(alg_file("xy", ["xy = 2yx"]), "--center", 6)["center"]
        self.assertEqual((center["generators"], center["finite_module"]), ([], False))

    def test_normal_elements(self):
        jordan = ask(alg_file("xy", ["[x,y] = x^2"]), "--center", 4)["center"]
        self.assertEqual(jordan["normal_elements"], ["x"])
        # A down-up algebra whose characteristic roots are 2 and 3.
        down_up = alg_file("du", ["d^2u = 5dud - 6ud^2", "du^2 = 5udu - 6u^2d"])
        self.assertEqual(set(ask(down_up, "--center", 5)["center"]["normal_elements"]),
                         {"u*d - 1/2*d*u", "u*d - 1/3*d*u"})

    def test_a_truncated_basis(self):
        center = ask(SKLYANIN, "--center", 9, "--max-degree", 4)["center"]
        self.assertEqual((center["degree"], center["dimensions"]), (3, [1, 0, 0, 1]))
        center = ask(alg_file("ab", ["aba = ba"]), "--center", 2, "--max-degree", 6)["center"]
        self.assertEqual((center["degree"], center["dimensions"]), (-1, []))

    def test_it_shares_its_key_with_a_finite_algebra(self):
        center = ask(alg_file("st", ["s^2 = t^3 = (st)^2 = 1"]), "--center", 4, "--show",
                     "quiver")["center"]
        self.assertEqual((center["dimension"], sum(center["dimensions"])), (3, 3))


class Irreducibles(unittest.TestCase):
    def test_known_counts(self):
        endless = "infinite"
        for names, relations, field, expected in [
            ("xd", "[d,x] = 1", "GF(5)", [0, 0, 0, 0, endless, 0]),
            ("xy", "xy = 2yx", "GF(7)", [endless, 0, endless, 0]),
            ("xy", "[x,y] = x^2", "Q", [endless, 0, 0]),
            ("xy", "xy = x", "Q", [endless, 0, 0]),
            ("xy", "xy = 1", "Q", [endless, 0]),
            ("st", "s^2 = t^3 = 1", "Q", [6, endless, endless]),
            ("xy", "[x^2,y] = x, [y^2,x] = -y", "Q", [1, 0, 1, 0, 1]),
            ("FKLE", "KL = LK = 1, KE = 4EK, 4KF = FK, [E,F] = 2/3 (K - L)", "Q", [2, 2, 2]),
            ("fhe", "[h,e] = 2e, [h,f] = -2f, [e,f] = h", "GF(3)", [1, 1, endless, 0]),
            ("xyz", "[x,y] = z, [y,z] = x, [z,x] = y", "Q", [1, 1, 1]),
            ("x", "x = 1, x = 2", "Q", [0, 0]),
        ]:
            with self.subTest(relations):
                report = ask(alg_file(names, [relations], field), "--irreducibles", len(expected))
                self.assertEqual(counts(report), expected)

    def test_families_satisfy_the_relations_and_move(self):
        for operation, system in [("cyclic-sum", "A(1,1)"), ("symmetric-sum", "A(1,2)"),
                                  ("alternating-sum", "A(1,2)")]:
            report = analyze("--op", operation, "--system", system, "--irreducibles", 3,
                             "--show", "relations", *UNHURRIED)
            family, traces = report["irreducibles"][2]["family"], set()
            for x in 2, 3, 7:
                matrices = {name: [[value_at(entry, x) for entry in row] for row in matrix]
                            for name, matrix in zip(report["generators"], family["matrices"])}
                for relation in report["relations"]:
                    self.assertEqual(matrix_of(relation, matrices), [[0] * 3] * 3)
                word = matrix_of(family["moving_trace"], matrices)
                traces.add(sum(word[i][i] for i in range(3)))
            self.assertGreater(len(traces), 1)

    def test_the_classification_has_each_fibre(self):
        """Against the structure of the quotients. The last two algebras have torsion."""
        for names, relations, field in [
            ("ab", "a^3, b^3, a^2b + aba + ba^2 = a, b^2a + bab + ab^2 = b", "Q"),
            ("pq", "p^2 = p, q^2 = q", "GF(5)"),
            ("xy", "x^2 = 2, xy + yx = 1", "Q"),
            ("ijz", "[i,z], [j,z], i^2 = j^2 = 1, (z - 2)(ij - ji), (ij)^3 = 1", "Q"),
            ("xy", "[x,y], y^2 = y, (x^2 - 1) y", "GF(7)"),
        ]:
            whole = ask(alg_file(names, [relations], field), "--irreducibles", 1)["classification"]
            prime = int(field[3:-1] or 0)
            for value in range(-2, 4):
                expected = whole["generic"]
                for fibre in whole["special"]:
                    at = value_at(fibre["where"], value)
                    if (at % prime if prime else at) == 0:
                        expected = fibre["dimensions"]
                report = ask(alg_file(names, [relations, f"{whole['central_element']} = {value}"],
                                      field))
                self.assertEqual([each["degree"] for each in report["components"]
                                  for _ in range(each["center_degree"])], expected, relations)

    def test_quaternions_get_a_splitting_field_and_numbers(self):
        report = ask(alg_file("ij", ["i^2 = j^2 = -1, ij = -ji"]), "--irreducibles", 1,
                     "--over", "C")
        self.assertEqual(counts(report), [0])
        [found] = report["classification"]["higher"][0]["representations"]
        self.assertRegex(found["root_of"], r"^x\^2 ")
        self.assertEqual((found["conjugates"], len(found["matrices"])), (1, 2))
        self.assertEqual([each["dimension"] for each in found["numerical"]], [2])

    def test_what_a_limit_leaves_is_undecided(self):
        report = analyze("--op", "alternating-sum", "--system", "A(1,2)", "--irreducibles", 30,
                         "--time-limit", 0.5, "--threads", 1, exit_code=3)
        self.assertIsNone(counts(report)[-1] if report["irreducibles"] else None)


class Reports(unittest.TestCase):
    def test_cases(self):
        check_cases(self, "infinite")

    def test_every_format_and_sweeps(self):
        plane = alg_file("xy", ["xy = q yx"])
        options = "-", "--center", 4, "--betti", 3, "--irreducibles", 2, "--threads", 1
        for name in "text", "latex", "html":
            done = run("analyze", *options, "--set", "q=-1", "--format", name, stdin=plane)
            for phrase in "The centre", "quadratic dual", "a family":
                self.assertIn(phrase, done.stdout)
            done = run("analyze", *options, "--for", "q=-1,2", "--format", name, stdin=plane)
            for phrase in "1, 0, 2, 0, 3", "1, 0, 0, 0, 0", "(2,2): 1", "by dimension from 1":
                self.assertIn(phrase, done.stdout)
        done = run("analyze", *options, "--for", "q=-1,2", "--format", "json", stdin=plane)
        self.assertEqual([counts(json.loads(line)) for line in done.stdout.splitlines()[:2]],
                         [["infinite", "infinite"], ["infinite", 0]])

    def test_refusals(self):
        free = "generators: x, y\nrelations: xy\n"
        for option in "--center", "--betti", "--irreducibles":
            for text, more, cause in [
                ("quiver: a: 1 -> 2\n", [2], "quiver"),
                (free + "right-ideal: x\n", [2], "module"),
                (free, [2, "--field", "Q(i)"], "Q and GF(p) only"),
                (free, [2, "--field", "Q(t)"], "Q and GF(p) only"),
                (free, [2, "--field", "all"], "Q and GF(p) only"),
                (free, [2, "--export", "gap"], "no report"),
                (free, [0], option),
                (free, [1001], option),
            ]:
                done = run("analyze", "-", option, *more, stdin=text)
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn(cause, done.stderr)


unittest.main()
