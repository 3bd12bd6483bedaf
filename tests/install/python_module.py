"""The tests of envelope_algebra, which test_python.py runs where it has installed that."""

import doctest
import json
import multiprocessing
import os
import pickle
import random
import signal
import subprocess
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from math import comb
from pathlib import Path

import envelope_algebra
from envelope_algebra import (InputError, InputWarning, LimitError, LimitWarning, analyze, export,
                              prove, sweep)

WEYL = "generators: x, y\nrelations: yx = xy + 1"
S3 = "generators: s, t\nrelations: s^2 = 1, t^2 = 1, sts = tst"
BRAID = "generators: a, b\nrelations: bab = aba"  # its basis has no end
SKLYANIN = "generators: x y z\nrelations: 2xy + 3yx + 5z^2, 2yz + 3zy + 5x^2, 2zx + 3xz + 5y^2"
CONJECTURE = {"op": "jordan-0", "system": "A(1,n)", "expect": "F + M_{n+1}(F)"}


def program(name, *arguments, stdin=""):
    return subprocess.run([f"envelope-{name}", *arguments], input=stdin, encoding="utf-8",
                          capture_output=True, check=True).stdout


def product(a, b):
    return [[sum(x * y for x, y in zip(row, column)) for column in zip(*b)] for row in a]


def sklyanin_dimension(degree):
    return analyze(SKLYANIN, threads=2, max_degree=degree,
                   stop_after="basis").dimension_in_degree(degree)


class OneAlgebra(unittest.TestCase):
    def test_main_job(self):
        self.assertIn("site-packages", envelope_algebra.__file__)
        A = analyze(op="jordan-0", system="A(1,2)")
        a, b, c, d = A.generators
        self.assertEqual((A.dimension, A.decomposition), (10, "Q + M_3(Q)"))
        self.assertTrue(d*a*c == d and a*b == 0 and a != b)
        self.assertIs(A.is_isomorphic("F + M_3(F)"), True)
        self.assertIs(A.is_isomorphic("10*F"), False)

    def test_docstrings(self):
        for module in envelope_algebra, envelope_algebra._families:
            failed, tried = doctest.testmod(module)
            self.assertTrue(tried and not failed)

    def test_reports_are_the_programs(self):
        A = analyze(example="hecke", set={"n": 3, "q": Fraction(1, 2)}, show=["quiver", "words"],
                    reduce=["1", "2"], over="C")
        arguments = ["--example", "hecke", "--set", "n=3,q=1/2", "--show", "quiver,words",
                     "--reduce", "1", "--reduce", "2", "--over", "C"]
        for format in "text", "json", "latex", "html":
            self.assertEqual(A.report(format), program("analyze", *arguments, "--format", format))
        self.assertEqual(export("gap", S3), program("analyze", "-", "--export", "gap", stdin=S3))
        program("verify", "-", stdin=A.certificate())

    def test_arithmetic(self):
        A = analyze(WEYL)
        x, y = A.generators
        self.assertEqual((A.dimension, A.is_finite), (None, False))
        self.assertEqual(y*x**7 - x**7*y, 7*x**6)
        self.assertEqual((y**2*x**2).terms(), {"x^2*y^2": 1, "x*y": 4, "1": 2})
        self.assertEqual(1 - (-x)/2, Fraction(1, 2)*(x + 2))
        self.assertEqual((10**5000*x).terms(), {"x": 10**5000})
        self.assertEqual(len({y*x, x*y + 1, x**0, 1}), 2)
        self.assertRaises(TypeError, lambda: x + 0.5)
        self.assertRaises(InputError, lambda: x + analyze(WEYL)("x"))
        self.assertRaises(InputError, lambda: x**-1)
        self.assertRaises(InputError, A.structure_constants)
        x, y = analyze(WEYL, field="GF(5)").generators
        self.assertEqual((x**5*y - y*x**5, (-x).terms()), (0, {"x": 4}))
        self.assertRaises(InputError, lambda: x/5)
        K = analyze("generators: K, K^{-1}")("K")
        self.assertEqual(K**-3 * K**5, K*K)

    def test_other_fields(self):
        A = analyze("generators: x, y\nrelations: yx = q xy, x^2, y^2", field="Q(q)")
        x, y = A.generators
        self.assertEqual((y*x + x*y).coordinates(), [0, 0, 0, "q + 1"])
        self.assertEqual(y*x/A("q"), x*y)
        A = analyze(S3, field="GF(9)")
        self.assertEqual((A.characteristic, A("-s").terms()), (3, {"s": 2}))

    def test_structure_constants(self):
        for A in analyze(S3), analyze("quiver: a: 1 -> 2, b: 2 -> 3"):
            table, generator = A.structure_constants(), random.Random(1)
            u, v = (sum(generator.randint(-5, 5)*word for word in A.basis) for _ in range(2))
            self.assertEqual(len(table), 6)
            self.assertEqual((u*v).coordinates(), [
                sum(p*q*table[j][i][k] for i, p in enumerate(u.coordinates())
                    for j, q in enumerate(v.coordinates())) for k in range(6)])
            self.assertEqual((u*v).matrix(), product(u.matrix(), v.matrix()))
            self.assertEqual((u*v).matrix("left"), product(v.matrix("left"), u.matrix("left")))

    def test_representations(self):
        characters = set()
        for representation in analyze(S3).representations():
            s, t = representation.matrices["s"], representation.matrices["t"]
            self.assertEqual(product(product(s, t), s), product(product(t, s), t))
            characters.add(tuple(sum(matrix[i][i] for i in range(representation.degree))
                                 for matrix in (product(s, s), s, product(s, t))))
        self.assertEqual(characters, {(1, 1, 1), (1, -1, 1), (2, 0, -1)})
        self.assertIsNone(analyze(example="quaternions").representations()[0].matrices)

    def test_an_incomplete_basis_proves_what_it_can(self):
        a, b = analyze("generators: a b\nrelations: aba - ba", max_degree=12).generators
        self.assertTrue(a*b*b*a == b*b*a)
        self.assertRaises(LimitError, lambda: a*b == b*a)
        self.assertEqual(str(a**40*b*a), "b*a")

    def test_errors_have_their_place(self):
        Path("bad.alg").write_text("generators: a\nrelations: a + z")
        for source in "bad.alg", Path("bad.alg"):
            with self.assertRaises(InputError) as caught:
                analyze(source)
            error = pickle.loads(pickle.dumps(caught.exception))
            self.assertEqual((error.file, error.line, error.column), ("bad.alg", 2, 16))
        self.assertRaisesRegex(InputError, "--max-degree", analyze, S3, max_degre=3)
        self.assertRaisesRegex(InputError, "NUL", analyze, S3, field="Q\0(i)")
        self.assertRaisesRegex(InputError, "none.alg", analyze, "none.alg")
        self.assertRaisesRegex(InputError, "no input", analyze)

    def test_warnings(self):
        with self.assertWarnsRegex(InputWarning, "2:12: ") as caught:
            analyze("generators: x y\nrelations: [x^2, y^2]", max_degree=6)
        self.assertEqual(caught.filename, __file__)
        with self.assertWarns(LimitWarning):
            A = analyze(BRAID, time_limit=0.05)
        self.assertTrue(A.partial and A.json["stopped"]["limit"] == "time")


