"""What a person sees in a report."""

import re
import tempfile
import unittest
from pathlib import Path

from programs import DATA, analyze, run

ALGEBRAS = DATA / "reference/algebras"


def lines(*arguments, stdin=""):
    return [line.strip() for line in run("analyze", *arguments, stdin=stdin).stdout.splitlines()]


class Presentation(unittest.TestCase):
    def test_every_format_has_the_relations_as_equations(self):
        weyl = "generators: x, y\nrelations: yx = xy + 1, x = x"
        text = lines("-", stdin=weyl)
        self.assertIn("yx - xy - 1 = 0", text)
        self.assertIn("$yx-xy-1=0$", "".join(lines("-", "--format=latex", stdin=weyl))
                      .replace(" ", ""))
        page = re.sub("<[^>]*>", "", "".join(lines("-", "--format=html", stdin=weyl)))
        self.assertIn("yx−xy−1=0", page)
        report = analyze("-", stdin=weyl)
        self.assertEqual(report["presentation"],
                         {"relation_count": 1, "first_relations": ["y*x - x*y - 1"]})
        self.assertEqual(report["warnings"], [])

    def test_a_long_presentation_has_its_first_relations(self):
        relations = ", ".join(["(x + y)^6"] + [f"x y^{n} x" for n in range(1, 40)] + ["x, y"])
        text = lines("-", stdin="generators: x, y\nrelations: " + relations)
        self.assertIn("xy^19x = 0", text)
        self.assertNotIn("xy^20x = 0", text)
        self.assertIn("+ ... = 0 (64 terms)", " ".join(text))
        self.assertIn("These are the first 20. --show relations lists them all.", text)

    def test_report_and_certificate_count_the_same_relations(self):
        for case, count in [(("jordan", "M(2)"), 10), (("lie", "M(3)"), 36),
                            (("jordan-0", "A(1,2)"), 40)]:
            case = ("--op", case[0], "--system", case[1])
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder) / "case.cert"
                analyze(*case, "--certificate", path)
                self.assertIn(f"certificate's {count} relations", run("verify", path).stdout)
            self.assertRegex("\n".join(lines(*case)), f"Relations +{count},")


class Wording(unittest.TestCase):
    def test_a_triple_is_three_matrices(self):
        text = lines("--op", "jordan(q=3)", "--system", "A(1,1)")
        self.assertEqual(text[text.index("[1]   [1  3]   [0]") + 1], "[0  0]")
        self.assertIn("row canonical forms are its triple", " ".join(text))

    def test_ramification_is_a_sentence(self):
        self.assertIn("ramifies with local index 2 at the real place and at the prime 2, and",
                      " ".join(lines(ALGEBRAS / "quaternions.ms")))
        over_root = "generators: i j t\nrelations: i^2+1, j^2+1, ij+ji, t^2-17, ti-it, tj-jt"
        self.assertIn("at the 2 real places and at the 2 primes above 2,",
                      " ".join(lines("-", stdin=over_root)))

    def test_a_simple_component_is_no_block(self):
        page = " ".join(lines(ALGEBRAS / "s4.ms", "--format", "html"))
        self.assertNotIn("block", re.sub("<style>.*</style>|<[^>]*>", "", page).lower())

    def test_lowest_terms_says_of_what(self):
        self.assertRegex(" ".join(lines("--op", "lie", "--system", "M(2)")),
                         r"Lowest terms +the series [^:]*: 1/\(1 - 4x \+ 6x\^2")

    def test_a_long_polynomial_hangs_and_can_be_pasted_back(self):
        case = "generators: x, y\nrelations: (2x - 3y)^5, x^2 y^9"
        options = ("-", "--max-degree", 5, "--stop-after", "basis")
        text = run("analyze", *options, "--show", "basis", stdin=case).stdout
        shown = text.split("So far it has")[1].split("\n\n")[0].splitlines()[1:]
        self.assertEqual([len(line) - len(line.lstrip()) for line in shown[:3]], [4, 6, 6])
        self.assertLessEqual(max(map(len, shown)), 100)
        pasted = "generators: x, y\nrelations:\n" + "\n".join(shown)
        self.assertEqual(analyze(*options, stdin=pasted)["groebner"]["basis"],
                         analyze(*options, stdin=case)["groebner"]["basis"])


class NaturalRepresentation(unittest.TestCase):
    def test_it_is_the_matrices_of_the_system(self):
        def units(size, *places):
            return [[[str(int((i, j) in place)) for j in range(size)] for i in range(size)]
                    for place in places]

        cases = [("jordan", "M(2)", units(2, [(0, 0)], [(0, 1)], [(1, 0)], [(1, 1)])),
                 ("jordan", "Sym(2)", units(2, [(0, 0)], [(0, 1), (1, 0)], [(1, 1)])),
                 *((op, "A(1,2)", units(3, [(0, 1)], [(0, 2)], [(1, 0)], [(2, 0)]))
                   for op in ("jordan-0", "jordan-inf", "cyclic-sum"))]
        for op, system, matrices in cases:
            for field in ("Q", "GF(7)"):
                case = ("--op", op, "--system", system, "--field", field)
                report = analyze(*case, "--show", "representations")
                natural, = (c for c in report["components"] if c["natural"])
                self.assertEqual(natural["representation"], matrices)
                # b is E(1,2) or E(1,3) plus perhaps its mirror, and the units must agree.
                unit, last = natural["matrix_units"], natural["degree"] - 1
                zero = f"({unit[0][0]}) b ({unit[last][last]}) - ({unit[0][last]})"
                if report["radical"]["dimension"] == 0:
                    reduction, = analyze(*case, "--reduce", zero)["reductions"]
                    self.assertEqual(reduction["result"], "0")

    def test_reducible_matrices_are_no_component(self):
        report = analyze("--op", "jordan", "--system", "Upper(2)", "--show", "representations")
        self.assertEqual({c["natural"] for c in report["components"]}, {False})


if __name__ == "__main__":
    unittest.main()
