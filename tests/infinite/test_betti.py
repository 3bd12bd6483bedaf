"""Betti numbers, against the Euler characteristic, other orders of the generators, and theorems."""

import random
import unittest
from math import comb

from graded import alg_file, random_relations
from programs import analyze, run

DEGREE = 7


def betti(text, degree=DEGREE, bound=DEGREE):
    return analyze("-", "--betti", degree, "--max-degree", bound, "--threads", 1, stdin=text)


def dimensions(report):
    return [*map(int, report["hilbert"]["dimensions"]), *[0] * DEGREE]


class Betti(unittest.TestCase):
    def test_euler_characteristic_and_order(self):
        """Another order has other chains and other differentials, with the same homology."""
        rng = random.Random(1)
        other_chains = 0
        for case in range(45):
            names = "abc"[:rng.randint(2, 3)]
            relations, field = random_relations(rng, names), ["Q", "GF(2)", "GF(5)"][case % 3]
            with self.subTest(relations=relations, field=field):
                report = betti(alg_file(names, relations, field))
                series = dimensions(report)
                self.assertEqual([sum((-1) ** i * b * series[n - j]
                                      for i, j, b in report["betti"] if j <= n)
                                  for n in range(DEGREE + 1)], [1] + [0] * DEGREE)
                other = betti(alg_file(names[::-1], relations, field))
                self.assertEqual(report["betti"], other["betti"])
                for key in "koszul", "global_dimension":
                    self.assertLessEqual(len({report[key], other[key]} - {None}), 1)
                other_chains += report["groebner"]["size"] != other["groebner"]["size"]
        self.assertGreater(other_chains, 10)

    def test_polynomial_ring_and_its_dual(self):
        report = betti(alg_file("abcd", [f"[{x},{y}]" for x in "abcd" for y in "abcd" if x < y]), 2)
        self.assertEqual((report["koszul"], report["global_dimension"]), (True, 4))
        dual = betti(report["quadratic_dual"], 300)
        self.assertEqual(dual["betti"], [[i, i, comb(i + 3, 3)] for i in range(301)])
        self.assertEqual((dual["koszul"], dual["global_dimension"]), (True, "infinite"))

    def test_the_dual_has_the_diagonal_and_returns(self):
        rng = random.Random(2)
        for field in "Q", "GF(7)", "Q", "GF(3)":
            relations = [each for each in random_relations(rng, "abc") * 2
                         if each.split()[0].count("*") == 2]
            report = betti(alg_file("abc", [*relations, "a*b - 2*c*a + 5*b*b"], field))
            dual = betti(report["quadratic_dual"])
            self.assertEqual([[i, i, b] for i, b in enumerate(dimensions(dual)[:DEGREE + 1]) if b],
                             [entry for entry in report["betti"] if entry[0] == entry[1]])
            self.assertEqual(betti(dual["quadratic_dual"])["groebner"]["basis"],
                             report["groebner"]["basis"])

    def test_only_what_is_proved(self):
        sklyanin = alg_file("xyz", ["2xy + 3yx + 5z^2", "2yz + 3zy + 5x^2", "2zx + 3xz + 5y^2"])
        report = betti(sklyanin, 9, 4)
        self.assertEqual([report[key] for key in ("betti_degree", "koszul", "global_dimension")],
                         [4, None, None])
        heisenberg = alg_file("xy", ["[x,[x,y]]", "[y,[x,y]]"])
        self.assertIsNone(betti(heisenberg, 3)["global_dimension"])
        report = betti(heisenberg, 4)
        self.assertEqual([report[key] for key in ("koszul_witness", "global_dimension",
                                                  "quadratic_dual")], [[2, 3], 3, None])

    def test_the_first_prime_does_not_decide(self):
        """Modulo 4194319, the first prime that stands in for Q, the cubic relation is needed."""
        relations = ["y^2 - xy - 4194319 x^2", "yx", "x^3"]
        for field, cubic in ("Q", []), ("GF(4194319)", [[2, 3, 1]]):
            table = betti(alg_file("xy", relations, field), 3, 3)["betti"]
            self.assertEqual([entry for entry in table if entry[:2] == [2, 3]], cubic)

    def test_weights_and_redundant_generators(self):
        report = betti("generators: x, y, z\nweights: 1, 1, 2\nrelations: [x,y] = z, [x,z], [y,z]")
        self.assertEqual(report["betti"], [[0, 0, 1], [1, 1, 2], [2, 3, 2], [3, 4, 1]])
        self.assertEqual(betti(alg_file("xy", ["x - y"]))["betti"], [[0, 0, 1], [1, 1, 1]])

    def test_it_must_be_graded(self):
        for relation in "x*y - x", "1":
            done = run("analyze", "-", "--betti", 3, stdin=alg_file("xy", [relation]))
            self.assertEqual(done.returncode, 2)
            self.assertRegex(done.stderr, "^--betti:1:1: .*connected graded")


unittest.main()
