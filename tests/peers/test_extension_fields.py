"""Compares our reduced bases with Singular's over rational functions, number fields and GF(p^k),
and runs the exports of those fields.

Singular reads our basis and compares it with its own, so no coefficient is parsed here. With
inhomogeneous relations the two are compared where ours closes.
"""

import json
import random
import unittest

from benchmarking import peers
from programs import run

CASES = 16
DEGREE = 5
FIELDS = {
    "Q(q)": ["q", "q^2", "(q + 1)", "(2*q - 1)", "1/q"],
    "Q(a, b)": ["a", "b", "(a - b)", "a/b"],
    "GF(7)(q)": ["q", "(q + 3)", "1/(q - 1)"],
    "Q(i)": ["i", "(1 + i)", "1/(2 - i)"],
    "Q[w]/(2w^3 - w + 5)": ["w", "w^2", "(w - 1)"],
    "GF(4)": ["w", "w^2"],
    "GF(125)": ["w", "w^7", "1/(w + 2)"],
}
COMPARISON = """
int equal = 0;
for (index = 1; index <= size(ours); index++) {
  for (needed = 1; needed <= size(basis); needed++) {
    if (ours[index] == basis[needed]) { equal++; }
  }
}
print("agrees: " + string(equal == size(ours) && equal == size(basis)));
"""
FORGET = "kill commutative, free, bound, lastBound, needed, index, milliseconds, equal;\n"


def random_presentation(rng, field, homogeneous):
    names = "xyz"[:rng.randint(2, 3)] if homogeneous else "xy"
    relations = []
    for _ in range(rng.randint(2, 3)):
        top = rng.randint(2, 3)
        degrees = [top] + [top if homogeneous else rng.randint(0, top)
                           for _ in range(rng.randint(1, 2))]
        relations.append(" + ".join(
            "*".join([rng.choice(["1", "-1", "3", *FIELDS[field]]), *rng.choices(names, k=degree)])
            for degree in degrees))
    return f"field: {field}\ngenerators: {', '.join(names)}\nrelations: {', '.join(relations)}\n"


def output(text, *options):
    done = run("analyze", "-", *options, stdin=text)
    assert done.returncode == 0, text + done.stderr
    return done.stdout


def our_basis(text, degree):
    return json.loads(output(text, "--max-degree", degree, "--stop-after", "basis", "--threads", 1,
                             "--format", "json"))["groebner"]


def comparison(text, degree, basis):
    script = output(text, "--max-degree", degree, "--export", "singular")
    return (script[:script.index("for (index = 1; index <= size(basis); index++) { print")]
            + f"ideal ours = {', '.join(basis) or 0};" + COMPARISON + FORGET)


def verdicts(scripts):
    done = peers.run_script("singular", "".join(scripts) + "quit;\n", cap=300)
    assert not done.cut_off
    peers.read_answer(done.output)
    return [line == "agrees: 1" for line in done.output.splitlines() if line.startswith("agrees")]


class Differential(unittest.TestCase):
    def test_random_presentations(self):
        scripts = {}
        for field in FIELDS:
            for seed in range(CASES):
                homogeneous = seed % 2 == 0
                text = random_presentation(random.Random(f"{field} {seed}"), field, homogeneous)
                ours = our_basis(text, DEGREE)
                if homogeneous or ours["complete"]:
                    scripts[text] = comparison(text, DEGREE + 2 * (not homogeneous), ours["basis"])
        self.assertGreater(len(scripts), 0.7 * CASES * len(FIELDS))
        self.assertEqual(dict(zip(scripts, verdicts(scripts.values()))),
                         dict.fromkeys(scripts, True))

    def test_a_wrong_coefficient_is_seen(self):
        text = "Q(q)<x, y | yx - q xy>"
        self.assertEqual(verdicts(comparison(text, 4, [f"y*x - {c}*x*y"]) for c in ("q", "1/q")),
                         [True, False])


class Exports(unittest.TestCase):
    """The group algebra of C3 splits where there is a cube root of 1."""

    def answer(self, target, text):
        done = peers.run_script(target, output(text, "--export", target), cap=120)
        return peers.read_answer(done.output).facts

    def test_names_that_are_replaced(self):
        for text in ("Q(zeta_3)<x | x^2 - zeta_3 x, x^3 - x>",
                     "Q(ring, λ)<x | x^2 - ring x, x^3 - λ x>"):
            with self.subTest(text):
                self.assertEqual(self.answer("singular", text)["dimension"],
                                 "1")

    def test_tables_in_gap(self):
        for text in "GF(4)<x | x^3 - w^3, x^4 - x>", "GF(25)<x | x^3 - w^3>":
            with self.subTest(text):
                self.assertEqual(self.answer("gap-table", text)["components"], "[ 1, 1, 1 ]")

    def test_refusals(self):
        for target, field in [("singular", "Q(i)(q)"), ("macaulay2", "GF(4)"), ("ms", "Q(i)"),
                              ("gp", "Q(i)"), ("gap", "Q(q)"), ("gap-table", "Q(q)")]:
            with self.subTest(target):
                done = run("analyze", "-", "--export", target, stdin=f"{field}<x | x^2 - 1>")
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn(f"does not cover the field {field}", done.stderr)


unittest.main()
