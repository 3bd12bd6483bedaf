"""Algebras whose Schur indices are known from theory, through envelope-analyze."""

import unittest
from itertools import combinations

from programs import analyze


def presentation(generators, *relations):
    return f"generators: {', '.join(generators)}\nrelations:\n" + "\n".join(relations) + "\n"


def clifford(*squares):
    names = "abcdefg"[:len(squares)]
    return presentation(names, *(f"{x}^2 = {q}" for x, q in zip(names, squares)),
                        *(f"{x}{y} + {y}{x}" for x, y in combinations(names, 2)))


def cyclic_cubic(b):
    return presentation("xu", "x^3 + x^2 - 2x - 1", "ux = (x^2 - 2)u", f"u^3 = {b}")


class KnownAlgebras(unittest.TestCase):
    def check(self, text, expected, *options):
        """The algebra is as expected, and is what its own report calls it."""
        report = analyze("-", "--expect", expected, *options, stdin=text)
        self.assertEqual(report["verdict"], "holds")
        again = analyze("-", "--expect", report["decomposition"], *options, stdin=text)
        self.assertEqual(again["verdict"], "holds")
        return report

    def test_binary_icosahedral_group(self):
        text = presentation("st", "(st)^2 = s^3", "s^3 = t^5", "s^6 = 1")
        self.check(text, "Q + M_3(Q(sqrt(5))) + M_4(Q) + M_5(Q)"
                         " + (-1,-1)_Q(sqrt(5)) + M_2((-1,-3)_Q) + M_3(H)")
        self.check(text, "R + 2*M_3(R) + M_4(R) + M_5(R) + 2*H + M_2(H) + M_3(H)", "--over", "R")

    def test_quaternions_split_over_a_cyclotomic_field_if_two_has_even_order(self):
        for p, last in ((5, "M_2(Q(zeta_5))"), (7, "(-1,-1)_Q(zeta_7)"), (11, "M_2(Q(zeta_11))")):
            text = presentation("abc", "a^4 = 1", "b^2 = a^2", "aba = b", f"c^{p} = 1", "[a, c]",
                                "[b, c]")
            self.check(text, f"4*Q + H + 4*Q(zeta_{p}) + {last}")

    def test_a_metacyclic_group_has_index_four(self):
        text = presentation("ab", "a^5 = 1", "b^16 = 1", "ba = a^2 b")
        report = analyze("-", stdin=text)
        self.assertEqual(max(c["schur_index"] for c in report["components"]), 4)
        self.check(text, report["decomposition"])

    def test_a_cyclic_algebra_is_not_its_opposite(self):
        self.check(cyclic_cubic(2), "Div_3(Q; 2: 1/3, 7: 2/3)")
        report = analyze("-", "--expect", "Div_3(Q; 2: 2/3, 7: 1/3)", stdin=cyclic_cubic(2),
                         exit_code=1)
        self.assertEqual(report["verdict"], "fails")

    def test_clifford_algebras_follow_the_hasse_witt_invariant(self):
        """<a, b, c, d> gives (a,b) ⊗ (-abc, -abd), and <a, b, c> gives (a,b) over Q(sqrt(-abc))."""
        self.check(clifford(1, 1, 1009, 2029), "M_2((-1009,-2029)_Q)")
        self.check(clifford(-1, -1, -2), "(-1,-1)_Q(sqrt(2))")

    def test_a_large_clifford_algebra_is_shrunk_by_a_short_sum(self):
        """Every prime of the discriminant ramifies in the centre, which therefore splits it."""
        self.check(clifford(2, 3, 5, 7, 11, 13, 17), "M_8(Q(sqrt(-510510)))")

    def test_split_algebras_without_small_zero_divisors_get_matrices(self):
        over_quadratic_field = presentation("ijx", "i^2 = 1009", "j^2 = 2017", "ij + ji",
                                            "x^2 = -100003", "[x, i]", "[x, j]")
        for text, expected in ((cyclic_cubic(1061865831652381), "M_3(Q)"),
                               (over_quadratic_field, "M_2(Q(sqrt(-100003)))")):
            report = self.check(text, expected, "--show", "representations")
            self.assertIsNotNone(report["components"][0]["representation"])


if __name__ == "__main__":
    unittest.main()
