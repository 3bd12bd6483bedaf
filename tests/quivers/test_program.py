"""Quivers through the program, against what is known of their algebras."""

import tempfile
import unittest
from pathlib import Path

from programs import DATA, analyze, run

SQUARE = "quiver: a: 1 -> 2, b: 2 -> 4, c: 1 -> 3, d: 3 -> 4\nrelations: ab = cd\n"
CYCLE = "quiver: a: 1 -> 2, b: 2 -> 1\n"
BRAID = "quiver: a, b: 1 -> 1, c: 1 -> 2\nrelations: aba = bab\n"


def preprojective(edges):
    arrows = "".join(f"  a{k}: {i} -> {j}, b{k}: {j} -> {i}\n" for k, (i, j) in enumerate(edges))
    relation = " + ".join(f"a{k} b{k} - b{k} a{k}" for k in range(len(edges)))
    return f"quiver:\n{arrows}relations: {relation}\n"


def dynkin(rank, branch):
    return preprojective([*((i, i + 1) for i in range(1, rank - 1)), (branch, rank)])


def counts(report):
    return [int(count) for count in report["hilbert"]["dimensions"]]


def arrows(text, *options):
    report = analyze("-", "--max-degree", 2, *options, stdin=text)
    return [(a["name"], a["source"][2:], a["target"][2:]) for a in report["arrows"]]


