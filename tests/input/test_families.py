"""Random indexed families give the relations that loops in Python spell out."""

import itertools
import random
import unittest

from programs import analyze

SUBSCRIPTS = str.maketrans("0123456789+-ijk", "₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖ")
# Each is (plain, LaTeX, Unicode, its meaning).
CONDITIONS = [
    ("i < j", "i < j", "i < j", lambda i, j, **_: i < j),
    ("i != j", "i \\ne j", "i ≠ j", lambda i, j, **_: i != j),
    ("|i-j| > 1", "|i-j| \\geq 2", "|i−j| ≥ 2", lambda i, j, **_: abs(i - j) > 1),
    ("1 <= j <= i < n", "1 \\le j \\le i < n", "1 ≤ j ≤ i < n",
     lambda i, j, n, **_: 1 <= j <= i < n),
    ("j = i+1 or j = i-1", "j = i \\pm 1", "j = i ± 1", lambda i, j, **_: abs(i - j) == 1),
    ("i + j even", "i \\equiv j \\pmod{2}", "i ≡ j (mod 2)", lambda i, j, **_: (i + j) % 2 == 0),
    ("1 < i, j <= n", "2 \\le i, j \\le n", "1 < i, j ≤ n", lambda i, j, **_: i > 1 and j > 1),
    ("2i <= j + 1", "2i - 1 \\leq j", "2i ≤ j + 1", lambda i, j, **_: 2 * i <= j + 1)]
LAYOUTS = ["{} for {}", "{} \\quad ({})", "{},  {}"]


def member(stem, indices, style):
    if style == 2 and len(indices) == 1:
        return stem + indices[0].translate(SUBSCRIPTS)
    bare = style == 1 and all(len(index) == 1 for index in indices)
    return f"{stem}_{{{('' if bare else ',').join(indices)}}}"


class Family:
    """Generators x_i for i = 1..n and y_{i,j} for i < j, and one family of relations in them."""

    def __init__(self, rng):
        self.rng, self.n, self.style = rng, rng.randint(3, 5), rng.randrange(3)
        sizes = range(1, self.n + 1)
        self.members = [("x", (i,)) for i in sizes]
        self.members += [("y", pair) for pair in itertools.combinations(sizes, 2)]
        self.terms = [(rng.randint(1, 3), [self.letter("i"), self.letter("j")])]
        self.terms += [(rng.randint(1, 3), [self.letter() for _ in range(rng.randint(1, 3))])]
        self.delta = rng.choice([None, self.letter()])
        self.summed = rng.random() < 0.4
        self.condition = rng.choice(CONDITIONS + [None])

    def letter(self, index=None):
        first = (index or self.rng.choice("ij")) + self.rng.choice(["", "", "+1", "-1"])
        return ("x", [first]) if self.rng.random() < 0.7 else ("y", [first, self.rng.choice("ij")])

    def indexed(self):
        def word(letters):
            return " ".join(member(*letter, self.style) for letter in letters)
        text = " + ".join(f"{number} {word(letters)}" for number, letters in self.terms)
        if self.delta:
            text += [" + delta_{i,j} ", " + \\delta_{ij} ", " + δᵢⱼ "][self.style]
            text += word([self.delta])
        if self.summed:
            text += [" + sum_{k=1}^{n} k ", " + \\sum_{1 \\le k \\le n} k ", " + ∑ₖ k "][self.style]
            text += word([("x", ["k"])])
        if self.condition:
            text = LAYOUTS[self.style].format(text, self.condition[self.style])
        return f"generators: x_1, ..., x_n, y_{{ij}} for 1 <= i < j <= n\nrelations: {text}\n"

    def instance(self, **values):
        terms = self.terms + [(1, [self.delta])] * bool(self.delta and values["i"] == values["j"])
        terms = [(number, [(stem, tuple(eval(index, {}, values) for index in indices))
                           for stem, indices in letters]) for number, letters in terms]
        terms += [(k, [("x", (k,))]) for k in range(1, self.n + 1) if self.summed]
        if any(letter not in self.members for _, letters in terms for letter in letters):
            return None
        return " + ".join("*".join([str(number), *map(name, letters)]) for number, letters in terms)

    def spelled_out(self):
        relations = [self.instance(i=i, j=j)
                     for i, j in itertools.product(range(-1, self.n + 3), repeat=2)
                     if not self.condition or self.condition[3](i=i, j=j, n=self.n)]
        return (f"generators: {', '.join(map(name, self.members))}\n"
                f"relations: {', '.join(filter(None, relations))}\n")


def name(letter):
    return "_".join([letter[0], *map(str, letter[1])])


def reading(text, *options):
    report = analyze("-", "--show", "relations", "--max-degree", 0, "--stop-after", "basis",
                     *options, stdin=text)
    return report["generators"], set(report["relations"])


class Families(unittest.TestCase):
    def test_random_families_equal_their_spelled_out_forms(self):
        rng = random.Random(12)
        nonempty = 0
        for _ in range(160):
            family = Family(rng)
            with self.subTest(family.indexed(), n=family.n):
                expected = reading(family.spelled_out())
                self.assertEqual(reading(family.indexed(), "--set", f"n={family.n}"), expected)
                nonempty += bool(expected[1])
        self.assertGreater(nonempty, 50)


if __name__ == "__main__":
    unittest.main()
