"""Group algebras that are large enough for threads and for every search for simple modules."""

import unittest

from programs import analyze

S6 = "generators: s1, ..., s5\nrelations: " + ", ".join(
    f"(s{i}*s{j})^{1 if i == j else 3 if j == i + 1 else 2} - 1"
    for i in range(1, 6) for j in range(i, 6))

# The degrees of the simple modules, from the decomposition matrices of the symmetric group.
DEGREES = {
    2: [1, 4, 4, 16],
    3: [1, 1, 4, 4, 6, 9, 9],
    5: [1, 1, 5, 5, 5, 5, 8, 8, 10, 10],
    7: [1, 1, 5, 5, 5, 5, 9, 9, 10, 10, 16],
}


class SymmetricGroup(unittest.TestCase):
    def test_simple_modules_with_any_threads(self):
        for p, degrees in DEGREES.items():
            with self.subTest(p):
                one, three = (analyze("-", "--field", f"GF({p})", "--threads", threads,
                                      "--show", "quiver", stdin=S6) for threads in (1, 3))
                self.assertEqual(one, three)
                self.assertEqual([each["degree"] for each in one["components"]], degrees)


if __name__ == "__main__":
    unittest.main()
