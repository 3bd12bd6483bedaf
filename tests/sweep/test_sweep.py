"""Sweeps through the real program: their cases, reports, guesses and exit codes."""

import json
import re
import unittest

from programs import analyze, reference, run

CONJECTURE = ["--op", "jordan-0,fourth-2", "--system", "A(1,n)", "--expect", "F ⊕ M_<n+1>(F)"]
# Q[x]/(x^2 - t): a field, Q + Q, or for t = 0 an algebra with a radical.
QUADRATIC = "generators: x\nrelations: x^2 - t\n"


def sweep(*arguments, stdin="", exit_code=0):
    done = run("analyze", *arguments, stdin=stdin)
    assert done.returncode == exit_code, f"{arguments}: exit {done.returncode}\n{done.stderr}"
    return done.stdout


def cases(*arguments, **options):
    return [json.loads(line) for line in sweep(*arguments, "--format", "json", **options).splitlines()]


def points(ranges):
    found = cases("-", "--for", ranges, stdin="generators: x\nrelations: x\n")
    return [tuple(case["parameters"].values()) for case in found]


def guesses(*arguments, **options):
    return re.sub(r"\s+", " ", sweep(*arguments, **options).split("Guessed formulas")[1])


class Cases(unittest.TestCase):
    def test_ranges(self):
        self.assertEqual(points("p=1..3,q=p..3"), [(1, 1), (1, 2), (1, 3), (2, 2), (2, 3), (3, 3)])
        self.assertEqual(points(" n = 7, -1..1, 0, 10..20 by 5,"),
                         [(-1,), (0,), (1,), (7,), (10,), (15,), (20,)])
        self.assertEqual(points("n=1..3,k=2..min(n,2),m=binomial(n,k)"), [(2, 2, 1), (3, 2, 3)])

    def test_a_case_is_what_it_would_be_alone(self):
        alone = analyze("--op", "cyclic-sum", "--system", "A(1,2)")
        swept = cases("--op", "cyclic-sum", "--system", "A(1,n)", "--for", "n=2")
        self.assertEqual(swept, [{**alone, "parameters": {"n": 2}}])

    def test_lists_are_split_outside_brackets(self):
        found = cases("--op", "[[a,b],c], Jordan, q=1/2", "--system", "A(1,1),Sym(1)",
                      "--field", "Q,GF(5)")
        self.assertEqual([(case["system"], case["field"]) for case in found],
                         2 * [(s, f) for s in ("A(1,1)", "Sym(1)") for f in ("Q", "GF(5)")])
        self.assertEqual(found[4]["op"], "jordan-half")

    def test_fields_run_over_the_primes(self):
        found = cases("-", "--field", "GF(r)", "--for", "r=1..13", stdin=QUADRATIC.replace("t\n", "2"))
        self.assertEqual([case["field"] for case in found], [f"GF({r})" for r in (2, 3, 5, 7, 11, 13)])
        split = [case["parameters"]["r"] for case in found if len(case["components"]) == 2]
        self.assertEqual(split, [7])

    def test_coefficients_of_a_file(self):
        found = cases("-", "--for", "t=-1..4", stdin=QUADRATIC)
        self.assertEqual([len(case["components"]) for case in found], [1, 1, 2, 1, 1, 2])
        self.assertEqual([case["radical"]["dimension"] for case in found], [0, 1, 0, 0, 0, 0])

    def test_the_output_does_not_depend_on_the_threads(self):
        outputs = {sweep(*CONJECTURE, "--for", "n=2..4", "--threads", threads) for threads in (1, 5)}
        self.assertEqual(len(outputs), 1)

    def test_bremners_table(self):
        expected = {(line["op"], line["system"]): line for line in reference("envelopes")
                    if line["field"] == "Q"}
        found = cases("--op", "trilinear", "--system", "A(1,n)", "--for", "n=1..3")
        self.assertEqual(len(found), 66)
        for case in found:
            line = expected[case["op"], case["system"]]
            self.assertEqual(case["dimension"], str(line["dimension"]) if line["finite"] else None)
            self.assertEqual(case["hilbert"]["dimensions"][:6], [str(d) for d in line["dimensions"][:6]])


