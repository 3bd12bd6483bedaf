"""Certificates of quivers, modules and superalgebras, written without the writer."""

import unittest

from programs import ROOT, run

LINE = "generators e f a\nweights 1 1 1\nvertices 2\narrow a e f\n"
CYCLE = "generators e f a b\nweights 1 1 1 1\nvertices 2\narrow a e f\narrow b f e\n"
LOOP = "generators x\nweights 1\n"
PLANE = "generators x y\nweights 1 1\n"


def equations(relations, basis=None):
    """The basis is the relations themselves, unless it is given with its derivations."""
    basis = [f"{r} = ({i})" for i, r in enumerate(relations, 1)] if basis is None else basis
    lines = [*(f"({i}) {r}" for i, r in enumerate(relations, 1)), "lemmas", "basis",
             *(f"({i}) {g}" for i, g in enumerate(basis, len(relations) + 1))]
    return "".join(line + "\n" for line in lines)


def certificate(ring, relations, result, basis=None, module=""):
    return (f"envelope certificate 1\nfield Q\n{ring}relations\n{equations(relations, basis)}"
            f"{result}\n{module}end\n")


def module(side, relations, result, basis=None):
    return f"module {side} v\nrelations\n{equations(relations, basis)}{result}\n"


def simples(*characters):
    return "finite 3 [2, 1]\nlayers [2, 1]\nradical a" + "".join(
        f"\ncomponent 1\nmatrix e [[{e}]]\nmatrix f [[{f}]]\nmatrix a [[0]]" for e, f in characters)


def system(name, matrices, odd, relations):
    lines = [f"system {name}", *(f"matrix {x} {m}" for x, m in matrices.items()),
             *([f"odd {odd}"] if odd else []), "operation a*b - b*a"]
    ring = f"generators {' '.join(matrices)}\nweights{' 1' * len(matrices)}\n"
    text = certificate(ring, relations, "complete")
    return text.replace("relations\n", "relations\n" + "\n".join(lines) + "\n")


HEISENBERG = {"h": [[1, 0], [0, 1]], "x": [[0, 1], [0, 0]], "y": [[0, 0], [1, 0]]}
SUPER = ["x*h - h*x", "x*x", "y*h - h*y", "y*x + x*y - h", "y*y"]
SL2 = {**HEISENBERG, "h": [[1, 0], [0, -1]]}
SL2_RELATIONS = ["x*h - h*x + 2*x", "y*h - h*y - 2*y", "y*x - x*y + h"]
MATRIX_UNITS = ["a*b - e", "b*a - f"]
FREE = "series [1] [1, -1]"

VALID = [
    (certificate(LINE, [], simples((1, 0), (0, 1))), "A/J = Q + Q"),
    (certificate(CYCLE, [], "series [2] [1, -1]"), "It is graded"),
    (certificate(CYCLE, MATRIX_UNITS, "finite 4 [2, 2]"), "A has dimension 4"),
    (certificate(LINE, ["f"], "finite 1 [1]", ["f = (1)", "a = a*(1)"]), "A has dimension 1"),
    (certificate(LOOP, [], FREE, module=module("right", ["v*x*x - v"], "finite 2 [1, 1]")),
     "M has dimension 2"),
    (certificate(PLANE, [], "complete", module=module("left", ["x*v"], "series [1, -1] [1, -2]")),
     "M has infinite dimension"),
    (certificate(LINE, [], "complete", module=module("right", ["v*f"], "finite 2 [1, 1]")),
     "M has dimension 2"),
    (system("", HEISENBERG, "x y", SUPER), "Koszul signs for the odd generators x y"),
    (system("sl(2)", SL2, "", SL2_RELATIONS), "on sl(2), of dimension 3"),
    (system("sp(2)", SL2, "", SL2_RELATIONS), "on sp(2), of dimension 3"),
]

FALSE = [
    (certificate(LINE, [], "series [1] [1, -3]"), "does not count"),
    (certificate(LINE, [], "finite 2 [1, 1]"), "does not count"),
    (certificate(LINE, [], simples((1, 0), (0, 0))), "no representation of the quiver"),
    (certificate(LINE, [], simples((1, 0), (2, -1))), "no representation of the quiver"),
    (certificate(LINE, [], simples((1, 0), (0, 1)).replace("layers [2, 1]", "layers [3]")),
     "not the layers"),
    (certificate(LINE, [], simples((1, 0))), "not the whole kernel"),
    (certificate(LINE, ["a - e"], "finite 2 [2]"), "paths with the same ends"),
    (certificate(CYCLE, ["a*b - 1", "b*a - 1"], "finite 4 [2, 2]"), "paths with the same ends"),
    (certificate(LINE, ["f"], "finite 2 [1, 1]"), "the product of (2) and a"),
    (certificate(CYCLE, ["a*b - e", "b*a"], "finite 4 [2, 2]"), "composition"),
    (certificate(CYCLE, ["a*b"], "finite 3 [2, 1]", ["a = (1)*e"]), "sides of (2) differ"),
    (certificate(LOOP, [], FREE, module=module("right", ["x*x"], "finite 2 [1, 1]")),
     "are not G followed by"),
    (certificate(LOOP, ["x*x"], "complete", module=module("right", [], FREE)),
     "are not G followed by"),
    (certificate(LOOP, [], FREE, module=module("right", ["x*v"], FREE)), "the marker at its end"),
    (certificate(LOOP, ["x*x"], "complete",
                 module=module("right", ["x*x", "v*x - v"], "finite 1 [1]",
                               ["x*x = (1)", "v*x - v = (2)"])), "composition"),
    (certificate(LINE, [], "complete", module=module("left", ["f*v"], "finite 1 [1]")),
     "the product of (2) and a"),
    (certificate(LOOP, ["x*x*x"], "truncated 1 [1, 1]", [], module("right", [], FREE)),
     "resolved further than its algebra"),
    (system("", HEISENBERG, "", SUPER), "not closed"),
    (system("", {"x": [[1]]}, "x", ["x*x - x"]), "parity"),
    (system("sl(2)", HEISENBERG, "x y", SUPER), "not the basis of sl(2)"),
    (system("sp(2)", HEISENBERG, "x y", SUPER), "not the basis of sp(2)"),
]


class Forgeries(unittest.TestCase):
    def test_true_claims_are_confirmed(self):
        for text, sentence in VALID:
            done = run("verify", "-", stdin=text)
            self.assertEqual(done.returncode, 0, text + done.stderr)
            self.assertIn(sentence, done.stdout)

    def test_false_claims_are_refuted(self):
        for text, cause in FALSE:
            done = run("verify", "-", stdin=text)
            self.assertEqual(done.returncode, 1, text + done.stderr)
            self.assertIn(cause, done.stderr, text)

    def test_a_stored_certificate(self):
        done = run("verify", ROOT / "tests" / "certificate" / "module.cert")
        self.assertIn("M has dimension", done.stdout, done.stderr)


if __name__ == "__main__":
    unittest.main()
