"""Certificates for all sizes in which one part is forged. Each is refused for that part."""

import itertools
import re
import tempfile
import unittest
from pathlib import Path

from programs import ROOT, run


def written(*arguments, stdin=""):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "result.cert"
        done = run("analyze", *arguments, "--certificate", path, stdin=stdin)
        assert done.returncode in (0, 1), done.stderr
        return path.read_text()


def from_base(generators, relations, size=3, statement="", rest="degrees 4\n", field="Q"):
    """A theorem for n >= size, from explicit relations. A generator is a letter and its indices."""
    base = written("-", "--field", field,
                   stdin=f"generators: {', '.join(generators)}\nrelations: {relations}\n")
    names = sorted({name[0] for name in generators})
    letters = "".join(f"letter {name} {names.index(name[0]) + 1}"
                      + "".join(f" [1, {index}]" for index in name[1:]) + "\n"
                      for name in generators)
    return (f"envelope theorem 1\ntheorem\nvariable n from {size}\npresentation\nsize n\n"
            f"{statement}piece n >= {size}\n{base}indices {size} free {size} from 1\n"
            f"{letters}{rest}qed\nend\n")


def products(left, right, value=lambda a, b: 0):
    return ", ".join(f"{a}*{b} = {value(a, b)}" for a, b in itertools.product(left, right))


def paired(rows, columns, pairing):
    """An idempotent z with rows x = zx and columns y = yz, where xy is a multiple of z."""
    relations = ", ".join([products(["z"], ["z", *rows], lambda a, b: b),
                           products(columns, ["z"], lambda a, b: a),
                           products(rows, ["z", *rows]), products(["z", *columns], columns),
                           products(rows, columns, lambda x, y: f"{pairing(x, y)}*z")])
    vectors = "".join(f"vector 1 {x}\n" for x in rows)
    rest = f"degrees 4\nmodules\nmodule 1\nstart [[1]]\nmodule 2\nSTART\n{vectors}projection z\n"
    statement = ("radical 0\ncomponents\ncopies 1 degree 1 center 1\n"
                 "copies 1 degree n + 1 center 1\n")
    text = from_base(["z", *rows, *columns], relations, len(rows), statement, rest, "GF(101)")
    return text.replace("START", "start " + re.findall("^matrix z (.*)", text, re.M)[-1])


def replaced(text, old, new):
    assert re.search(old, text, re.M), old
    return re.sub(old, new, text, count=1, flags=re.M)


def parts(text):
    """The head, the pieces, and the last lines."""
    head, *pieces = re.split(r"^(?=piece )", text.removesuffix("qed\nend\n"), flags=re.M)
    return head, pieces, "qed\nend\n"


X = ["x1", "x2", "x3"]
SQUARE_ZERO = products(X, X)


