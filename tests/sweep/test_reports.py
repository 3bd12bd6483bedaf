"""What the report on a sweep says in every format: reductions, warnings and labels."""

import json
import re
import tempfile
import unittest
from pathlib import Path

from programs import run

DOCUMENTS = ("text", "latex", "html")
QUADRATIC = "generators: x\nrelations: x^2 - t\n"


def words(done):
    """The output without markup, spaces and signs of multiplication."""
    return re.sub(r"<[^>]*>|&nbsp;|\\[a-zA-Z]+|[\s\\{}$^*,·\u2060-\u2064]", "", done.stdout)


def in_each_format(*arguments, stdin=QUADRATIC):
    return {form: run("analyze", *arguments, "--format", form, stdin=stdin)
            for form in (*DOCUMENTS, "json")}


class Sections(unittest.TestCase):
    def test_reductions(self):
        done = in_each_format("-", "--for", "t=2..3", "--reduce", "x^5", "--reduce", "x^4")
        for form in DOCUMENTS:
            for line in ("t=2:x5=4x", "t=2:x4=4", "t=3:x5=9x", "t=3:x4=9"):
                self.assertIn(line, words(done[form]), form)
        results = [[reduction["result"] for reduction in json.loads(line)["reductions"]]
                   for line in done["json"].stdout.splitlines()]
        self.assertEqual(results, [["4*x", "4"], ["9*x", "9"]])

    def test_a_reduction_by_an_incomplete_basis_is_no_normal_form(self):
        done = run("analyze", "-", "--for", "t=0..1", "--max-degree", 4, "--reduce", "a^9",
                   stdin="generators: a, b\nrelations: t(aba - bab) + (1 - t) aab\n")
        self.assertIn("t=0: a^9 = a^9\n", done.stdout)
        self.assertIn("t=1: a^9 = a^9; a complete basis may reduce it further", done.stdout)

    def test_the_conclusion_is_said_once(self):
        done = in_each_format("-", "--for", "t=1..2", "--expect", "F + F")
        for form in DOCUMENTS:
            self.assertEqual(words(done[form]).count("holdsin1of2cases"), 1, form)

    def test_the_input_is_shown_as_it_was_understood(self):
        done = in_each_format("-", "--for", "t=0..2", stdin="generators: x\nrelations: t x^2 = -3t")
        for form in DOCUMENTS:
            self.assertIn("relationsfort=1:", words(done[form]), form)
            self.assertIn("x2+3=0", words(done[form]), form)


class Stored(unittest.TestCase):
    """Sweeps that go through a file."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.out = Path(folder.name) / "out.jsonl"

    def replay(self, arguments, changes):
        """Runs the sweep and edits its stored cases, and then resumes it and merges it."""
        command = ["-", *arguments, "--out", self.out, "--threads", 1]
        run("analyze", *command, stdin=QUADRATIC)
        header, *lines = map(json.loads, self.out.read_text().splitlines())
        edited = [{**line, **change} for line, change in zip(lines, changes, strict=True)]
        self.out.write_text("".join(json.dumps(line) + "\n" for line in [header, *edited]))
        return in_each_format(*command), in_each_format("--merge", self.out)

    def test_the_format_changes_neither_the_work_nor_the_exit_code(self):
        command = ["-", "--for", "t=0..2", "--expect", "F + F", "--threads", 1]
        printed = run("analyze", *command, "--format", "json", stdin=QUADRATIC).stdout
        for form in (*DOCUMENTS, "json"):
            out = self.out.with_suffix(f".{form}")
            done = run("analyze", *command, "--format", form, "--out", out, stdin=QUADRATIC)
            merged = run("analyze", "--merge", out, "--format", "json")
            self.assertEqual((done.returncode, merged.stdout), (1, printed), form)

    def test_each_warning_is_given_once(self):
        changes = [{"warnings": ["first <b>"]}, {"warnings": ["first <b>", 7, "second %s"]},
                   {"warnings": None}]
        for done in self.replay(["--for", "t=1..3"], changes):
            for form, process in done.items():
                self.assertEqual((process.returncode, process.stderr),
                                 (0, "warning: first <b>\nwarning: second %s\n"), form)
            for form in DOCUMENTS:
                head, rest = words(done[form]).split("Cases", 1)
                self.assertEqual((head.count("Warning:"), rest.count("Warning:")), (2, 0), form)
            self.assertNotIn("<b>", done["html"].stdout)

    def test_unchecked_cases_are_labelled(self):
        changes = [{"probable": t in (2, 3)} for t in range(1, 6)]
        for done in self.replay(["--for", "t=1..5", "--probable", "--reduce", "x^2"], changes):
            for form in DOCUMENTS:
                for label in ("Notproved", "restson2uncheckedcases", "t=2(unchecked):x2=2",
                              "t=4:x2=4", "from5cases4spare2unchecked)"):
                    self.assertIn(label, words(done[form]), form)
                self.assertEqual(words(done[form]).count("done(unchecked)"), 2, form)
            self.assertEqual(words(done["html"]).count("(2)t="), 2)
            guesses = json.loads(done["json"].stdout.splitlines()[-1])["guesses"]
            self.assertEqual({guess["probable"] for guess in guesses}, {True})

    def test_an_unchecked_exception_is_labelled(self):
        changes = [{"probable": False}, {"probable": True}]
        for done in self.replay(["--for", "t=1..2", "--probable", "--expect", "F + F"], changes):
            self.assertRegex(done["text"].stdout, r"Exceptions:\s+t=2 \(unchecked\): ")

    def test_an_unchecked_series_is_not_called_proved(self):
        for status in ("proved", "probable"):
            hilbert = {"series": {"status": status, "text": "1/(1 - x)"},
                       "growth": {"gk_dimension": 1}}
            changes = 3 * [{"probable": True, "finite": False, "hilbert": hilbert}]
            for done in self.replay(["--for", "t=1..3", "--probable"], changes):
                self.assertEqual(words(done["html"]).count("(probable)"), 3)
                self.assertRegex(done["text"].stdout, r"GK dimension +1 for .*3 unchecked")

    def test_what_is_checked_has_no_label(self):
        done = in_each_format("-", "--for", "t=1..5", "--probable", "--field", "GF(7)")
        for form in DOCUMENTS:
            self.assertIn("Finishedall5cases", words(done[form]))
            self.assertNotRegex(words(done[form]), "unchecked|Notproved")


if __name__ == "__main__":
    unittest.main()
