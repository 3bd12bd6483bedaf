"""Claims over ranges with no end: what is proved, what is refuted, and what is left undecided."""

import itertools
import json
import tempfile
import unittest
from pathlib import Path

from programs import run

EXITS = {"holds": 0, "fails": 1, "undecided": 3}
BLOCKS = ["--op", "jordan-0", "--system", "A(1,n)"]
BREMNER = ("jordan-0,jordan-1,jordan-half,anti-jordan-inf,anti-jordan-minus1,anti-jordan-2,"
           "fourth-inf,fourth-0,fourth-1,fourth-minus1,fourth-2,fourth-half,"
           "cyclic-commutator,weakly-commutative,weakly-anticommutative")
X = "generators: x_i for i=1..n\nrelations:\n"


class Theorems(unittest.TestCase):
    def prove(self, verdict, *arguments, stdin=None):
        file = [] if stdin is None else ["-"]
        done = run("analyze", *arguments, *file, "--threads", 1, "--format", "json", stdin=stdin)
        self.assertEqual(done.returncode, EXITS[verdict], done.stderr + done.stdout[-600:])
        theorem = json.loads(done.stdout.splitlines()[-1])["theorem"]
        self.assertEqual(theorem["verdict"], verdict)
        return theorem

    def assert_exceptions(self, theorem, points, complete):
        listed = [tuple(case["parameters"].values()) for case in theorem["exceptions"]]
        self.assertEqual(sorted(listed), points)
        self.assertEqual(theorem["all_exceptions"], complete)


class Systems(Theorems):
    def test_bremners_conjecture(self):
        theorem = self.prove("fails", "--op", BREMNER, "--system", "A(p,q)", "--for", "p=1..,q=p..",
                             "--expect", "F + M_{p+q}(F)")
        self.assert_exceptions(theorem, [(1, 1)] * 5, True)
        self.assertEqual({case["op"]: case["dimension"] for case in theorem["exceptions"]},
                         {"jordan-0": "9", "jordan-1": "9", "anti-jordan-inf": None,
                          "fourth-0": "9", "fourth-1": "9"})

    def test_known_families(self):
        for op, system, ranges, *claim in [
                ("cyclic-sum", "A(p,q)", "p=2..,q=p..", "--expect", "F + M_{p+q}(F)"),
                ("cyclic-sum", "A(1,n)", "n=2..", "--expect-dimension", "(2n+1)^2 + 1",
                 "--expect", "F + M_{n+1}(F)", "--modulo-radical"),
                ("anti-jordan-half", "M(n)", "n=2..", "--expect", "F + 2*M_n(F) + M_n(Q(i))"),
                ("anti-jordan-half", "M(n)", "n=7..", "--expect", "R + 2M_n + M_n(C)", "--over",
                 "R"),
                ("tetrad", "Sym(n)", "n=8..", "--expect", "F + 3*M_n(F)", "--over", "C"),
                ("jordan", "Sym(n)", "n=2..", "--expect", "F + M_n(F)", "--field", "GF(3)"),
                ("jordan", "Upper(n)", "n=2..", "--expect-dimension", "n^2 + 1",
                 "--expect", "F^{n+1}", "--modulo-radical"),
                ("lie", "so(n)", "n=2..", "--expect-dimension", "infinite", "--terms", 2)]:
            with self.subTest((op, system)):
                theorem = self.prove("holds", "--op", op, "--system", system, "--for", ranges,
                                     *claim)
                self.assert_exceptions(theorem, [], True)

    def test_small_exceptions_are_listed(self):
        family = ["--op", "jordan-inf", "--system", "Skew(n)", "--for", "n=3.."]
        self.assert_exceptions(self.prove("fails", *family, "--expect", "F + 2*M_n(F)"),
                               [(3,), (4,)], True)
        found = self.prove("holds", *family)
        self.assert_exceptions(found, [(3,), (4,)], True)
        self.assertEqual((found["dimension"], found["decomposition"]), ("2n^2 + 1", "Q + 2*M_n(Q)"))

    def test_a_radical_refutes_a_decomposition(self):
        theorem = self.prove("fails", "--op", "cyclic-sum", "--system", "A(1,n)", "--for", "n=6..",
                             "--expect", "F + M_{n+1}(F)")
        self.assert_exceptions(theorem, [(6,)], False)

    def test_the_degrees_are_those_of_poincare_birkhoff_witt(self):
        theorem = self.prove("holds", "--op", "lie", "--system", "M(n)", "--for", "n=1..",
                             "--terms", 4)
        self.assertEqual(theorem["hilbert"]["dimensions"],
                         ["1", "n^2", "(n^4 + n^2)/2", "(n^6 + 3n^4 + 2n^2)/6"])
        self.assertIs(theorem["finite"], False)

    def test_what_the_method_does_not_cover(self):
        for reason, op, system, *more in [
                ("ever more indices", "jordan-inf", "A(1,n)"),
                ("ever more indices", "jordan-inf", "A(1,n)", "--expect-dimension",
                 "C(2n+2,n+1) - 1"),
                ("first degrees", "lie-inf", "A(1,n)", "--expect-series",
                 "1/((1-x)^(2n) (1-x^2)^(n^2))"),
                ("operation depends", "jordan(q=n)", "A(1,n)", "--expect", "F + M_{n+1}"),
                ("field depends", "jordan-0", "A(1,2)", "--field", "GF(n)", "--expect", "F + M_3"),
                ("not linear", "jordan-0", "A(1,n^2)", "--expect", "F + M_{n^2+1}"),
                ("not linear", "jordan-0", "A(1,min(n,50))", "--expect", "F + M_{n+1}"),
                ("not local", "lie", "sl(n)", "--expect-dimension", "infinite"),
                ("not local", "lie", "sp(2n)", "--expect-dimension", "infinite")]:
            with self.subTest((op, system)):
                theorem = self.prove("undecided", "--op", op, "--system", system, "--for", "n=2..",
                                     "--time-limit", 0.6, *more)
                self.assertIn(reason, theorem["reason"])
                self.assertFalse(theorem["all_exceptions"])


