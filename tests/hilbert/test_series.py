"""Hilbert series through envelope-analyze: proved, guessed, and tested against expectations."""

import json
import random
import unittest
from math import comb

from programs import DATA, analyze, reference, run

WITT = """generators: x, y
weights: 1, 2
relations:
  6[y,[x,y]] - [x,[x,[x,y]]]
  20[y,[x,[x,[x,y]]]] - 3[x,[x,[x,[x,[x,y]]]]]
"""
ABA = DATA / "reference" / "series" / "aba-ba.ms"
BRAID = DATA / "reference" / "series" / "braid-monoid-3.ms"
EXIT_CODES = {"holds": 0, "fails": 1, "undecided": 3}


def integers(strings):
    return list(map(int, strings))


def presentation(generators, *relations):
    return f"generators: {generators}\nrelations:\n" + "".join(f"  {r},\n" for r in relations)


def envelope(operation, *arguments):
    return analyze("--op", operation, "--system", "A(1,2)", *arguments)["hilbert"]


class Proved(unittest.TestCase):
    def test_bremners_formulas(self):
        for operation, series in [
            ("alternating-sum", "1/((1 - x^2) (1 - 4x + x^2))"),
            ("lie-inf", "1/((1 - x)^4 (1 - x^2)^4)"),
            ("lie-half", "1/(1 - x)^4"),
        ]:
            found = envelope(operation, "--expect-series", series)["series"]
            self.assertEqual((found["status"], found["text"]), ("proved", series))

    def test_closed_formula(self):
        hilbert = envelope("anti-jordan-half")
        self.assertEqual(hilbert["growth"], {"kind": "polynomial", "gk_dimension": 3})
        self.assertEqual(hilbert["formula"],
                         {"from": 1, "waves": [["(n + 2)^2/2", "(n + 1)(n + 3)/2"]]})

    def test_rate(self):
        self.assertEqual(envelope("alternating-sum")["growth"], {
            "kind": "exponential", "rate": "3.7320508075688772935", "radius": "1e-19",
            "minimal_polynomial": ["1", "-4", "1"]})

    def test_many_terms(self):
        for arguments in [[], ["--stop-after", "basis"]]:
            dimensions = envelope("lie-half", "--terms", 10000, *arguments)["dimensions"]
            self.assertEqual(integers(dimensions), [comb(n + 3, 3) for n in range(10000)])


class Guessed(unittest.TestCase):
    def test_reference(self):
        for case in reference("series"):
            with self.subTest(case["file"]):
                hilbert = analyze(DATA / "reference" / case["file"],
                                  "--max-degree", case["max_degree"])["hilbert"]
                series, known = hilbert["series"], case["dimensions"]
                self.assertEqual(series["status"], "guessed")
                self.assertEqual(integers(series["numerator"]), case["numerator"])
                self.assertEqual(integers(series["denominator"]), case["denominator"])
                self.assertEqual(integers(hilbert["dimensions"][:len(known)]), known)

    def test_a_count_that_will_fall_is_neither_exact_nor_used(self):
        hilbert = analyze(ABA, "--max-degree", 12)["hilbert"]
        self.assertEqual(hilbert["dimensions_status"], "upper-bound")
        self.assertLessEqual(hilbert["stable_terms"], 12)
        self.assertEqual(hilbert["guesses"][0]["text"], "(1 - x + x^2)/(1 - x)^3")
        self.assertEqual(hilbert["family_series"]["text"], "(1 - x + x^2)/(1 - x)^3")
        self.assertEqual([(f["words"], f["range"]) for f in hilbert["families"]],
                         [("a b^k a", "k >= 1")])

    def test_witt(self):
        hilbert = analyze("-", "--max-degree", 14, stdin=WITT)["hilbert"]
        self.assertEqual(integers(hilbert["dimensions"]),
                         [1, 1, 2, 3, 5, 7, 11, 15, 22, 30, 42, 56, 77, 101, 135])
        self.assertEqual([g["text"] for g in hilbert["guesses"]], ["prod_{k>=1} 1/(1 - x^k)"])

    def test_too_few_degrees(self):
        hilbert = analyze(BRAID, "--max-degree", 4)["hilbert"]
        self.assertEqual((hilbert["series"], hilbert["guesses"]), (None, []))
        self.assertGreater(hilbert["more_terms"], 0)

    def test_no_guess_below_a_relation(self):
        text = presentation("a, b", "bab - aba", "a^20 - b^20")
        hilbert = analyze("-", "--max-degree", 15, stdin=text)["hilbert"]
        self.assertEqual((hilbert["series"], hilbert["more_terms"]), (None, 5))

    def test_proofs_of_infinite_dimension(self):
        for text, degree, proof in [
            (presentation("a, b, c, d", "ab + cd + dd - ba", "bc + da - cb + aa",
                          "dc + ca + bb - ad", "dd + db - cc + ac"), 3, "golod-shafarevich"),
            (presentation("a, b", "bab - aba - 1"), 6, "commutative-quotient"),
        ]:
            report = analyze("-", "--max-degree", degree, stdin=text)
            self.assertFalse(report["groebner"]["complete"])
            self.assertEqual((report["finite"], report["hilbert"]["infinite_by"]), (False, proof))


