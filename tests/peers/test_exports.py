"""Runs each export in the real program, and compares the answers."""

import json
import unittest
from pathlib import Path

from benchmarking import peers
from programs import DATA, analyze, reference, run

SYSTEM = ["--op", "jordan-0", "--system", "A(1,2)"]
WITT = """generators: x, y
weights: 1, 2
relations:
  6[y,[x,y]] - [x,[x,[x,y]]]
  20[y,[x,[x,[x,y]]]] - 3[x,[x,[x,[x,[x,y]]]]]
"""
WEIGHTED = "generators: x, y\nweights: 1, 3\nrelations: x^2 - y, x y^2 - 1/2\n"
# Names that are keywords or variables of the targets, or not ASCII, around one that is fine.
NAMES = ["ring", "E", "α", "o1", "b", "gen1", "quit", "bound"]
AWKWARD = (f"generators: {', '.join(NAMES)}\nrelations: ring^3 - 2, "
           + ", ".join(f"{name} - {k}*ring^2" for k, name in enumerate(NAMES[1:], 1)))
# Has the dimension 2 over Q, and a coefficient beyond 64 bits.
LARGE = f"generators: a, b\nrelations: {10 ** 30}/7 a^2 - a, b - 3/2 a + 1\n"


def export(target, *arguments, stdin=""):
    done = run("analyze", *arguments, "--export", target, stdin=stdin)
    assert done.returncode == 0, done.stderr
    return done.stdout


def answer_to(target, script):
    done = peers.run_script(target, script, cap=120)
    assert not done.cut_off
    return peers.read_answer(done.output)


def answer(target, *arguments, stdin=""):
    return answer_to(target, export(target, *arguments, stdin=stdin))


def algebra(name):
    return DATA / "reference" / "algebras" / f"{name}.ms"


class Singular(unittest.TestCase):
    def check(self, *arguments, stdin="", characteristic=0):
        ours = analyze(*arguments, stdin=stdin)
        theirs = answer("singular", *arguments, stdin=stdin)
        self.assertEqual(peers.polynomials(theirs.basis, characteristic),
                         peers.polynomials(ours["groebner"]["basis"], characteristic))
        if "--max-degree" not in arguments and characteristic < 2 ** 31:
            self.assertEqual(theirs.facts["dimension"],
                             ours["dimension"] if ours["finite"] else "infinite")

    def test_envelope(self):
        self.check(*SYSTEM)

    def test_bound_rises_until_the_basis_closes(self):
        for name in "a5", "sl2", "zero-algebra":
            with self.subTest(name):
                self.check(algebra(name))

    def test_primes(self):
        for prime in 2, 2 ** 31 - 1, 2 ** 63 - 25:
            with self.subTest(prime):
                self.check("-", "--field", f"GF({prime})", characteristic=prime,
                           stdin="generators: x, y\nrelations: 3xy - 5yx - 1, 7x^2 - y")

    def test_large_coefficients(self):
        self.check("-", stdin=LARGE)

    def test_no_relations(self):
        self.check("--op", "alternating-sum", "--system", "A(1,1)")

    def test_weights(self):
        self.check("-", "--max-degree", 13, stdin=WITT)
        self.check("-", stdin=WEIGHTED)

    def test_awkward_names(self):
        self.assertEqual(answer("singular", "-", stdin=AWKWARD).facts["dimension"], "3")


class Macaulay2(unittest.TestCase):
    def check(self, *arguments, stdin=""):
        ours = analyze(*arguments, stdin=stdin)["groebner"]["basis"]
        theirs = answer("macaulay2", *arguments, stdin=stdin).basis
        self.assertEqual(peers.leading_words(theirs), peers.leading_words(ours))

    def test_envelope(self):
        self.check(*SYSTEM)

    def test_bound_rises_until_the_basis_closes(self):
        self.check(algebra("s4-gf2"))

    def test_no_relations(self):
        self.check("--op", "alternating-sum", "--system", "A(1,1)")

    def test_homogeneous(self):
        self.check(DATA / "reference/benchmarks/braid3.ms", "--max-degree", 7, "--field", "GF(7)")

    def test_large_coefficients(self):
        self.check("-", stdin=LARGE)

    def test_weights_give_the_partition_numbers(self):
        leading = peers.leading_words(answer("macaulay2", "-", "--max-degree", 9, stdin=WITT).basis)
        monomial = WITT[:WITT.index("  6")] + ", ".join(map("*".join, leading))
        counts = analyze("-", "--terms", 10, stdin=monomial)["hilbert"]["dimensions"]
        self.assertEqual(list(map(int, counts)), [1, 1, 2, 3, 5, 7, 11, 15, 22, 30])

    def test_awkward_names(self):
        leading = peers.leading_words(answer("macaulay2", "-", stdin=AWKWARD).basis)
        self.assertIn(("b",), leading)
        self.assertIn(("gen8",), leading)