class Claims(Theorems):
    def test_ways_to_write_one_claim(self):
        for claim in ["F + M_<n+1>(F)", "M_{1+n} ⊕ Q", "F + M(n+1, F)", "F + F^{(n+1)×(n+1)}",
                      "(F + M_{n+1}(F))^1", "F + M_{n+1}(M_1(F)) + 0*M_n", "F + M_{(2n+2)/2}"]:
            with self.subTest(claim):
                self.prove("holds", *BLOCKS, "--for", "n=2..", "--expect", claim)
        for claim in ["(n+1)^2+1", "2binomial(n+1,2) + n + 2", "1 + prod_{k=1}^{2} (n+1)",
                      r"\frac{2n^2+4n+4}{2}"]:
            with self.subTest(claim):
                self.prove("holds", *BLOCKS, "--for", "n=2..", "--expect-dimension", claim)
        self.prove("holds", *BLOCKS, "--for", "n=2..", "--expect-series", "1 + 2nx + (n^2+1)x^2")

    def test_a_split_quaternion_algebra_is_a_matrix_algebra(self):
        family = ["--op", "jordan-0", "--system", "A(n,n)", "--for", "n=2.."]
        self.prove("holds", *family, "--expect", "F + M_n((1,1)_Q)")
        self.prove("fails", *family, "--expect", "F + M_n(H)")

    def test_another_field_of_the_same_degree(self):
        self.prove("fails", "--op", "anti-jordan-half", "--system", "M(n)", "--for", "n=7..",
                   "--expect", "F + 2*M_n(F) + M_n(Q(sqrt(-2)))")

    def test_claims_that_first_fail_at_41(self):
        zero = "prod_{k=2}^{40} (n-k)"
        for claim in [("--expect-dimension", f"(n+1)^2 + 1 + {zero}"),
                      ("--expect-dimension", "(min(n,40)+1)^2 + 1"),
                      ("--expect", "F + M_{min(n,40)+1}"),
                      ("--expect", "(1 + delta_{n,41})*F + M_{n+1}"),
                      ("--expect-series", f"1 + 2nx + (n^2 + 1 + {zero})x^2")]:
            with self.subTest(claim):
                self.assert_exceptions(self.prove("fails", *BLOCKS, "--for", "n=2..", *claim),
                                       [(41,)], False)

    def test_a_counterexample_too_large_to_compute(self):
        theorem = self.prove("fails", "--op", "jordan", "--system", "Sym(n)", "--for", "n=2..",
                             "--expect-dimension", "min(n,999)^2 + 1")
        self.assertEqual(theorem["exceptions"][0]["dimension"], "1000001")

    def test_agreement_at_many_points_proves_nothing(self):
        for claim in [("--expect-dimension", "(min(n,10^6)+1)^2 + 1"),
                      ("--expect-dimension", "(n+1)^2 + (n-10^6)/(n-10^6)"),
                      ("--expect", "(10^6-n)*M_0 + F + M_{n+1}")]:
            with self.subTest(claim):
                self.prove("undecided", *BLOCKS, "--for", "n=2..", "--time-limit", 1, *claim)