class Verdicts(unittest.TestCase):
    def check(self, verdict, reason, *arguments, stdin=""):
        report = analyze(*arguments, stdin=stdin, exit_code=EXIT_CODES[verdict])
        self.assertEqual(report["verdict"], verdict)
        self.assertIn(reason, report["reason"])

    def test_against_a_proof(self):
        lie = ["--op", "lie-half", "--system", "A(1,2)", "--expect-series"]
        self.check("holds", "proved", *lie, "(1+t)^4/(1-t^2)^4")
        self.check("fails", "degree 40 is 12341, not 12342", *lie, "1/(1-x)^4 + x^40")
        self.check("fails", "degree 1 is 4, not 1", *lie, "prod_{k>=1} 1/(1-x^k)")

    def test_against_exact_terms(self):
        braid = [BRAID, "--max-degree", 10, "--expect-series"]
        self.check("undecided", "agrees through degree 10", *braid, "1/(1-2x+x^3)")
        self.check("fails", "degree 10 is 232, not 231", *braid, "1/(1-2x+x^3) - x^10")
        self.check("undecided", "agrees through degree 12", "-", "--max-degree", 12,
                   "--expect-series", "∏ 1/(1−x^k)", stdin=WITT)

    def test_against_bounds(self):
        aba = [ABA, "--max-degree", 12, "--expect-series"]
        self.check("undecided", "agrees through degree 11", *aba, "(1-x+x^2)/(1-x)^3")
        self.check("fails", "through degree 3 add up to at most 14", *aba, "1/(1-2x)")
        # One count is exceeded, but no running total is.
        self.check("undecided", "upper bound", *aba, "(1-x+x^2)/(1-x)^3 - x^5 + x^6")

    def test_dimensions(self):
        self.check("holds", "infinite", BRAID, "--max-degree", 6, "--expect-dimension", "infinite")
        self.check("fails", "infinite", BRAID, "--max-degree", 6, "--expect-dimension", 7)
        sklyanin = [DATA / "reference" / "series" / "sklyanin.ms", "--max-degree", 4]
        self.check("fails", "at least 35", *sklyanin, "--expect-dimension", 34)
        self.check("undecided", "at least 35", *sklyanin, "--expect-dimension", 36)


class Truncation(unittest.TestCase):
    def test_a_cut_never_contradicts_the_complete_basis(self):
        generator, compared = random.Random(4), 0

        def term(lengths):
            word = "".join(generator.choices("ab", k=generator.choice(lengths)))
            return f"{generator.choice('+-')}{generator.randint(1, 2)} {word}"

        for _ in range(40):
            lengths = generator.choice([[3], [2, 3], [0, 1, 2, 3]])
            text = presentation("a, b", *(" ".join(term(lengths) for _ in range(3))
                                          for _ in range(generator.randint(2, 3))))
            common = ["-", "--field", "GF(7)", "--threads", 1]
            truth = analyze(*common, "--max-degree", 9, stdin=text)
            if not truth["groebner"]["complete"]:
                continue
            done = run("analyze", *common, "--max-degree", generator.randint(3, 5), "--format=json",
                       "--expect-series", truth["hilbert"]["series"]["text"], stdin=text)
            cut = json.loads(done.stdout)
            self.assertNotEqual(cut["verdict"], "fails", text)
            self.assertIn(cut["finite"], [None, truth["finite"]], text)
            self.assertIn(cut["dimension"], [None, truth["dimension"]], text)
            compared += not cut["groebner"]["complete"]
        self.assertGreater(compared, 10)


if __name__ == "__main__":
    unittest.main()
