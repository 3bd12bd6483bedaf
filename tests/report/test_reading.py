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


if __name__ == "__main__":
    unittest.main()
