"""The generic answer: splitting, inseparability, and what is said of other values."""

import json
import unittest

from programs import analyze, run


def algebra(generators, *relations):
    return f"generators: {generators}\nrelations:\n  " + "\n  ".join(relations) + "\n"


def over(field, text, *arguments, exit_code=0):
    return analyze("-", "--field", field, *arguments, stdin=text, exit_code=exit_code)


def places(report, key="special"):
    return sorted(str(entry["where"]).replace(" ", "") for entry in report[key])


def quaternions(a, b):
    return algebra("x, y", f"x^2 = {a}", f"y^2 = {b}", "yx = -xy")


def hecke(strands):
    names = [f"s{i}" for i in range(1, strands)]
    relations = [f"{s}^2 = (q - 1) {s} + q" for s in names]
    relations += [f"{s} {t} {s} = {t} {s} {t}" if i == j + 1 else f"{s} {t} = {t} {s}"
                  for i, s in enumerate(names) for j, t in enumerate(names[:i])]
    return algebra(", ".join(names), *relations)


class Splitting(unittest.TestCase):
    def test_hecke_algebras_split(self):
        for field in "Q(q)", "GF(2)(q)", "GF(3)(q)", "Q(i)(q)":
            report = over(field, hecke(4), "--expect", "2*F + M_2(F) + 2*M_3(F)")
            self.assertEqual(report["decomposition"],
                             f"2*{field} + M_2({field}) + 2*M_3({field})")
            over(field, hecke(4), "--expect", report["decomposition"])

    def test_a_division_algebra_is_not_called_split(self):
        """(t, -1) has the residue -1 at t = 0, though it splits at half of all points."""
        report = over("Q(t)", quaternions("t", -1), "--expect", "M_2(F)", exit_code=3)
        self.assertEqual((report["verdict"], report["components"]), ("undecided", None))
        self.assertEqual((report["over"], report["decomposition"]), ("Q(t)bar", "M_2(Q(t)bar)"))
        over("Q(t)", quaternions("t", -1), "--over", "C", "--expect", report["decomposition"])
        over("Q(t)", quaternions("t", -1), "--expect", "4*F", exit_code=1)
        over("Q(t)", quaternions("t^2", -1), "--expect", "M_2(F)")

    def test_a_field_is_not_called_split(self):
        for relation in "x^2 = t", "x^2 = 2", "x^2 = -1", "x^2 = 3t^2":
            self.assertIsNone(over("Q(t)", algebra("x", relation))["components"], relation)
        over("Q(i)(t)", algebra("x", "x^2 = -t^2"), "--expect", "2*F")


class Inseparability(unittest.TestCase):
    def test_a_purely_inseparable_field(self):
        for prime, power in (2, 2), (2, 4), (3, 3):
            field, text = f"GF({prime})(t)", algebra("x", f"x^{power} = t")
            report = over(field, text, "--expect", f"{power}*F", exit_code=1)
            self.assertEqual(report["radical"]["dimension"], 0)
            self.assertEqual(report["radical"]["dimension_over_closure"], power - 1)
            self.assertEqual(report["special"], [])
            over(field, text, "--over", "C", "--expect", "F", "--modulo-radical")
            over(field, text, "--over", "C", "--expect", "F", exit_code=1)

    def test_a_radical_within_a_larger_one(self):
        """(x^2 - t)^2 (x - 1) over GF(4)(t): its roots meet where t is 1."""
        report = over("GF(4)(t)", algebra("x", "(x^2 - t)^2 (x - 1)"), "--show", "radical")
        self.assertEqual(report["radical"]["dimension"], 2)
        self.assertEqual(report["radical"]["dimension_over_closure"], 3)
        self.assertEqual(places(report), ["t+1"])

    def test_a_degenerate_trace_form(self):
        """The regular trace of M_2 is 0 in characteristic 2."""
        report = over("GF(2)(t)", algebra("x, y", "x^2", "y^2", "xy + yx = t^2 + t + 1"))
        self.assertEqual((report["radical"]["dimension"], places(report)), (0, ["t^2+t+1"]))