class Conclusions(unittest.TestCase):
    def test_holds(self):
        self.assertIn("holds in all 4 cases", sweep(*CONJECTURE, "--for", "n=2..3"))

    def test_each_exception_is_named_with_its_reason(self):
        reason = analyze("--op", "jordan-0", "--system", "A(1,1)", "--expect", "F + M_2(F)",
                         exit_code=1)["reason"]
        conclusion = sweep(*CONJECTURE, "--for", "n=1..2", exit_code=1).split("Conclusion")[1]
        self.assertIn("holds in 3 of 4 cases, and fails in 1", conclusion)
        self.assertIn(f"jordan-0 on A(1,1), n=1: {reason}", conclusion)
        self.assertNotIn("fourth-2", conclusion)

    def test_an_undecided_case_is_named(self):
        text = sweep("-", "--for", "t=0..1", "--max-degree", "6", "--expect-series",
                     "1/(1 - 2x + x^3)",
                     stdin="generators: a, b\nrelations: t(aba - bab) + (1 - t) aab\n", exit_code=3)
        self.assertRegex(text, r"holds in 1 of 2 cases; 1 is undecided.\s+Undecided:\s+t=1: .*agrees")

    def test_a_refused_case_does_not_end_the_sweep(self):
        found = cases("-", "--for", "t=-1..1", stdin="generators: x\nrelations: x^2 - 1/t\n", exit_code=3)
        self.assertEqual([case["dimension"] for case in found], ["2", None, "2"])
        self.assertRegex(found[1]["error"], r":2:\d+: .*zero")

    def test_a_refused_case_has_its_input_and_every_key(self):
        done, refused = cases("--op", "lie", "--system", "Sym(n)", "--for", "n=1..2", exit_code=3)
        self.assertEqual(list(refused), [*done, "error"])
        self.assertEqual((refused["field"], refused["op"], refused["system"]), ("Q", "lie", "Sym(2)"))
        for key in ("groebner", "finite", "dimension", "hilbert", "radical", "components", "decomposition"):
            self.assertIsNone(refused[key])
        found = cases("--op", "jordan(q=n+3)", "--system", "A(1, min(n, 2)),M_n,M(1/n)", "--field", "GF(2n+5)",
                      "--for", "n=0..1", exit_code=3)
        self.assertEqual([(case["field"], case["op"], case["system"]) for case in found[::2]],
                         [("GF(5)", "jordan(q=3)", system) for system in ("A(1,0)", "M(0)", "M(1/n)")])

    def test_mistakes_in_the_command(self):
        system = ["--op", "lie", "--system", "M(n)"]
        for arguments, message in [
                ([*system, "--for", "1..3"], "--for:1:1: expected a range"),
                ([*system, "--for", "n=3..1"], "no cases"),
                ([*system, "--for", "n=1..2,n=3"], "--for:1:8: n already"),
                ([*system, "--for", "n=1..m"], "--for:1:6:"),
                ([*system, "--for", "n=1..10^12"], "at most 100000 cases"),
                ([*system, "--for", "n=1..10^4,m=1..10^4,k=1..0"], "at most 100000 cases"),
                ([*system, "--for", "m=1..2"], "--system:1:3:"),
                ([*system, "--for", "n=8..10", "--field", "GF(n)"], "--field:1:"),
                ([*system, "--for", "n=1", "--shard", "0/2"], "--shard:1:1:"),
                ([*system, "--for", "n=1", "--export", "gap"], "not for a sweep"),
                (["--op", "lie,jordn", "--system", "M(1)"], "--op:1:5:"),
                (["--merge"], "--merge")]:
            with self.subTest(arguments):
                done = run("analyze", *arguments)
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn(message, done.stderr)


