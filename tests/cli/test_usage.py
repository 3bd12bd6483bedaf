"""The command line: its spellings, its errors, and output that cannot be written."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from programs import ROOT, analyze, program, run

SMALL = ("--op", "jordan-0", "--system", "A(1,2)")


class Usage(unittest.TestCase):
    def refused(self, message, *arguments, stdin=""):
        with self.subTest(arguments=arguments):
            done = run("analyze", *arguments, stdin=stdin)
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertIn(message, done.stderr)

    def test_a_value_may_follow_an_equals_sign(self):
        self.assertEqual(analyze("--op=jordan-0", "--system=A(1,2)", "--reduce=-a*c*a"),
                         analyze(*SMALL, "--reduce", "-a*c*a"))

    def test_misspellings_get_a_suggestion(self):
        self.refused("did you mean '--system'?", "--sytsem", "M(2)")
        self.refused("did you mean '--time-limit'?", *SMALL, "--time", "5")
        self.refused("--show:1:7: ", *SMALL, "--show", "basis,tabel")
        self.refused("did you mean 'table'?", *SMALL, "--show", "basis,tabel")
        self.refused("did you mean 'json'?", *SMALL, "--format", "jsn")

    def test_bad_values(self):
        for flag, value in [("--max-degree", "-1"), ("--max-degree", "2.5"), ("--threads", "0"),
                            ("--terms", "many"), ("--time-limit", "nan"), ("--time-limit", "0"),
                            ("--time-limit", "5 parsecs"), ("--memory-limit", "500"),
                            ("--over", "Z"), ("--stop-after", "lunch"), ("--expect", "")]:
            self.refused(f"{flag}:1:", *SMALL, flag, value)
        self.refused("a value is missing", *SMALL, "--expect")
        self.refused("a value is missing", "--op", "--system", "M(2)")
        self.refused("takes no value", *SMALL, "--probable=yes")
        self.refused("given twice", *SMALL, "--expect", "F", "--expect", "H")

    def test_bad_combinations(self):
        self.refused("no input")
        self.refused("needs an --op", "--system", "M(2)")
        self.refused("needs a --system", "--op", "lie")
        self.refused("in quotes", *SMALL, "--expect", "F", "+", "M_3")
        self.refused("does not contain GF(5)", *SMALL, "--field", "GF(5)", "--over", "R")
        self.refused("cannot test", *SMALL, "--export", "gap", "--expect", "F")
        self.refused("missing.alg: cannot read", "missing.alg")

    def test_every_question_is_read_before_the_work_starts(self):
        endless = ("-", "--max-degree", 1000000)
        for flag, value, place in [("--expect", "F + M_3(G)", "1:9"), ("--reduce", "a*z", "1:3"),
                                   ("--expect-series", "1/(1-", "1:"), ("--expect-dimension", "n", "1:1")]:
            self.refused(f"{flag}:{place}", *endless, flag, value, stdin="a,b\n0\nb*a*b - a*b*a")

    def scratch_file(self, name):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        return Path(folder.name) / name

    def test_a_certificate_replaces_no_other_file(self):
        path = self.scratch_file("mine.alg")
        for content in (b"generators: x\nrelations: x^2\n", b"envelope certificate notes", b"\0\1"):
            path.write_bytes(content)
            self.refused("mine.alg:1:1: this is not a certificate", path, "--certificate", path)
            self.assertEqual(path.read_bytes(), content)
        for content in (b"", b"envelope certificate 1\n", b"\xef\xbb\xbf\r\nenvelope certificate 1\r\n"):
            path.write_bytes(content)
            analyze(*SMALL, "--certificate", path)
            self.assertIn("\nfield Q\n", path.read_text(encoding="utf-8"))
        analyze(*SMALL, "--certificate", os.devnull)

    def test_modulo_radical_needs_a_decomposition(self):
        path = self.scratch_file("out.jsonl")
        for more in ([], ["--expect-dimension", 10], ["--out", path]):
            self.refused("--modulo-radical needs an --expect", *SMALL, "--modulo-radical", *more)
        path.write_text('{"envelope_sweep": 1, "question": {"op": "jordan-0", "system": "A(1,2)", '
                        '"modulo-radical": ""}, "cases": 1}\n')
        self.assertEqual(analyze(*SMALL, "--modulo-radical", "--out", path)["dimension"], "10")
        self.assertEqual(analyze("--merge", path, "--modulo-radical")["dimension"], "10")

    def test_the_manual_has_every_flag_of_the_help(self):
        done = run("analyze", "--help")
        self.assertEqual(done.returncode, 0)
        flags = re.findall(r"^  (--[a-z-]+)", done.stdout, re.MULTILINE)
        self.assertIn("--checkpoint", flags)
        manual = (ROOT / "docs/command-line.md").read_text(encoding="utf-8")
        self.assertEqual([flag for flag in flags if f"`{flag}" not in manual], [])
        self.assertRegex(run("analyze", "--version").stdout, r"^envelope-analyze \d+\.\d+\.\d+\n$")

    def write_to(self, output, message):
        done = subprocess.run([program("analyze"), *SMALL], stdout=output, stderr=subprocess.PIPE,
                              text=True, check=False)
        self.assertEqual(done.returncode, 2)
        self.assertIn(message, done.stderr)

    def test_a_full_disk_is_an_error(self):
        with open("/dev/full", "w", encoding="utf-8") as full:
            self.write_to(full, "No space left")

    def test_a_closed_pipe_is_an_error(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.write_to(writer, "Broken pipe")
        os.close(writer)


if __name__ == "__main__":
    unittest.main()
