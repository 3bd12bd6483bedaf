"""Claims for every size in every characteristic, against single cases over GF(p)."""

import json
import unittest

from programs import run

CLIFFORD = "generators: x_1, ..., x_n\nrelations:\n x_i^2 = {}\n x_j x_i = -x_i x_j for i < j\n"
IDEMPOTENTS = "generators: e_1, ..., e_n\nrelations:\n e_i^2 = {} e_i\n e_i e_j for i != j\n"


def last_line(*arguments, stdin="", exit_code=0):
    done = run("analyze", *arguments, "--threads", 1, "--format", "json", stdin=stdin)
    assert done.returncode == exit_code, f"{arguments}: exit {done.returncode}\n{done.stderr}"
    return json.loads(done.stdout.splitlines()[-1]) if done.stdout else done.stderr


def primes(report):
    return [entry["where"] for entry in report["special"]]


class EverySize(unittest.TestCase):
    def test_the_primes_are_those_of_small_cases(self):
        for operation in "fourth-2", "jordan-0", "abc + 4cba":
            family = ["--op", operation, "--system", "A(1,n)", "--expect", "F + M_{n+1}(F)"]
            done = run("analyze", *family, "--field", "GF(r)", "--for", "r=2..13,n=1..3",
                       "--max-degree", 7, "--threads", 1, "--format", "json")
            cases = [json.loads(line) for line in done.stdout.splitlines()]
            failing = {r: {each["parameters"]["n"] for each in cases
                           if each["verdict"] == "fails" and each["parameters"]["r"] == r}
                       for r in (2, 3, 5, 7, 11, 13)}
            report = last_line(*family, "--field", "all", "--for", "n=1..", "--max-degree", 7,
                               exit_code=int(bool(failing[13])))
            self.assertTrue(report["all_special"])
            self.assertEqual(primes(report), [r for r in failing if failing[r] != failing[13]])

    def test_a_prime_that_only_the_radical_sees(self):
        arguments = ["-", "--field", "all", "--for", "n=1.."]
        text = IDEMPOTENTS.format("1000003/5")
        report = last_line(*arguments, "--expect", "(n + 1)*F", stdin=text)
        self.assertEqual(primes(report), [5, 1000003])
        self.assertTrue(report["special"][0]["undefined"])
        self.assertEqual(primes(last_line(*arguments, "--expect-dimension", "n + 1", stdin=text)),
                         [5])

    def test_no_list_without_a_proof(self):
        arguments = ["-", "--field", "all", "--for", "n=1..", "--time-limit", 2]
        report = last_line(*arguments, "--expect-dimension", "2^n", stdin=CLIFFORD.format(1),
                           exit_code=3)
        self.assertFalse(report["all_special"])
        self.assertIn("needs a claim", last_line(*arguments, stdin=CLIFFORD.format(1), exit_code=2))
        last_line(*arguments, "--expect", "Q", stdin=CLIFFORD.format(1), exit_code=2)


if __name__ == "__main__":
    unittest.main()