class Ranges(Theorems):
    FAMILY = ["--op", "jordan-0", "--system", "A(p,q)", "--expect", "F + M_{p+q}(F)"]

    def test_ways_to_write_a_range(self):
        for ranges in "1<=p<=q", "q=1..,p=1..q", "p=1..,q=1..,p<=q", "p=1..2,q=1..", "p=1..,q=p":
            with self.subTest(ranges):
                self.assert_exceptions(self.prove("fails", *self.FAMILY, "--for", ranges), [(1, 1)],
                                       True)

    def test_a_point_outside_the_range_is_no_exception(self):
        for more in ["p=1..,q=p+1.."], ["1<=p<q"], ["q>=2", "--set", "p=1"], ["p=1,q=2.. by 2"]:
            with self.subTest(more):
                self.prove("holds", *self.FAMILY, "--for", *more)
        self.prove("holds", "--op", "jordan-inf", "--system", "Skew(n)", "--for", "n=5,7,...",
                   "--expect-dimension", "2n^2+1")

    def test_a_strip_of_exceptions(self):
        theorem = self.prove("fails", "--op", "cyclic-sum", "--system", "A(p,q)", "--for",
                             "p=1..,q=6..",
                             "--expect-dimension", "(p+q)^2+1")
        self.assert_exceptions(theorem, [(1, 6)], False)

    def test_a_variable_with_an_end_may_be_in_the_field(self):
        self.prove("holds", *BLOCKS, "--for", "r=2..3,n=2..", "--field", "GF(r)", "--expect",
                   "F+M_{n+1}")

    def test_what_is_refused(self):
        for cause, *more in [("does not fall", "p=1..,q=5-p.."),
                             ("must be linear", "p=1..,q=p^2.."),
                             ("no list", "p=1,3,q=1.."), ("inequality", "p=1..,q=1..,p!=q"),
                             ("one first value", "p=1..,q=2..,p<=q"), ("at least 1", "p=0..,q=1.."),
                             ("--probable", "p=1..,q=p..", "--probable"),
                             ("--out", "p=1..,q=p..", "--out", "unwritten")]:
            with self.subTest(more):
                done = run("analyze", *self.FAMILY, "--for", *more)
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn(cause, done.stderr)