class Guesses(unittest.TestCase):
    def test_cyclic_sum(self):
        text = guesses("--op", "cyclic-sum", "--system", "A(1,n)", "--for", "n=1..5")
        self.assertIn("(2n + 1)^2 + 1 for n ≥ 2 (a guess from 4 cases, 1 spare)", text)
        self.assertIn("F + M_{n + 1}(F) for n ≥ 2", text)

    def test_a_guess_is_accepted_as_an_expectation(self):
        family = ["--op", "jordan-0", "--system", "A(p,q)"]
        text = guesses(*family, "--for", "p=1..2,q=p..4")
        self.assertIn("(p + q)^2 + 1 for p + q ≥ 3", text)
        decomposition = re.search(r"Modulo radical (.*?) for", text)[1]
        sweep(*family, "--for", "p=3,q=3", "--expect", decomposition)

    def test_a_growing_number_of_summands(self):
        text = guesses("--op", "jordan-inf", "--system", "A(1,n)", "--for", "n=1..4")
        self.assertIn("binomial(2n + 2, n + 1) - 1", text)
        self.assertIn("⨁_{k=1}^{n + 1} M_{binomial(n + 1, k)}(F)", text)
        self.assertIn("n*F for n ≥ 1", guesses("-", "--for", "n=1..4", "--field", "GF(13)",
                                               stdin="generators: x\nrelations: x^n - 1\n"))

    def test_a_sum_over_k_is_accepted_as_an_expectation(self):
        family = ["--op", "jordan-inf", "--system", "A(1,n)", "--for"]
        guess = re.search(r"Decomposition (.*⨁.*?) for", guesses(*family, "n=1..3"))[1]
        self.assertIn("holds in all 4 cases", sweep(*family, "n=1..4", "--expect", guess))

    def test_primes_by_their_residue(self):
        text = guesses("-", "--field", "GF(r)", "--for", "r=3..40",
                       stdin="generators: i\nrelations: i^2 + 1\n")
        self.assertIn("2*F for r ≥ 5 with r ≡ 1 mod 4", text)
        self.assertIn("GF(r^2) for r ≥ 3 with r ≡ 3 mod 4", text)

    def test_sizes_that_coincide_at_first(self):
        self.assertIn("Decomposition F + M_n(F) for n ≥ 1", guesses("--op", "jordan",
                      "--system", "Sym(n)", "--for", "n=1..4"))

    def test_a_dimension_that_would_turn_negative(self):
        text = guesses("--op", "jordan(q=t)", "--system", "A(1,1)", "--for", "t=-1..2")
        self.assertIn("Dimension no formula fits", text)
        self.assertNotIn("Radical", text)
        self.assertIn("F + M_2(F) for t ≥ -1", text)

    def test_too_few_cases(self):
        self.assertIn("no formula fits", guesses("--op", "jordan-0", "--system", "A(1,n)", "--for", "n=2..3"))

    def test_json_has_them_on_the_last_line(self):
        *others, last = cases("-", "--for", "n=1..5", "--field", "Q,GF(7)",
                              stdin="generators: x, y\nrelations: yx - xy, x^n, y^(n+1)\n")
        self.assertEqual((len(others), last["parameters"]), (9, {"n": 5}))
        self.assertEqual([case for case in others if "guesses" in case], [])
        self.assertEqual({guess["status"] for guess in last["guesses"]}, {"guessed"})
        found = [(guess["field"], guess["formula"], guess["range"], guess["cases"],
                  guess["spare_cases"], guess["probable"])
                 for guess in last["guesses"] if guess["quantity"] == "dimension"]
        self.assertEqual(found, [(field, "n(n + 1)", "for n ≥ 1", 5, 2, False)
                                 for field in ("Q", "GF(7)")])

    def test_json_has_none_beside_an_expectation(self):
        found = cases("-", "--for", "t=1..4", "--expect-dimension", 2, stdin=QUADRATIC)
        self.assertNotIn("guesses", found[-1])


if __name__ == "__main__":
    unittest.main()
