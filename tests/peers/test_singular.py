"""Compares our reduced bases with Singular's on seeded random presentations.

A homogeneous ideal has one reduced basis up to a degree. For the others a truncated basis depends
on the order of the work, so those are compared when one side has closed: the other must then find
the same basis.
"""

import json
import random
import unittest

from benchmarking import peers
from programs import run

CASES = 200
CHARACTERISTICS = [0, 0, 0, 2, 3, 5, 7]


def random_word(rng, weights, degree):
    """The first generator has weight 1, so that every degree can be reached."""
    word = []
    while degree > 0:
        word.append(rng.choice([name for name, weight in weights.items() if weight <= degree]))
        degree -= weights[word[-1]]
    return "*".join(word) or "1"


def random_presentation(rng, homogeneous, characteristic):
    weights = {name: 1 for name in "abc"[:rng.randint(2, 3)]}
    if homogeneous and rng.random() < 0.25:
        weights["b"] = 2
    relations = []
    for _ in range(rng.randint(1, 3) if homogeneous else rng.randint(2, len(weights) + 1)):
        top = rng.randint(2, 3)
        degrees = [top] + [top if homogeneous else rng.randint(0, top)
                           for _ in range(rng.randint(1, 3 if homogeneous else 2))]
        relations.append("".join(f"{rng.choice([-3, -2, -1, -1, 1, 1, 2, 5]):+}*"
                                 + random_word(rng, weights, degree) for degree in degrees))
    return (f"field: {f'GF({characteristic})' if characteristic else 'Q'}\n"
            f"generators: {', '.join(weights)}\n"
            f"weights: {', '.join(map(str, weights.values()))}\n"
            f"relations: {', '.join(relations)}\n")


def output(text, degree, *options):
    done = run("analyze", "-", "--max-degree", degree, *options, stdin=text)
    assert done.returncode == 0, text + done.stderr
    return done.stdout


def our_basis(text, degree):
    report = output(text, degree, "--stop-after", "basis", "--threads", 1, "--format", "json")
    return json.loads(report)["groebner"]


def their_answer(text, degree):
    done = peers.run_script("singular", output(text, degree, "--export", "singular"), cap=120)
    assert not done.cut_off, text
    return peers.read_answer(done.output)


def cases(homogeneous):
    for seed in range(CASES):
        rng = random.Random(2 * seed + homogeneous)
        characteristic = rng.choice(CHARACTERISTICS)
        yield random_presentation(rng, homogeneous, characteristic), characteristic


class Differential(unittest.TestCase):
    def assert_same(self, ours, theirs, characteristic):
        self.assertEqual(peers.polynomials(ours["basis"], characteristic),
                         peers.polynomials(theirs.basis, characteristic))

    def test_homogeneous(self):
        for text, characteristic in cases(homogeneous=True):
            with self.subTest(text):
                self.assert_same(our_basis(text, 6), their_answer(text, 6), characteristic)

    def test_inhomogeneous(self):
        compared = 0
        for text, characteristic in cases(homogeneous=False):
            with self.subTest(text):
                ours, theirs = our_basis(text, 7), their_answer(text, 7)
                if "dimension" in theirs.facts and not ours["complete"]:
                    ours = our_basis(text, 12)
                    self.assertTrue(ours["complete"])
                elif ours["complete"] and "dimension" not in theirs.facts:
                    theirs = their_answer(text, 12)
                if ours["complete"]:
                    self.assert_same(ours, theirs, characteristic)
                    compared += 1
        self.assertGreater(compared, CASES // 2)


unittest.main()