class OtherValues(unittest.TestCase):
    def test_a_pole(self):
        report = over("Q(t)", algebra("x", "x^2 = x/(t^2 + 1)"))
        self.assertEqual(report["special"], [{"where": "t^2 + 1", "undefined": True}])
        report = over("all", algebra("x", "x^2 = 3x/5"))
        self.assertEqual([(each["where"], each.get("undefined")) for each in report["special"]],
                         [(3, None), (5, True)])

    def test_values_over_a_number_field(self):
        report = over("Q(i)(t)", algebra("x", "x^2 = (t - i)(t^2 - 3) x"))
        self.assertEqual(places(report), ["t-i", "t^2-3"])

    def test_the_radicals_basis(self):
        report = over("Q(t)", algebra("x", "(x - t)^2 (x - 1)"), "--show", "radical")
        self.assertEqual(len(report["radical"]["basis"]), 1)
        reduced = over("Q(t)", algebra("x", "(x - t)^2 (x - 1)"), "--reduce",
                       report["radical"]["basis"][0] + " - (x - t)(x - 1)")
        self.assertEqual((reduced["reductions"][0]["result"], places(report)), ("0", ["t-1"]))

    def test_conditions(self):
        report = over("Q(a,b)", algebra("x", "x^2 + a x + b"))
        self.assertEqual(report["conditions"], ["a^2 - 4*b"])

    def test_a_truncated_basis(self):
        """The second relation follows from the first just if t^2 = 1."""
        text = algebra("x, y, z", "yx = t xy", "x^2 y = y x^2", "zxz = xzx")
        report = over("Q(t)", text, "--max-degree", 5)
        self.assertEqual(report["through_degree"], 5)
        self.assertLessEqual({"t-1", "t+1"}, set(places(report)))

    def test_numbers_past_the_limits(self):
        prime, other = 2 ** 127 - 1, 2 ** 107 - 1
        for number, reason in (prime, "too large"), (prime * other, "unfactored"):
            report = over("all", algebra("x", f"x^2 = {6 * number} x"), exit_code=3)
            self.assertEqual((places(report), report["all_special"]), (["2", "3"], False))
            self.assertEqual(report["unexamined"], [{"where": str(number), "reason": reason}])

    def test_an_undecided_value(self):
        """At t = 0 the basis is cut short, and inhomogeneous counts prove nothing."""
        text = algebra("x, y", "t (x - 1)", "t (y - 1)", "x^2 = y^3 = (xy)^7 = 1")
        report = over("Q(t)", text, "--max-degree", 14, exit_code=3)
        self.assertEqual(report["unexamined"], [{"where": "t", "reason": "undecided"}])
        report = over("Q(t)", text, "--stop-after", "basis")
        self.assertEqual((report["special"], places(report, "unexamined")), (None, ["t"]))

    def test_no_certificate_is_written(self):
        for field in "Q(t)", "Q(i)", "GF(4)":
            done = run("analyze", "-", "--field", field, "--certificate", "/dev/null",
                       stdin=algebra("x", "x^2"))
            self.assertEqual(done.returncode, 2)
            self.assertIn("for Q and GF(p) only", done.stderr)

    def test_large_values_have_no_layers_but_the_same_radical(self):
        """Over GF(11), where 3 has order 5, the radical is found through its layers."""
        entry = next(each for each in over("Q(q)", hecke(5))["special"] if "q^4" in each["where"])
        modular = over("GF(11)", hecke(5), "--set", "q=3")["radical"]
        self.assertEqual(entry["radical"], {"dimension": modular["dimension"], "layers": None})

    def test_every_format_lists_them(self):
        arguments = ["--op", "lie(q=t)", "--system", "A(1,1)", "--field", "Q(t)", "--show", "all"]
        for form in "text", "latex", "html":
            done = run("analyze", *arguments, "--format", form)
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertIn("no others", done.stdout)
            self.assertIn("infinite", done.stdout)

    def test_a_sweep_lists_them(self):
        text = algebra("x", "x^2 = n x")
        arguments = ["-", "--field", "all", "--for", "n=1,15"]
        lines = run("analyze", *arguments, "--format", "json", stdin=text).stdout.splitlines()
        self.assertEqual([places(json.loads(line)) for line in lines], [[], ["3", "5"]])
        self.assertIn("3; 5", run("analyze", *arguments, stdin=text).stdout)


if __name__ == "__main__":
    unittest.main()