class Families(unittest.TestCase):
    def test_sweep(self):
        result = sweep(**CONJECTURE, ranges={"n": range(1, 4)})
        self.assertIs(result.holds, False)
        self.assertEqual([case["verdict"] for case in result.cases], ["fails", "holds", "holds"])
        lines = program("analyze", "--op", "jordan-0", "--system", "A(1,n)", "--for", "n=2..6",
                        "--format", "json").splitlines()
        self.assertEqual(sweep(op="jordan-0", system="A(1,n)", ranges="n=2..6").cases,
                         list(map(json.loads, lines)))

    def test_shards_merge(self):
        for shard in 1, 2:
            sweep(**CONJECTURE, ranges="n=2..4", shard=f"{shard}/2", out=Path(f"{shard}.jsonl"))
        merged = sweep(merge=["1.jsonl", "2.jsonl"])
        self.assertEqual([case["dimension"] for case in merged.cases], ["10", "17", "26"])
        self.assertEqual(merged.report(), program("analyze", "--merge", "1.jsonl", "2.jsonl"))

    def test_theorem(self):
        theorem = prove(**CONJECTURE, ranges="n=1..")
        self.assertEqual((theorem.holds, theorem.all_exceptions), (False, True))
        self.assertEqual([case["parameters"] for case in theorem.exceptions], [{"n": 1}])
        program("verify", "-", stdin=prove(**CONJECTURE, ranges="n=2..").certificate())


class Behaviour(unittest.TestCase):
    def assert_interrupted(self, work):
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
        self.assertRaises(KeyboardInterrupt, work)

    def test_ctrl_c(self):
        """None of these would end within the test's time."""
        self.assert_interrupted(lambda: analyze(SKLYANIN, time_limit="1d"))
        self.assert_interrupted(lambda: sweep(SKLYANIN, time_limit="1d", ranges="n=1..1000"))
        A = analyze(WEYL)
        self.assert_interrupted(lambda: A("y^3000*x^3000"))
        self.assertEqual(A("yx - xy"), 1)

    def test_multiprocessing_after_threads(self):
        """The library's threads belong to the one that calls it, and that one forks here."""
        def fork():
            self.assertEqual(sklyanin_dimension(11), comb(13, 2))
            with multiprocessing.get_context("fork").Pool(2) as pool:
                return pool.map_async(sklyanin_dimension, [10, 11]).get(300)

        with ThreadPoolExecutor() as threads:
            self.assertEqual(threads.submit(fork).result(), [comb(12, 2), comb(13, 2)])

    def test_threads_share_an_algebra(self):
        x, y = analyze(WEYL).generators
        with ThreadPoolExecutor(4) as threads:
            self.assertTrue(all(threads.map(lambda n: y*x**n - x**n*y == n*x**(n - 1),
                                            range(1, 40))))

    def test_pickle(self):
        s, t = pickle.loads(pickle.dumps(analyze(S3).generators))
        self.assertTrue((s*t)**3 == 1 and s*t != 1)


unittest.main()
