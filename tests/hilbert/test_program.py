"""envelope-guess on well-known sequences, and on input as people have it."""

import json
import tempfile
import unittest
from math import comb, factorial, isqrt
from pathlib import Path

from programs import run


def catalan(n):
    return comb(2 * n, n) // (n + 1)


def guess(*arguments, stdin="", exit_code=0):
    done = run("guess", *arguments, "--format", "json", stdin=stdin)
    assert done.returncode == exit_code, f"{arguments}: exit {done.returncode}\n{done.stderr}"
    return json.loads(done.stdout)


def texts(terms):
    report = guess(stdin=",".join(map(str, terms)))
    return {found["kind"]: found["text"] for found in report["guesses"]}


class Sequences(unittest.TestCase):
    def test_twelve_terms_give_the_product(self):
        rational, product = guess("1,4,14,36,85,176,344,624,1086,1800,2892,4488")["guesses"]
        self.assertEqual((rational["kind"], product["kind"]), ("rational", "product"))
        self.assertEqual(product["text"], "1/((1 - x)^4 (1 - x^2)^4)")
        self.assertEqual(product["exponent_series"]["numerator"], ["0", "4", "4"])
        self.assertEqual(product["spare_terms"], 9)
        self.assertEqual(list(map(int, rational["denominator"])),
                         [1, -4, 2, 12, -17, -8, 28, -8, -17, 12, 2, -4, 1])

    def test_rational(self):
        for terms, series in [
            ([0, 1, 1, 2, 3, 5, 8, 13], "x/(1 - x - x^2)"),
            ([1, 2, 4, 7, 11, 16, 22, 29], "(1 - x + x^2)/(1 - x)^3"),
            ([9, 100] + [(-2) ** n for n in range(10)], "(9 + 118x + 201x^2)/(1 + 2x)"),
            ([10 ** (40 * n) for n in range(6)], f"1/(1 - {10 ** 40}x)"),
            ([0] * 6, "0"),
        ]:
            self.assertEqual(texts(terms)["rational"], series)

    def test_partitions_at_every_length(self):
        partitions = [1] + [0] * 44
        for part in range(1, 45):
            for n in range(part, 45):
                partitions[n] += partitions[n - part]
        for count in range(7, 45):
            self.assertEqual(texts(partitions[:count]), {"product": "prod_{k>=1} 1/(1 - x^k)"})

    def test_algebraic(self):
        self.assertEqual(texts(map(catalan, range(12))), {
            "algebraic": "x y^2 - y + 1 = 0", "recurrence": "(n + 1) a(n) = 2(2n - 1) a(n-1)"})
        motzkin = [sum(comb(n, 2 * k) * catalan(k) for k in range(n)) or 1 for n in range(14)]
        self.assertEqual(texts(motzkin)["algebraic"], "x^2 y^2 - (1 - x) y + 1 = 0")
        self.assertEqual(texts([0, *map(catalan, range(12))])["algebraic"], "y^2 - y + x = 0")
        ternary = [comb(3 * n, n) // (2 * n + 1) for n in range(14)]
        self.assertEqual(texts(ternary)["algebraic"], "x y^3 - y + 1 = 0")

    def test_recurrences(self):
        derangements = [sum((-1) ** k * factorial(n) // factorial(k) for k in range(n + 1))
                        for n in range(12)]
        apery = [sum((comb(n, k) * comb(n + k, k)) ** 2 for k in range(n + 1)) for n in range(18)]
        for terms, recurrence in [
            (map(factorial, range(9)), "a(n) = n a(n-1)"),
            (derangements, "a(n) = (n - 1) a(n-1) + (n - 1) a(n-2)"),
            (apery, "n^3 a(n) = (2n - 1)(17n^2 - 17n + 5) a(n-1) - (n - 1)^3 a(n-2)"),
        ]:
            self.assertEqual(texts(terms), {"recurrence": recurrence})

    def test_a_recurrence_says_where_it_starts(self):
        (found,) = guess(5, 7, 3, *map(factorial, range(3, 14)))["guesses"]
        self.assertEqual((found["coefficients"], found["from"]), ([["1"], ["0", "-1"]], 4))

    def test_no_guess(self):
        primes = [p for p in range(2, 600) if all(p % q for q in range(2, isqrt(p) + 1))]
        for terms in [[1], [1, 2, 4], primes[:12], primes[:30], primes, [1] + primes[:20],
                      [n ** n for n in range(25)]]:
            report = guess(*terms, exit_code=3)
            self.assertEqual(report["guesses"], [])
            self.assertGreater(report["more_terms"], 0)

    def test_the_terms_asked_for_are_enough(self):
        more = guess(1, 1, 2, 3, exit_code=3)["more_terms"]
        self.assertTrue(guess(*[1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144][:4 + more])["guesses"])


class Input(unittest.TestCase):
    def test_lists_read_alike(self):
        clean = guess("-1,2,-4,8,-16,32")
        self.assertEqual(clean["guesses"][0]["text"], "-1/(1 + 2x)")
        self.assertEqual(guess(-1, 2, -4, 8, -16, 32), clean)
        for text in ["[-1, 2, -4, 8, -16, 32]", "\ufeff−1, 2, −4,\r\n8, −16, +32, …",
                     "# powers\n-1\n2\n-4\n8\n-16\n32\n", "$-1; 2; -4; 8; -16; 32, \\dots$."]:
            self.assertEqual(guess(stdin=text), clean, text)

    def test_b_file_keeps_its_offset(self):
        lines = ["# A000079", ""] + [f"{n} {2 ** n}" for n in range(3, 300)]
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "b000079.txt"
            path.write_text("\r\n".join(lines), encoding="utf-16")
            report = guess(path)
        self.assertEqual((report["terms"], report["offset"]), (297, 3))
        self.assertEqual(report["guesses"][0]["text"], "8 x^3/(1 - 2x)")

    def test_bad_input(self):
        for text, message in [
            ("", "1:1: there are no terms"),
            ("1, 2,\n3.5", "2:1: expected an integer"),
            ("1, 2, ..., 9", "1:7: terms are missing"),
            ("1,,2", "1:3: terms are missing"),
            ("85, 176, 1,800, 2,892", "1:11: this comma may separate thousands"),
            ("0 1\n1 1\n3 5\n", "3:1: the indices of a b-file"),
            ("0 1\n1 1\n2\n", "3:1: a line of a b-file"),
        ]:
            done = run("guess", stdin=text)
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertIn("<stdin>:" + message, done.stderr)

    def test_bad_usage(self):
        for arguments, message in [(["--fromat"], "did you mean '--format'"),
                                   (["1,2", "--format"], "text or json"),
                                   (["missing.txt"], "missing.txt")]:
            done = run("guess", *arguments)
            self.assertEqual(done.returncode, 2)
            self.assertIn(message, done.stderr)


if __name__ == "__main__":
    unittest.main()
