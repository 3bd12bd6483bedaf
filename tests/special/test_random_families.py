"""Special values against sweeps, which compute each value by itself over a prime field."""

import json
import os
import random
import unittest

from programs import analyze, run

SEED = int(os.environ.get("SEED", 1))
PRIMES = [2, 3, 5, 7, 11, 13]


def coefficient(generator, parameter):
    constant, slope = generator.randint(-3, 3), generator.choice([0, 0, 1, -1, 2])
    return f"({constant} + ({slope}){parameter})"


def family(generator, parameter):
    """Relations that leave finitely many words wherever their leading terms survive."""
    def combination(*words):
        kept = [word for word in words if generator.random() < 0.6]
        return " + ".join(f"{coefficient(generator, parameter)}*{word}" for word in kept) or "0"

    kind = generator.randrange(4)
    if kind == 0:
        lower = combination("x^3", "x^2")
        leading = coefficient(generator, parameter)
        return f"generators: x\nrelations:\n {leading} x^4 + x = {lower}\n"
    if kind == 1:
        relations = [f"x^2 = {combination('1')}", f"y^2 = {combination('1')}",
                     f"yx + xy = {combination('1')}"]
    elif kind == 2:
        relations = [f"x^2 = {combination('x', '1')}", f"y^2 = {combination('y')}",
                     f"yx = {combination('xy', 'y')}"]
    else:
        shift, scale = coefficient(generator, parameter), coefficient(generator, parameter)
        relations = [f"x^2 = {shift} x + {scale}", f"y^2 = {shift} y + {scale}",
                     generator.choice(["yxy = xyx", "yxyx = xyxy"])]
    return "generators: x, y\nrelations:\n " + "\n ".join(relations) + "\n"


def answer(report):
    """The dimension, and those of the simple modules over the closure."""
    if report["components"] is not None:
        simple = [each["degree"] for each in report["components"]
                  for _ in range(each["center_degree"])]
    else:
        simple = report["simple_dimensions"]
    return report["dimension"], sorted(simple)


def sweep(text, *arguments):
    done = run("analyze", "-", *arguments, "--threads", 1, "--format", "json", stdin=text)
    assert done.returncode == 0, text + done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


def vanishes(where, value, prime):
    terms = where.replace("- ", "+ -").split(" + ")
    total = 0
    for term in terms:
        number, variable, exponent = term.replace("*", "").replace("^", "").partition("t")
        factor = int(number + "1" if number in ("", "-") else number)
        total += factor * value ** int(exponent or 1) if variable else factor
    return total % prime == 0


class RandomFamilies(unittest.TestCase):
    def compare(self, text, report, values):
        """Each value comes with its report and the entries that claim it. Counts special ones."""
        self.assertTrue(report["all_special"], text)
        for found, entries in values:
            self.assertLessEqual(len(entries), 1, text)
            self.assertEqual(answer(found), answer(entries[0] if entries else report), text)
        for entry in report["special"]:
            self.assertNotEqual(answer(entry), answer(report), text)
        return sum(len(entries) for _, entries in values)

    def compare_values(self, text, field, prime):
        report = analyze("-", "--field", field, "--threads", 1, stdin=text)
        found = sweep(text, "--field", f"GF({prime})", "--for", f"t=0..{prime - 1}")
        return self.compare(text, report, [
            (each, [entry for entry in report["special"]
                    if vanishes(entry["where"], each["parameters"]["t"], prime)])
            for each in found])

    def test_all_of_a_prime_field(self):
        generator = random.Random(SEED)
        special = sum(self.compare_values(family(generator, "t"), f"GF({prime})(t)", prime)
                      for prime in PRIMES[:5] * 6)
        self.assertGreater(special, 10)

    def test_rational_families_modulo_a_prime(self):
        """So large a prime keeps distinct special values of these families apart."""
        generator = random.Random(2)
        special = sum(self.compare_values(family(generator, "t"), "Q(t)", 53) for _ in range(5))
        self.assertGreater(special, 3)

    def test_every_characteristic(self):
        generator = random.Random(SEED)
        special = 0
        for _ in range(12):
            text = family(generator, "*5")
            report = analyze("-", "--field", "all", "--threads", 1, stdin=text)
            found = sweep(text, "--field", "GF(p)", "--for", "p=" + ",".join(map(str, PRIMES)))
            special += self.compare(text, report, [
                (each, [entry for entry in report["special"]
                        if entry["where"] == each["parameters"]["p"]]) for each in found])
        self.assertGreater(special, 5)


if __name__ == "__main__":
    unittest.main()
