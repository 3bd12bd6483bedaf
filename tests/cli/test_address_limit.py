"""Under `ulimit -v` a run finishes, or stops with a report."""

import json
import resource
import unittest

from programs import BUILD, DATA, run

SANITIZED = "ENVELOPE_SANITIZE:BOOL=ON" in (BUILD / "CMakeCache.txt").read_text()
S7 = """generators: s_1, ..., s_6
relations:
  s_i^2 = 1
  (s_i s_{i+1})^3 = 1
  (s_i s_j)^2 = 1 for j > i + 1
"""


def within(megabytes, *arguments, stdin=""):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))
        resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
    done = run("analyze", *arguments, "--format", "json", stdin=stdin, preexec_fn=limit)
    return done.returncode, json.loads(done.stdout)


@unittest.skipIf(SANITIZED, "ASan maps terabytes")
class AddressLimit(unittest.TestCase):
    def test_products_do_without_the_buffers_of_openblas(self):
        for megabytes in 200, 400:
            code, report = within(megabytes, "-", stdin=S7)
            self.assertEqual((code, report["dimension"], len(report["components"])), (0, "5040", 15))

    def test_numerical_representations_do_without_them_too(self):
        code, report = within(200, DATA / "reference/algebras/quaternions-minus1-3.ms", "--over", "R",
                              "--show", "representations")
        self.assertEqual((code, report["dimension"]), (0, "4"))

    def test_a_growing_basis_stops(self):
        for megabytes in 150, 300:
            code, report = within(megabytes, DATA / "reference/benchmarks/braid3.ms")
            self.assertEqual((code, report["stopped"]["limit"]), (3, "memory"))


unittest.main()