class Files(Theorems):
    def test_local_files(self):
        for text, *claim in [
                ("generators: e_{i,j} for i=1..n, j=1..n\n"
                 "relations: e_{i,j} e_{k,l} = delta_{j,k} e_{i,l}", "--expect", "F + M_n(F)"),
                ("generators: e_{a,b,i} for a=1..2, b=1..2, i=1..n\n"
                 "relations: e_{a,b,i} e_{c,d,j} = delta_{b,c} delta_{i,j} e_{a,d,i}", "--expect",
                 "F + M_2^n"),
                ("generators: x_1, ..., x_n\nrelations: x_i x_j = delta_{i,j} x_i", "--expect",
                 "(n+1)F"),
                ("generators: x1, ..., xn\nrelations: x_i x_j = x_j x_i, x_i x_j x_k = 0",
                 "--expect-dimension", "binomial(n+2,2)"),
                ("generators: x(0..n)\nweights: x_i = 2\nrelations: x_i x_j", "--expect-series",
                 "1+(n+1)x^2"),
                (X + "x_i x_j\nx_i = 0 for i < j <= n", "--expect-dimension", "2"),
                (X + "x_i x_j\nx_j = x_n for i=1..n, j=i+1..n\nx_1 = x_n", "--expect-dimension",
                 "2"),
                (X + "x_i = 1, x_i = 2", "--expect", "0"),
                ("group: <x_i for i=1..n | [x_i, x_j]>", "--expect-dimension", "infinite")]:
            with self.subTest(text), tempfile.TemporaryDirectory() as folder:
                path = Path(folder) / "result.cert"
                self.prove("holds", "--for", "n=1..", *claim, "--certificate", path, stdin=text)
                done = run("verify", path)
                self.assertEqual(done.returncode, 0, done.stderr)
                self.assertIn("for every n >= 1", done.stdout)
                self.assertNotIn("except", done.stdout)

    def test_files_that_change_at_41(self):
        """Each is the field itself up to n = 40."""
        for text in ["generators: x\nrelations: x^2, (n-41)x",
                     "defaults: m = n - 41\ngenerators: x\nrelations: x^2, m x",
                     "generators: x\nrelations:\nx^2\nx = 0 for n < 41",
                     "generators: x\nrelations: x^2, (1 - delta_{n,41})x",
                     X + "x_i x_j, (i-41)x_i",
                     X + "x_i x_j\nx_i = 0 for i != 41",
                     X + "x_i x_j\nx_i = 0 for i > n - 40",
                     X + "x_i x_j\nx_i = 0 for 2i < 82",
                     X + "x_i x_j\nx_i = 0 for i != 0 mod 41",
                     X + "x_i x_j\nx_i = 0 for j = 1..n, j = 1, i < j + 40",
                     "generators: x_i for i=41..n\nrelations: x_i x_j",
                     "field: GF(41)\n" + X + "x_i = x_j\nsum_{k=1}^{n} x_k = 1"]:
            with self.subTest(text):
                theorem = self.prove("fails", "--for", "n=39..", "--expect", "F", stdin=text)
                self.assertEqual(min(case["parameters"]["n"] for case in theorem["exceptions"]), 41)

    def test_a_size_that_hides_where_small_cases_do_not_show_it(self):
        """None of these may be proved."""
        late, a = "sum_{41<=k<=n} k*n", "generators: a\n"
        pairs = "".join(f"(1-delta_{{{i},{j}}})" for i, j in itertools.combinations("ijklmp", 2))
        chain = (f"{pairs} z + (1-delta_{{i,i}})("
                 + "+".join(f"x_{{{i},{i}}}" for i in "ijklmp") + ") = y_i y_j y_k y_l y_m y_p = 0")
        for first, text, *claim in [
                (1, a + "weights: max(1,n-40)\nrelations: a^2", "--expect-series", "1+x"),
                (1, a + "field: GF(max(2,n-40))\nrelations: a^2, 2a", "--expect-dimension", 2),
                (1, X + "x_i x_j", "--expect-dimension", f"n+1+{late}"),
                (1, a + f"defaults: c = {late}\nrelations: a^2, c a", "--expect-dimension", 2),
                (1, a + f"relations: a^2\na = 0 if 0 < {late}", "--expect-dimension", 2),
                (1, "generators: x_i for i=1..n, y_j for j=1..2\n"
                 "relations:\nx_i = 0, y_i = 0, i < 40", "--expect-dimension", 1),
                (42, "generators: x_i for i=n..n+39\nrelations: x_i x_j, x_n, x_{1 mod 40}",
                 "--expect-dimension", 39),
                (10, "generators: x11, ..., x1n\nrelations: x_i x_j", "--expect-dimension", "n+91"),
                (7, "generators: z, x_{i,j} for 1<=i<j<=n, y_i for i=1..n\n"
                 f"relations:\nz^2\nx_{{i,j}}\ny_i\n{chain}", "--expect-dimension", 2)]:
            with self.subTest(text):
                done = run("analyze", "-", *claim, "--for", f"n={first}..", "--time-limit", 0.5,
                           stdin=text)
                self.assertIn(done.returncode, [1, 3], done.stderr)
        for system, claim in ("A(1,n)", f"F+M_{{n+1+{late}}}"), (f"A(1,n+{late})", "F+M_{n+1}"):
            done = run("analyze", "--op", "jordan-0", "--system", system, "--for", "n=2..",
                       "--expect", claim, "--time-limit", 0.5)
            self.assertIn(done.returncode, [1, 3], done.stderr)

    def test_indices_of_two_sizes_must_not_meet(self):
        for relation in "y_j = 0 for j <= p", "y_i + x_i":
            text = ("generators: x_i for i=1..p, y_j for j=1..q\n"
                    f"relations:\nx_i, y_j y_k\n{relation}")
            theorem = self.prove("fails", "--for", "p=3..,q=3..", "--expect", "F", stdin=text)
            self.assert_exceptions(theorem, [(3, 4)], False)

    def test_letters_that_small_sizes_lack(self):
        text = ("generators: y_i for i=1..n, x_{i,j,k,l} for 1<=i<j<k<l<=n\n"
                "relations: y_i, x_{i,j,k,l} = 1")
        theorem = self.prove("holds", "--for", "n=1..", "--expect", "F", stdin=text)
        self.assertGreaterEqual(theorem["pieces"][0]["proof"]["free"][0], 12)

    def test_a_pairing_that_degenerates_at_41(self):
        """J - 41 I is singular for n = 41, and for no other size."""
        text = ("generators: z, x_i, y_i for i=1..n\nrelations:\nzz = z, z x_i = x_i, y_i z = y_i\n"
                "x_i z, z y_i, x_i x_j, y_i y_j\nx_i y_j = (1 - 41 delta_{i,j}) z")
        self.prove("holds", "--for", "n=1..", "--expect-dimension", "(n+1)^2 + 1", stdin=text)
        self.prove("undecided", "--for", "n=1..", "--expect", "F + M_{n+1}", "--time-limit", 1,
                   stdin=text)

    def test_a_size_outside_the_lines(self):
        for text in ["field: GF(n)\ngenerators: x\nrelations: x^2",
                     "generators: x\nweights: n\nrelations: x^2",
                     "generators: x_i for i=1..n\nweights: 1, 1\nrelations: x_i x_j = 0, x_i = x_j",
                     "system: A(1,n-1)\noperation: abc\nrelations: a"]:
            with self.subTest(text):
                theorem = self.prove("undecided", "--for", "n=2..", "--time-limit", 0.5, stdin=text)
                self.assertIsNone(theorem["pieces"][0]["proof"])


