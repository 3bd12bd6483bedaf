"""What a report claims after a checkpoint or a limit, and where --stop-after reduce ends."""

import itertools
import json
import random
import shutil
import tempfile
import unittest
from pathlib import Path

from programs import ROOT, analyze, run

# Modulo the first primes that the engine takes, this is a polynomial ring. Over Q it is a field.
UNLUCKY = ROOT / "tests/cli/unlucky-primes.alg"
BRAID = "generators: a, b\nrelations: aba = bab"


class Checkpoints(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        self.saved = ("--checkpoint", self.folder / "saved")

    def store_unchecked(self):
        shutil.copy(ROOT / "tests/cli/unchecked-format-1.checkpoint", self.saved[1])

    def assert_labelled(self):
        report = analyze(UNLUCKY, *self.saved)
        self.assertEqual((report["probable"], report["hilbert"]["series"]["status"]),
                         (True, "probable"))
        for form in ("text", "latex", "html"):
            text = run("analyze", UNLUCKY, *self.saved, "--format", form).stdout
            self.assertLess(text.index("Not proved"), text.index("Dimension"))
            self.assertNotIn("(proved", text)

    def test_unchecked_stays_with_a_checkpoint(self):
        exact = analyze(UNLUCKY)
        self.assertEqual((exact["dimension"], exact["probable"]), ("2", False))
        self.assertIs(analyze(UNLUCKY, "--probable", *self.saved)["finite"], False)
        self.assert_labelled()

    def test_and_with_one_that_the_first_release_wrote(self):
        self.store_unchecked()
        self.assert_labelled()

    def test_a_checkpoint_with_no_proof_skipped_is_proved(self):
        case = ("--op", "jordan", "--system", "M(2)", *self.saved)
        analyze(*case, "--probable")
        self.assertFalse(analyze(*case)["probable"])

    def test_an_unchecked_basis_decides_no_expectation(self):
        self.store_unchecked()
        for dimension in ("infinite", 2):
            report = analyze(UNLUCKY, *self.saved, "--expect-dimension", dimension, exit_code=3)
            self.assertEqual(report["verdict"], "undecided")

    def test_no_false_certificate_or_table_is_written(self):
        self.store_unchecked()
        path = self.folder / "false.cert"
        done = run("analyze", UNLUCKY, *self.saved, "--certificate", path)
        self.assertEqual((done.returncode, path.exists()), (2, False))
        self.assertIn("the unchecked basis is wrong", done.stderr)
        self.assertEqual(run("analyze", UNLUCKY, *self.saved, "--export", "gp").stdout,
                         run("analyze", UNLUCKY, "--export", "gp").stdout)

    def test_a_resumed_run_names_its_degree(self):
        analyze("-", "--max-degree", 14, *self.saved, stdin=BRAID)
        report = analyze("-", "--max-degree", 6, *self.saved, stdin=BRAID)
        self.assertEqual(report["groebner"]["resolved_degree"], 14)
        self.assertIn("had reached degree 14", report["stopped"]["message"])


def square_roots(*primes):
    names = [f"x{p}" for p in primes]
    relations = [f"x{p}^2 = {p}" for p in primes]
    relations += [f"{x}*{y} = {y}*{x}" for x, y in itertools.combinations(names, 2)]
    return f"generators: {', '.join(names)}\nrelations: {', '.join(relations)}"


class Work(unittest.TestCase):
    def test_no_format_waits_for_a_discriminant(self):
        field = square_roots(2, 3, 5, 7, 11, 13)
        for form in ("text", "latex", "html"):
            done = run("analyze", "-", "--format", form, "--time-limit", 60, stdin=field)
            self.assertEqual(done.returncode, 0)
        report = analyze("-", "--time-limit", 60, stdin=field)
        self.assertEqual((report["components"][0]["center_degree"], report["stopped"]), (64, None))

    def test_discriminants_are_those_of_the_conductor_formula(self):
        def discriminants(text, *options):
            return [int(c["center_discriminant"])
                    for c in analyze("-", *options, stdin=text)["components"]]

        self.assertEqual(discriminants(square_roots(2, 3, 5)), [8 * 12 * 5 * 24 * 40 * 60 * 120])
        self.assertEqual(sorted(discriminants("generators: x\nrelations: x^36 = 1")),
                         [-19683, -19683, -4, -3, -3, 1, 1, 144, 2**12 * 3**18])
        self.assertIn("Component 1, Q(sqrt(3)): 12",
                      run("analyze", "-", "--show=discriminants", stdin=square_roots(3)).stdout)


class Steps(unittest.TestCase):
    def test_a_basis_that_never_closes_has_its_first_steps(self):
        for limit in ((), ("--time-limit", "200ms")):
            steps = analyze("-", "--show", "steps", *limit, stdin=BRAID, exit_code=3)["steps"]
            self.assertFalse(steps["complete"])
            self.assertLessEqual(len(steps["iterations"]), 8)
            self.assertEqual(steps["iterations"][0],
                             {"generators": ["b*a*b - a*b*a"],
                              "compositions": ["b*a^2*b*a - a*b*a^2*b"]})


class UntilReduced(unittest.TestCase):
    def reduce(self, text, *polynomials, options=(), exit_code=0):
        report = analyze("-", "--stop-after", "reduce", *options, stdin=text, exit_code=exit_code,
                         *(f"--reduce={polynomial}" for polynomial in polynomials))
        return report, [(item["result"], item["normal"]) for item in report["reductions"]]

    def test_a_member_needs_only_the_elements_that_reduce_it(self):
        report, results = self.reduce(BRAID, "(aba - bab) b^40")
        self.assertEqual(results, [("0", True)])
        self.assertEqual((report["groebner"]["complete"], report["stopped"]), (False, None))
        report, results = self.reduce("generators: a, b\nrelations: aba = ba", "ab^9a - b^9a")
        self.assertEqual((results, report["groebner"]["size"]), ([("0", True)], 9))

    def test_homogeneous_relations_settle_any_remainder_at_its_degree(self):
        report, results = self.reduce(BRAID, "b a^2 b a + 1", "ab")
        self.assertEqual(results, [("a*b*a^2*b + 1", True), ("a*b", True)])
        self.assertEqual(report["groebner"]["resolved_degree"], 5)
        self.assertEqual(self.reduce(BRAID, "a^110")[1], [("a^110", True)])

    def test_other_relations_settle_only_zero_before_they_close(self):
        _, results = self.reduce("generators: a, b\nrelations: aba = ba", "ab", "aba - ba",
                                 options=("--max-degree", 8), exit_code=3)
        self.assertEqual(results, [("a*b", False), ("0", True)])

    def test_what_is_settled_is_what_the_whole_basis_gives(self):
        generator = random.Random(5)

        def word(length):
            return "".join(generator.choices("abc", k=length))

        settled = 0
        for case in range(40):
            relations = [f"{word(n)} - {word(n - case % 2)}" for n in (2, 3, 3)]
            text = "generators: a, b, c\nrelations: " + ", ".join(relations)
            poly = f"{word(2)}({relations[case % 3]}){word(2)} + {case % 5 // 3} {word(6)}"
            asked = ["-", "--max-degree=9", "--format=json", f"--reduce={poly}"]
            early, whole = (json.loads(run("analyze", *asked, "--stop-after", stage,
                                           stdin=text).stdout)["reductions"][0]
                            for stage in ("reduce", "basis"))
            if whole["normal"]:
                self.assertEqual(early, whole, text)
                settled += 1
        self.assertGreater(settled, 25)

    def test_it_needs_a_polynomial(self):
        self.assertEqual(run("analyze", "-", "--stop-after=reduce", stdin=BRAID).returncode, 2)


if __name__ == "__main__":
    unittest.main()