# GAP alone has no Gröbner bases. It can still span the multiples of the relations up to a degree,
# and count how many words of a lower degree stay independent.
COUNT_BY_LINEAR_ALGEBRA = """
CountWords := function(low, high)
  local Words, Height, multiples, relation, left, right, Rank;
  Words := top -> Concatenation(List([0 .. top], length ->
    List(Tuples(generators, length), word -> Product(word, One(free)))));
  Height := element -> Maximum(List(Filtered(CoefficientsAndMagmaElements(element), IsAssocWord),
    Length));
  multiples := [];
  for relation in relations do
    for left in Words(high - Height(relation)) do
      for right in Words(high - Height(relation) - Height(left)) do
        Add(multiples, left * relation * right);
  od; od; od;
  Rank := elements -> Dimension(VectorSpace(LeftActingDomain(free), elements));
  Print("count: ", Rank(Concatenation(multiples, Words(low))) - Rank(multiples), "\\n");
end;;
"""


class Gap(unittest.TestCase):
    def test_presentation(self):
        cases = [(["--op", "jordan-inf", "--system", "A(1,1)"], "", 2, 5),
                 (["--op", "jordan", "--system", "Sym(2)", "--field", "GF(5)"], "", 2, 4),
                 (["-"], LARGE, 2, 3), (["-"], AWKWARD, 1, 3)]
        for arguments, stdin, low, high in cases:
            with self.subTest(arguments):
                script = export("gap", *arguments, stdin=stdin).replace(
                    "QUIT;", f"{COUNT_BY_LINEAR_ALGEBRA}CountWords({low}, {high});\nQUIT;")
                facts = answer_to("gap", script).facts
                ours = analyze(*arguments, stdin=stdin)
                self.assertEqual(facts["count"], ours["dimension"])

    def test_basis_by_gbnp(self):
        for arguments, stdin in ((SYSTEM, ""), ([algebra("s4-gf2")], ""), (["-"], WEIGHTED),
                                 (["-", "--max-degree", 11], WITT)):
            facts = answer("gap", *arguments, stdin=stdin).facts
            if not facts:
                self.skipTest("GBNP is not installed")
            ours = analyze(*arguments, stdin=stdin)
            self.assertEqual(int(facts["basis size"]), ours["groebner"]["size"])
            self.assertEqual(facts.get("dimension"), ours["dimension"])


class StructureConstants(unittest.TestCase):
    def check(self, target, names):
        known = {Path(line["file"]).stem: line for line in reference("algebras")}
        for name in names:
            with self.subTest(name):
                facts, line = answer(target, algebra(name)).facts, known[name]
                self.assertEqual(
                    [json.loads(facts[fact]) for fact in ("dimension", "radical", "components")],
                    [line["dimension"], line["radical"],
                     sorted(c["degree"] ** 2 * c["center_degree"] for c in line["components"])])
        self.assertEqual(answer(target, "-", stdin=LARGE).facts["components"].replace(" ", ""),
                         "[1,1]")

    def test_gp(self):
        self.check("gp", ["jordan-sym2", "q8", "hecke-s4-q0", "s4-gf2", "c7-by-c3-gf2", "a5"])

    def test_gap(self):
        self.check("gap-table", ["hecke-s4-q0", "s4-gf2"])


class QuiversAndModules(unittest.TestCase):
    def test_a_quiver_has_the_same_dimension(self):
        cycle = "quiver: a: 1 -> 2, b: 2 -> 1, c: 2 -> 3\nrelations: abab = 2e_1, (ba)^3 = 2ba"
        for text in cycle, (DATA / "examples" / "preprojective.alg").read_text():
            for target in "singular", "gp":
                self.assertEqual(answer(target, "-", stdin=text).facts["dimension"],
                                 analyze("-", stdin=text)["dimension"])

    def test_a_module_has_the_same_basis(self):
        text = ("generators: f, h, e\nrelations: [h,e] = 2e, [h,f] = -2f, [e,f] = h\n"
                "left-ideal: e, h - 2, f^3")
        theirs = answer("singular", "-", stdin=text)
        ours = [*analyze("-", stdin=text)["groebner"]["basis"], "e*v", "h*v - 2*v", "f^3*v"]
        self.assertEqual(peers.polynomials(theirs.basis, 0), peers.polynomials(ours, 0))
        self.assertNotIn("dimension", theirs.facts)


unittest.main()