class Forgeries(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.blocks = written("--op", "jordan-0", "--system", "A(1,n)", "--for", "n=1..")
        cls.upper = written("--op", "jordan", "--system", "Upper(n)", "--for", "n=6..")

    def assert_valid(self, text, says):
        done = run("verify", "-", stdin=text)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn(says, " ".join(done.stdout.split()))

    def assert_false(self, text, cause):
        done = run("verify", "-", stdin=text)
        self.assertEqual(done.returncode, 1, done.stdout + done.stderr)
        self.assertIn(cause, done.stderr)

    def test_the_originals_are_valid(self):
        self.assert_valid(self.blocks, "A = Q + M_{n + 1}(Q)")
        self.assert_valid(self.blocks, "except for n = 1: A has dimension 9")
        self.assert_valid(self.upper, "J has dimension n^2 - n; A/J = (n + 1)*Q")
        self.assert_valid(from_base(X, SQUARE_ZERO, statement="dimension n + 1\n"), "n + 1")

    def test_a_stored_certificate_is_valid(self):
        self.assert_valid((ROOT / "tests/theorem/blocks.cert").read_text(), "Q + M_{n + 1}(Q)")

    def test_the_statement(self):
        for old, new, part in [
                (r"^dimension n\*n", "dimension 2*n*n", "stated dimension"),
                (r"^radical 0", "radical 1", "of the radical"),
                (r"degree n \+ 1", "degree n + 2", "decomposition"),
                (r"^copies 1 degree 1 center 1\n", "", "decomposition"),
                (r"^copies 1 degree 1 center 1", "copies 1 degree 1 center 2", "decomposition"),
                (r"^copies 1 degree 1", "copies 2 degree 1", "decomposition"),
                (r"^dimension .*", "infinite", "infinite"),
                (r"^radical", "degree 1\ndegree n\nradical", "some degree"),
                (r" exception$", "", "stated dimension")]:
            with self.subTest(new):
                self.assert_false(replaced(self.blocks, old, new), part)

    def test_a_statement_that_is_right_only_at_the_computed_sizes(self):
        """It adds (n - 2)(n - 3)(n - 4)."""
        forged = replaced(self.blocks, r"^(dimension .*)", r"\1 + n*n*n - 9*n*n + 26*n - 24")
        self.assert_false(forged, "stated dimension")

    def test_the_cover(self):
        head, pieces, end = parts(self.blocks)
        for i in range(len(pieces)):
            self.assert_false("".join([head, *pieces[:i], *pieces[i + 1:], end]), "no piece covers")
        self.assert_false(replaced(self.blocks, "from 1$", "from 0"), "no piece covers n = 0")
        self.assert_false(replaced(self.blocks, "n >= 4", "n >= 5"), "no piece covers n = 4")
        self.assert_false(replaced(self.blocks, "n >= 4", "n >= 3"), "do not follow from size 4")

    def test_the_cover_in_two_variables(self):
        text = written("--op", "jordan-0", "--system", "A(p,q)", "--for", "p=3..,q=p..", "--field",
                       "GF(3)")
        self.assert_valid(text, "for every p >= 3 and q >= p")
        self.assert_false(replaced(text, "q from p", "q from p - 1"),
                          "no piece covers p = 3, q = 2")
        head, (first, strip, point), end = parts(text)
        self.assert_false(head + first + point + end, "no piece covers p = 3, q = 4")
        widened = replaced(strip, "p = 3", "p >= 3")
        self.assert_false(head + widened + point + end, "needs 3 for three letters")
        moved = replaced(strip, "p = 3", "p = 4")
        self.assert_false(head + first + strip + moved + point + end, "do not follow from size 3")

    def test_the_members_of_the_family(self):
        head, pieces, end = parts(self.blocks)
        for arguments in [("--op", "jordan-1", "--system", "A(1,2)"),
                          ("--op", "jordan-0", "--system", "A(1,3)"),
                          ("--op", "jordan-0", "--system", "A(2,1)"),
                          ("--op", "jordan-0", "--system", "A(1,2)", "--field", "GF(7)")]:
            piece = "piece n = 2\n" + written(*arguments)
            self.assert_false("".join([head, *pieces, piece, end]), "not that of this member")
        for more in "relations: a = 0", "generators: a, b, c, d, e":
            piece = written("-", stdin=f"{more}\nsystem: A(1,2)\noperation: jordan-0\n")
            self.assert_false("".join([head, *pieces, "piece n = 2 exception\n", piece, end]),
                              "not that of this member")
        self.assert_false(replaced(self.blocks, "^system A$", "system M"),
                          "not that of this member")
        self.assert_false(replaced(self.blocks, "^indices 4 free 3", "indices 3 free 2"),
                          "not those of the certificate")

    def test_the_certificate_of_the_base(self):
        forged = replaced(self.blocks, r"^finite 26", "finite 27")
        line = forged[:forged.index("finite 27")].count("\n") + 1
        self.assert_false(forged, f":{line}:")

    def test_the_letters(self):
        self.assert_false(from_base(["x1", "x2"], "x1, x2"), "are not uniform")
        self.assert_false(from_base(["x1", "x3", "x2"], "x1, x2, x3"), "are not uniform")
        weighted = replaced(from_base(X, "x1, x2, x3"), "^weights 1 1 1", "weights 1 1 2")
        self.assert_false(weighted, "are not uniform")
        twice = replaced(from_base(X, "x1, x2, x3"), r"x3 1 \[1, 3\]", "x3 1 [1, 2]")
        self.assert_false(twice, "are not uniform")
        self.assert_false(from_base(["x1", "x2"], "x1, x2", size=2), "needs 3 for three letters")

    def test_the_rules(self):
        self.assert_false(from_base(X, "x1, x2"), "the basis is not uniform")
        self.assert_false(from_base(X, "x1 = 1, x2 = 1, x3 = 2"), "the basis is not uniform")
        self.assert_false(from_base([*X, "z"], "z = x1 + x2 + x3"), "the basis is not uniform")
        self.assert_false(replaced(self.blocks, "free 3 from 2", "free 4 from 1"), "not uniform")
        self.assert_false(from_base(X, "x3*x2*x1 = 1"), "needs 5 for the overlaps")

    def test_a_basis_that_is_not_complete(self):
        text = from_base(X, "x1^3, x2^3, x3^3")
        self.assert_false(replaced(text, "^series.*", "truncated 1 [1, 3]"), "not complete")

    def test_the_relations_must_fit(self):
        """A relation of this operation has up to eight indices, and the base has six."""
        base = written("--op", "abcd", "--system", "Upper(6)", "--stop-after", "basis")
        head = "envelope theorem 1\ntheorem\nvariable n from 6\nsystem Upper\nsize n\n"
        text = f"{head}piece n >= 6\n{base}indices 6 free 6 from 1\ndegrees 2\nqed\nend\n"
        self.assert_false(text, "needs 8 for the relations")

    def test_the_normal_words_must_end(self):
        """The exterior algebra has a word of degree 4, but not at the base."""
        exterior = ", ".join(f"{a}*{b} + {b}*{a}" for a, b in itertools.product(X, X))
        cubic = "dimension 1/6*n*n*n + 5/6*n + 1\n"
        for degrees in 4, 5:
            text = from_base(X, exterior, statement=cubic, rest=f"degrees {degrees}\n")
            self.assert_false(text, "stated dimension")
        self.assert_false(from_base(X, exterior, rest="degrees 5\nmodules\n"),
                          "finitely many types")

    def test_the_vectors(self):
        last = r"^vector.*\n(?=projection)"
        self.assert_false(replaced(self.blocks, last, ""), "not a basis of a module")
        self.assert_false(replaced(self.blocks, f"({last})", r"\1\1"), "not a basis of a module")
        self.assert_false(replaced(self.blocks, r"^start \[\[1\]\]", "start [[0]]"), "not a basis")

    def test_the_modules_must_be_uniform(self):
        self.assert_false(replaced(self.upper, r"^(module \d+) \[1, 2\]", r"\1 [1, 2] [1, 3]"),
                          "modules are not uniform")
        self.assert_false(replaced(self.upper, r"^module \d+ (\[1, 2\])", r"module 99 \1"),
                          "modules are not uniform")
        self.assert_false(replaced(self.blocks, r"^module 1$", "module 2"), "not uniform")

    def test_the_modules_must_fit(self):
        """With every index in its anchor, the one module would stand for binomial(n, 3) of them."""
        rest = "degrees 2\nmodules\nmodule 1 [1, 1] [1, 2] [1, 3]\nstart [[1]]\n"
        self.assert_false(from_base(X, "x1, x2, x3", rest=rest), "needs 6 for the modules")

    def test_a_bounded_module(self):
        """On M_2(Q) the words in z span only Q(i)."""
        relations = ", ".join(["z*z = -1", products(X, X, lambda a, b: a),
                               products(X, ["z*" + x for x in X])])
        module = "start [[1, 0], [0, 0]]\nvector 1 z\n"
        rest = f"degrees 5\nmodules\nmodule 1\n{module}module 2\n{module}"
        self.assert_false(from_base(["z", *X], relations, rest=rest), "do not span the image")

    def test_a_letter_that_removes_another_index(self):
        """The pairing has the determinant (n - 41)(-41)^(n-1), so M_{n+1} is wrong for n = 41."""
        text = paired(X, ["y1", "y2", "y3"], lambda x, y: 1 - 41 * (x[1] == y[1]))
        self.assert_false(text, "removes an index that it does not name")

    def test_a_vector_that_needs_another_index_to_return(self):
        pairs = [f"y{i}{j}" for i, j in itertools.product(range(1, 7), repeat=2) if i != j]
        text = paired([f"x{i}" for i in range(1, 7)], pairs, lambda x, y: int(x[1] == y[1]))
        self.assert_false(text, "cannot be taken back to the core")

    def test_the_same_with_a_pairing_of_equal_indices_is_valid(self):
        text = paired(X, ["y1", "y2", "y3"], lambda x, y: int(x[1] == y[1]))
        self.assert_valid(text, "A = GF(101) + M_{n + 1}(GF(101))")

    def test_the_projection(self):
        for projection in "1", "0", "a*e":
            forged = replaced(self.blocks, r"^projection .*", f"projection {projection}")
            self.assert_false(forged, "not that onto the core")
        self.assert_false(replaced(self.blocks, r"^projection .*", "projection e*a + b*f"),
                          "has a free index")

    def test_the_radical(self):
        first = r"^nilpotent .*\n"
        self.assert_false(replaced(self.upper, first, ""), "the radical is not uniform")
        self.assert_false(re.sub(first, "", self.upper, flags=re.M), "do not add up")
        self.assert_false(replaced(self.upper, f"({first})", r"\1\1"), "ascending")
        self.assert_false(replaced(self.upper, first, "nilpotent a\n"), "not in the radical")
        self.assert_false(replaced(self.upper, first, "nilpotent a*a - a\n"), "normal form")

    def test_no_damaged_line_is_taken_for_another_statement(self):
        """Leaves out each line outside the certificates of one size, or cuts the file there."""
        lines = self.blocks.splitlines(keepends=True)
        original, inside = run("verify", "-", stdin=self.blocks).stdout, False
        for i, line in enumerate(lines):
            inside |= line.startswith("envelope certificate")
            if not inside:
                self.assertIn(run("verify", "-", stdin="".join(lines[:i])).returncode, [1, 2])
                done = run("verify", "-", stdin="".join(lines[:i] + lines[i + 1:]))
                weaker = line.startswith(("dimension", "radical"))
                self.assertIn(done.returncode, [0] if weaker else [1, 2], line)
                self.assertNotEqual(done.stdout, original)
            inside &= line != "end\n"


if __name__ == "__main__":
    unittest.main()