class Reports(unittest.TestCase):
    def report(self, *more):
        done = run("analyze", *BLOCKS, "--for", "n=2..", "--expect", "F + M_<n+1>(F)", *more)
        self.assertEqual(done.returncode, 0)
        return done.stdout

    def test_text_has_the_statement_and_the_types(self):
        text = self.report()
        for part in ["Theorem   For every n ≥ 2 the envelope is Q + M_{n+1}(Q).",
                     "2 ≤ i < j < … ≤ n",
                     "x_{1,i} y_{i,1} → x_{1,1} y_{1,1}", "y_{i,1} x_{1,j}", "diamond lemma",
                     "v y_{1,1} x_{1,i} y_{i,1} = v y_{1,1}", "for n = 3 it has dimension 17"]:
            self.assertIn(part, text)

    def test_latex_has_a_theorem_and_its_proof(self):
        latex = self.report("--format", "latex")
        places = [latex.index(part) for part in [
            r"\begin{theorem}", r"\mathbb{Q} \oplus M_{n + 1}(\mathbb{Q})", r"\end{theorem}",
            r"\begin{proof}", r"\to", r"\end{proof}"]]
        self.assertEqual(places, sorted(places))

    def test_html_escapes_the_inequalities(self):
        page = self.report("--format", "html")
        self.assertIn("<strong>Theorem.</strong>", page)
        self.assertNotIn("i < j", page)

    def test_what_is_not_proved_is_no_theorem_and_has_no_certificate(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "result.cert"
            done = run("analyze", "-", "--for", "n=1..", "--expect-dimension", "n", "--certificate",
                       path,
                       stdin="generators: x\nrelations: x^n")
            self.assertEqual(done.returncode, 3)
            self.assertNotIn("Theorem", done.stdout)
            self.assertIn("1 ≤ n ≤ 200", done.stdout)
            self.assertIn("not written", done.stderr)
            self.assertFalse(path.exists())


if __name__ == "__main__":
    unittest.main()
