"""Formulas for random operations and files, against direct runs at sizes beyond their proofs."""

import itertools
import json
import random
import re
import unittest
from fractions import Fraction

from programs import analyze, run

FIELDS = ["Q", "Q", "Q", "GF(2)", "GF(3)", "GF(5)"]
SEED, FILES = 8, 20
TIMES = re.compile(r"(?<=[\da-z)])(?=[a-z(])")


def random_operation(generator, arity, reversal=0):
    """Few small coefficients, so that the operation often lies in a special class. With a sign for
    `reversal`, reversing the words multiplies it by that sign. Brackets give infinite envelopes."""
    words = ["".join(word) for word in itertools.permutations("abcd"[:arity])]
    if arity == 3 and not reversal and generator.random() < 0.3:
        bracket = generator.choice(["[[a,b],c]", "[a,bc+cb]"])
        mirrored = bracket.translate(str.maketrans("ac", "ca"))
        return f"{bracket} {generator.randint(-2, 2):+}{mirrored}"
    terms = {}
    for word in generator.sample(words, generator.randint(1, min(4, len(words)))):
        terms[word] = generator.choice([1, 1, 1, -1, -1, 2])
        if reversal:
            terms[word[::-1]] = reversal * terms[word]
    return " ".join(f"{c:+}{word}" for word, c in terms.items())


def random_file(generator):
    """Relations in one or two families, under conditions that compare indices."""
    def letter():
        return f"{generator.choice(names)}_{generator.choice('iijjk12n')}"

    def word():
        return " ".join(letter() for _ in range(generator.choice([1, 2, 2, 2])))

    def line():
        right = generator.choice(["0", "0", word(), f"-{word()}", f"delta_{{i,j}} {letter()}"])
        left = f"{names[0]}_i {names[-1]}_j" if "delta" in right else f"{letter()} {letter()}"
        relation = f"{left} = {right}"
        indices = [index for index in "ijk" if re.search(f"[_{{,]{index}", relation)]
        if not indices or generator.random() < 0.4:
            return relation
        bound = generator.choice(["2", "3", "n", "n-1", "n-2", *indices[1:] * 3])
        comparison = generator.choice(["<", "<=", ">", ">=", "!="])
        return f"{relation} for {indices[0]} {comparison} {bound}"

    names = generator.choice(["x", "x", "xy"])
    cubes = [f"{a}_i {b}_j {c}_k" for a, b, c in itertools.product(names, repeat=3)]
    lines = [line() for _ in range(generator.randint(1, 4))] + cubes * (generator.random() < 0.5)
    families = ", ".join(f"{name}_i" for name in names)
    return f"generators: {families} for i=1..n\nrelations:\n" + "\n".join(lines)


def value(polynomial, point):
    expression = re.sub(r"\d+", r"Fraction(\g<0>)", TIMES.sub("*", polynomial)).replace("^", "**")
    return eval(expression, {"Fraction": Fraction}, point)


class RandomOperations(unittest.TestCase):
    def compare(self, family, piece, stdin=""):
        """The proof used no size above that of its base, which is at most the piece's corner."""
        point = piece["parameters"] | {name: low + 2 + i
                                       for i, (name, low) in enumerate(piece["from"].items())}
        claims = [] if piece["finite"] else ["--stop-after", "basis"]
        if piece["decomposition"]:
            claims = ["--expect", piece["decomposition"], "--modulo-radical"]
        direct = analyze(*family, *claims, "--for", ",".join(f"{k}={v}" for k, v in point.items()),
                         stdin=stdin)
        expected = [value(formula, point) for formula in piece["hilbert"]["dimensions"]]
        counted = [int(count) for count in direct["hilbert"]["dimensions"]] + [0] * len(expected)
        self.assertEqual(counted[:len(expected)], expected)
        if piece["finite"] is not None:
            self.assertEqual(direct["finite"], piece["finite"])
        if piece["dimension"]:
            self.assertEqual(int(direct["dimension"]), value(piece["dimension"], point))
        if piece["decomposition"]:
            self.assertEqual(direct["verdict"], "holds")
            self.assertEqual(direct["radical"]["dimension"],
                             value(piece["radical"]["dimension"], point))
        return "decomposition" if piece["decomposition"] else "degrees"

    def check(self, seed, system, ranges, count, arities, reversal=lambda arity: 0):
        """Returns what kinds of formulas were compared."""
        generator, compared = random.Random(seed), []
        for _ in range(count):
            arity = generator.choice(arities)
            family = ["--op", random_operation(generator, arity, reversal(arity)),
                      "--system", system, "--field", generator.choice(FIELDS), "--threads", 1]
            with self.subTest(family):
                done = run("analyze", *family, "--for", ranges, "--max-degree", 8, "--format",
                           "json")
                if "is zero" in done.stderr:
                    continue
                self.assertIn(done.returncode, [0, 3], done.stderr)
                compared += [self.compare(family, piece)
                             for piece in json.loads(done.stdout)["theorem"]["pieces"]
                             if piece["proof"]]
        self.assertGreaterEqual(2 * len(compared), count)
        return set(compared)

    def test_two_blocks(self):
        self.assertEqual(self.check(1, "A(1,n)", "n=4..", 10, [3]), {"decomposition", "degrees"})
        self.check(2, "A(p,q)", "p=2,q=4..", 3, [3])

    def test_three_blocks(self):
        self.check(3, "A(1,1,n)", "n=4..", 4, [4])

    def test_full_matrices(self):
        self.assertIn("decomposition", self.check(4, "M(n)", "n=7..", 4, [2, 2, 3]))

    def test_triangular_matrices(self):
        self.assertIn("decomposition", self.check(5, "Upper(n)", "n=6..", 6, [2, 3]))

    def test_symmetric_and_skew_matrices(self):
        self.check(6, "Sym(n)", "n=7..", 2, [2, 3], lambda arity: 1)
        self.check(7, "Skew(n)", "n=7..", 2, [2, 3], lambda arity: (-1) ** (arity + 1))

    def test_files(self):
        generator, compared = random.Random(SEED), []
        for _ in range(FILES):
            text, family = random_file(generator), ["-", "--threads", 1, "--max-degree", 6]
            with self.subTest(text):
                done = run("analyze", *family, "--for", "n=12..", "--terms", 4, "--format", "json",
                           stdin=text)
                self.assertIn(done.returncode, [0, 3], done.stderr)
                piece = json.loads(done.stdout)["theorem"]["pieces"][0]
                if piece["proof"]:
                    compared.append(self.compare(family, piece, text))
        self.assertEqual(set(compared), {"decomposition", "degrees"})
        self.assertGreaterEqual(2 * len(compared), FILES)


if __name__ == "__main__":
    unittest.main()
