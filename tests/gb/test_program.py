"""The engine through envelope-analyze: hard inputs, lying primes, and checkpoint files."""

import math
import shutil
import signal
import subprocess
import tempfile
import time
import unittest
from fractions import Fraction
from pathlib import Path

from programs import DATA, analyze, program, reference, run

BENCHMARKS = DATA / "reference" / "benchmarks"
ABA = DATA / "reference" / "series" / "aba-ba.ms"
# The first primes above 2^54, and the last below 2^22.
WORD_PRIMES = [2**54 + k for k in (159, 163, 187, 345, 373, 403)]
SMALL_PRIMES = [p for p in range(2**22, 2**22 - 400, -1) if all(p % q for q in range(2, 2049))]


def basis_of(*arguments, **options):
    return analyze(*arguments, "--stop-after", "basis", **options)


class HardInputs(unittest.TestCase):
    def test_the_reference_benchmarks(self):
        for case in reference("benchmarks"):
            with self.subTest(case["file"]):
                report = basis_of(DATA / "reference" / case["file"], "--max-degree",
                                  case["max_degree"])
                self.assertEqual(report["groebner"]["size"], case["basis_size"])
                self.assertEqual(report["hilbert"]["dimensions"], list(map(str, case["dimensions"])))

    def test_large_coefficients_agree_with_a_prime_and_with_probable(self):
        arguments = (BENCHMARKS / "braidXY.ms", "--max-degree", 9)
        rational = basis_of(*arguments, "--threads", 1)["groebner"]["basis"]
        self.assertEqual(basis_of(*arguments, "--threads", 3)["groebner"]["basis"], rational)
        self.assertEqual(basis_of(*arguments, "--probable")["groebner"]["basis"], rational)
        p = 2**61 - 1
        modular = basis_of(*arguments, "--field", f"GF({p})")["groebner"]["basis"]

        def residues(poly):
            terms = {}
            for term in poly.replace(" - ", " + -").split(" + "):
                sign, term = (-1, term[1:]) if term[0] == "-" else (1, term)
                number, word = term.split("*", 1) if term[0].isdigit() else ("1", term)
                value = sign * Fraction(number)
                terms[word] = value.numerator * pow(value.denominator, -1, p) % p
            return terms

        self.assertEqual(list(map(residues, rational)), list(map(residues, modular)))

    def test_swelling_coefficients_collapse(self):
        text = "generators: x, y, z\nrelations: 3xyz+2zy-5x+1, 7y^2-2xz+3z, 4zx+x^2-3yx+2y\n"
        self.assertEqual(basis_of("-", stdin=text)["dimension"],
                         basis_of("-", "--field", "GF(32003)", stdin=text)["dimension"])

    def test_an_envelope_large_enough_to_seek_degree_falls(self):
        report = analyze("--op", "fourth-half", "--system", "A(3,4)")
        self.assertEqual(report["decomposition"], "Q + M_7(Q)")

    def test_a_large_envelope_resumes_from_every_bound(self):
        arguments = ("--op", "jordan-0", "--system", "A(3,3)")
        whole = basis_of(*arguments)["groebner"]["basis"]
        for bound in 3, 4:
            with tempfile.TemporaryDirectory() as folder:
                saved = ("--checkpoint", Path(folder) / "saved")
                basis_of(*arguments, *saved, "--max-degree", bound)
                self.assertEqual(basis_of(*arguments, *saved)["groebner"]["basis"], whole)

    def test_normal_form_of_a_long_word(self):
        report = run("analyze", "-", "--reduce", "y^30*x^30",
                     stdin="generators: x, y\nrelations: yx - xy - 1\n")
        self.assertIn(str(math.factorial(30)), report.stdout)


class LyingPrimes(unittest.TestCase):
    def test_dimension_is_that_over_the_rationals(self):
        for n in WORD_PRIMES[0], math.prod(WORD_PRIMES), math.prod(SMALL_PRIMES + WORD_PRIMES):
            for relations, dimension in [(f"{n}x^2 - x, y", 2), (f"x^2, y^2, xy, yx, {n}x", 2),
                                         (f"x^2 - 1, y - x, y^2 - {n + 1}", 0),
                                         (f"x + y, x + {n + 1}y", 1)]:
                with self.subTest(relations):
                    report = analyze("-", stdin=f"generators: x, y\nrelations: {relations}\n")
                    self.assertEqual(report["dimension"], str(dimension))

    def test_a_coefficient_that_is_small_modulo_every_prime(self):
        n = math.prod(SMALL_PRIMES + WORD_PRIMES) + 1
        report = basis_of("-", stdin=f"generators: x, y\nrelations: yx - {n}xy\n")
        self.assertEqual(report["groebner"]["basis"], [f"y*x - {n}*x*y"])


class Checkpoints(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.path = Path(folder.name) / "saved"

    def test_format_1_resumes(self):
        shutil.copy(Path(__file__).with_name("format-1.checkpoint"), self.path)
        resumed = basis_of(ABA, "--max-degree", 9, "--checkpoint", self.path)
        self.assertEqual(resumed["groebner"]["basis"],
                         ["a*b*a - b*a"] + [f"a*b^{k}*a - b^{k}*a" for k in range(2, 7)])

    def test_other_files_are_refused_and_left_alone(self):
        good = Path(__file__).with_name("format-1.checkpoint").read_text()
        for text, cause, field in [("my notes\n", "not a checkpoint", "Q"),
                                   (good[:-30], "damaged", "Q"),
                                   (good.replace(" -1 ", " -2 ", 1), "damaged", "Q"),
                                   (good.replace("checkpoint 1", "checkpoint 3"), "later", "Q"),
                                   (good, "another field", "GF(5)")]:
            self.path.write_text(text)
            done = run("analyze", ABA, "--field", field, "--checkpoint", self.path)
            self.assertEqual(done.returncode, 2)
            self.assertIn(cause, done.stderr)
            self.assertEqual(self.path.read_text(), text)

    def test_every_digit_of_a_coefficient_identifies_the_relations(self):
        for n, exit_code in (2**70, 0), (2**70 + 2**61 - 1, 2), (2**70, 0):
            done = run("analyze", "-", "--checkpoint", self.path,
                       stdin=f"generators: a, b\nrelations: ba - {n}ab\n")
            self.assertEqual(done.returncode, exit_code)

    def test_resumes_after_a_kill(self):
        arguments = [BENCHMARKS / "lv2d10.ms", "--checkpoint", self.path]
        with subprocess.Popen([program("analyze"), *arguments, "--max-degree", "2000"],
                              stdout=subprocess.DEVNULL) as process:
            while process.poll() is None and not (self.path.exists()
                                                  and self.path.stat().st_size > 1000):
                time.sleep(0.05)
            process.send_signal(signal.SIGKILL)
        degree = int(self.path.read_text().splitlines()[2].split()[4]) + 1
        self.assertGreater(degree, 4)
        self.assertEqual(basis_of(*arguments, "--max-degree", degree)["groebner"]["basis"],
                         basis_of(arguments[0], "--max-degree", degree)["groebner"]["basis"])


if __name__ == "__main__":
    unittest.main()