class Algebras(unittest.TestCase):
    def test_preprojective_algebras_of_dynkin_type(self):
        """With Coxeter number h the dimension is n h (h + 1) / 6, and the Loewy length h - 1."""
        for rank, branch, h in (4, 3, 5), (4, 2, 6), (6, 3, 12), (7, 3, 18), (8, 3, 30):
            report = analyze("-", stdin=dynkin(rank, branch))
            self.assertEqual(int(report["dimension"]), rank * h * (h + 1) // 6)
            self.assertEqual(len(report["radical"]["layers"]), h - 1)
            self.assertEqual((report["decomposition"], report["warnings"]), (f"{rank}*Q", []))

    def test_an_affine_preprojective_algebra(self):
        """For a cycle it is a skew group algebra of F[x,y], once F has the roots of unity."""
        report = analyze("-", "--expect-series", "3/(1-x)^2",
                         stdin=preprojective([(1, 2), (2, 3), (3, 1)]))
        self.assertEqual(report["hilbert"]["growth"], {"kind": "polynomial", "gk_dimension": 2})

    def test_the_example_sweeps(self):
        done = run("analyze", DATA / "examples" / "preprojective.alg", "--for", "n=2..7",
                   "--expect-dimension", "n(n+1)(n+2)/6")
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_the_cartan_matrix_follows_the_vertices(self):
        for text in SQUARE, "quiver: a: 1 -> 2, b: 2 -> 4, c: 1 -> 3, d: 3 -> 4, s: 1 -> 4\n" \
                            "relations: ab = cd = s":
            quiver = analyze("-", "--show", "quiver", stdin=text)["quiver"]
            self.assertEqual(quiver["cartan"], [[1] * 4, [0, 1, 0, 1], [0, 0, 1, 1], [0, 0, 0, 1]])
            self.assertEqual(quiver["arrows"], [[0, 1, 1, 0], [0, 0, 0, 1], [0, 0, 0, 1], [0] * 4])

    def test_vertices_as_terms(self):
        for relations, decomposition in [("ab = e_1, ba = e_2", "M_2(Q)"),
                                         ("ab = e_1", "Q + M_2(Q)"),
                                         ("ab = e_1, ba = 0", "Q"), ("e_1", "Q"), ("e_1, e_2", "0"),
                                         ("abab = 2e_1, baba = 2e_2", "M_2(Q(sqrt(2)))")]:
            text = f"{CYCLE}relations: {relations}"
            analyze("-", "--expect", decomposition, stdin=text)
            for output in "text", "latex", "html":
                done = run("analyze", "-", "--show", "all", "--format", output, stdin=text)
                self.assertEqual(done.returncode, 0, done.stderr)

    def test_normal_forms_are_taken_in_the_path_algebra(self):
        asked = ["cd", "ba", "1", "(a + c + b + d)^2", "e_1 a e_2 + e_2 a"]
        for stop in [], ["--stop-after", "reduce"]:
            report = analyze("-", *(x for p in asked for x in ("--reduce", p)), *stop, stdin=SQUARE)
            self.assertEqual([r["result"] for r in report["reductions"]],
                             ["a*b", "0", "e_4 + e_3 + e_2 + e_1", "2*a*b", "a"])

    def test_a_truncated_run_counts_paths(self):
        """The braid monoid has the series 1/(1 - 2x + x^3), and each of its words may end in c."""
        braids = [1, 2, 4, 7, 12, 20, 33, 54, 88]
        report = analyze("-", "--max-degree", 8, stdin=BRAID)
        self.assertEqual(counts(report), [2] + [x + y for x, y in zip(braids, braids[1:])])
        self.assertEqual((report["hilbert"]["dimensions_status"], report["finite"]),
                         ("exact", False))

    def test_a_finite_algebra_is_not_called_infinite_when_truncated(self):
        self.assertIsNone(analyze("-", "--max-degree", 3, stdin=dynkin(8, 3))["finite"])

    def test_weights_are_those_of_the_arrows(self):
        report = analyze("-", stdin=CYCLE + "weights: 1, 2")
        self.assertEqual((report["weights"], counts(report)[:7]),
                         ([0, 0, 1, 2], [2, 1, 1, 2, 1, 1, 2]))

    def test_checkpoint_and_certificate(self):
        with tempfile.TemporaryDirectory() as folder:
            saved = ["-", "--checkpoint", Path(folder) / "saved"]
            analyze(*saved, "--max-degree", 4, stdin=dynkin(6, 3))
            report = analyze(*saved, "--certificate", Path(folder) / "proof", stdin=dynkin(6, 3))
            self.assertEqual(report["groebner"], analyze("-", stdin=dynkin(6, 3))["groebner"])
            self.assertIn("A has dimension 156", run("verify", Path(folder) / "proof").stdout)

    def test_an_export_is_the_same_algebra(self):
        exported = run("analyze", "-", "--export", "ms", stdin=dynkin(4, 2)).stdout
        self.assertEqual(analyze("-", stdin=exported)["radical"],
                         analyze("-", stdin=dynkin(4, 2))["radical"])


class Reading(unittest.TestCase):
    def test_arrows_as_people_write_them(self):
        for text in ["a: 1 -> 2, b: 2 -> 3", "a:1→2; b:2→3", "\n  a: 1 --> 2\n  b : 2 ⟶ 3\n",
                     "\na: 1 -> 2\nb: 2 -> 3", r"$a\colon 1 \to 2$, $b: 2 \rightarrow 3$",
                     r"a: 1 \longrightarrow 2, \quad b: 2 \to 3."]:
            self.assertEqual(arrows("quiver: " + text), [("a", "1", "2"), ("b", "2", "3")], text)

    def test_names_and_parallel_arrows(self):
        self.assertEqual(arrows("quiver: α, β: u -> top, a_1: top -> 0"),
                         [("α", "u", "{top}"), ("β", "u", "{top}"), ("a_1", "{top}", "0")])
        analyze("-", "--expect", "M_2(Q)", stdin="quiver: a: top -> v_1, b: v1 -> top\n"
                "relations: ab = e_top, ba = e_{v1}")

    def test_families(self):
        self.assertEqual(arrows("quiver: a_i: i -> i+1 for i=1..n-1, a_n: n -> 1", "--set", "n=3"),
                         [("a_1", "1", "2"), ("a_2", "2", "3"), ("a_3", "3", "1")])
        report = analyze("-", "--set", "n=6", stdin="quiver: a_i: i -> i+1 for 1 <= i < n\n"
                         "relations: a_i a_{i+1} = 0, e_i a_i = a_i")
        self.assertEqual(counts(report), [6, 5])

    def test_isolated_vertices(self):
        report = analyze("-", stdin="vertices: 3, 1, 2, w\nquiver: a: 1 -> 2")
        self.assertEqual((report["vertices"], counts(report)),
                         (["e_3", "e_1", "e_2", "e_w"], [4, 1]))
        text = "vertices: 1..n\nquiver: a_i: i -> i+1 for i=1..n-1"
        self.assertEqual(counts(analyze("-", "--set", "n=1", stdin=text)), [1])

    def test_doubtful_input_gets_a_warning(self):
        for text, cause in [(SQUARE.replace("ab = cd", "ba = dc"), "ab is a and then b"),
                            (SQUARE.replace("ab = cd", "ab = c"), "different ends"),
                            (CYCLE + "relations: ab = 1", "makes a vertex 0"),
                            ("quiver: a: 1 -> 2, b: 2 -> 4", "vertices:")]:
            self.assertIn(cause, " ".join(analyze("-", stdin=text)["warnings"]))
        for text in [SQUARE, CYCLE + "relations: ab + ba = 1",
                     CYCLE + "relations: (a + b)^2, [a, b]"]:
            self.assertEqual(analyze("-", stdin=text)["warnings"], [])

    def test_bad_input_is_refused_with_its_cause(self):
        for text, cause in [
                ("quiver:", "no vertex"), ("quiver: 1 -> 2", "name"), ("quiver: a: 1", "'->'"),
                ("quiver: a: 1 ->", "vertex"), ("quiver: a: 1 -> 2, a: 2 -> 3", "twice"),
                ("quiver: e_1: 1 -> 2", "vertex"), ("quiver: a: 1 -> 2 -> 3", "own name"),
                ("quiver: a: 1 -> 1/2", "integer"), ("quiver: a: 2 <- 1", "'->'"),
                ("quiver: a_i: i -> i+1 mod 3 for i=1..3", "closes the cycle"),
                ("quiver: a_i: i -> i+1 for i=1..3, indices mod 3", "closes the cycle"),
                ("quiver: a: 1 -> 2 b: 2 -> 3", "comma"), ("quiver: a*: 2 -> 1", "a^*"),
                ("vertices: 1, 2\nquiver: a: 1 -> 3", "vertices:"),
                ("vertices: 1, 1\nquiver: a: 1 -> 1", "twice"),
                ("vertices: 1..10^8\nquiver:", "limit"),
                ("quiver: a_i: i -> i+1 for i=1..10^5", "limit"),
                ("quiver: a_i: i -> i+1 for i=1..n", "--set"),
                ("generators: x\nquiver: a: 1 -> 2", "not both"),
                ("quiver: a: 1 -> 2\nsystem: M(2)\noperation: lie", "not both"),
                (CYCLE + "relations: a^-1 = b", "inverse"), (CYCLE + "relations: e_3", "e_3")]:
            done = run("analyze", "-", stdin=text)
            self.assertEqual(done.returncode, 2, text)
            self.assertRegex(done.stderr, r"^<stdin>:\d+:\d+: ")
            self.assertIn(cause, done.stderr, text)

    def test_the_basis_reads_back(self):
        text = CYCLE + "relations: abab = 2e_1 - ab"
        basis = analyze("-", stdin=text)["groebner"]
        again = analyze("-", stdin=CYCLE + "relations: " + ", ".join(basis["basis"]))
        self.assertEqual(again["groebner"], basis)


if __name__ == "__main__":
    unittest.main()
