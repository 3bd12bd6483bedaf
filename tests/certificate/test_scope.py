"""A verdict says which algebra it is about, in text that a reader can see."""

import subprocess
import unicodedata
import unittest

from programs import program

ENVELOPE = "A is the universal envelope"


def verify(generators, rest, given=None):
    """Of M(1) under ab + ba, with any further generators and one further relation."""
    first = 2 if given else 1
    lines = ["envelope certificate 1", "field Q", f"generators {generators}",
             "weights" + " 1" * len(generators.split(" ")), "relations",
             *([f"(1) {given}"] if given else []), "system M(1)", "matrix a [[1]]",
             "operation a*b + b*a", f"({first}) a*a - a", "lemmas", "basis",
             f"({first + 1}) {given or 'a*a - a'} = (1)", rest, "end", ""]
    done = subprocess.run([program("verify"), "-"], capture_output=True, check=False,
                          input="\n".join(lines).encode("utf-8", "surrogateescape"))
    return done.returncode, (done.stdout + done.stderr).decode()


class Scope(unittest.TestCase):
    def test_the_system_alone_gives_the_envelope(self):
        code, text = verify("a", "finite 2 [1, 1]")
        self.assertEqual((code, ENVELOPE in text, "Beyond" in text), (0, True, False))

    def test_further_generators_are_named(self):
        code, text = verify("a z", "series [1, 1] [1, -1, -1]")
        self.assertEqual((code, ENVELOPE in text), (0, False))
        self.assertIn("Beyond the system it has the generator z.", text)
        self.assertIn("the generators y, z.", verify("y a z", "complete")[1])

    def test_further_relations_are_named(self):
        code, text = verify("a", "finite 1 [1]", given="a - 1")
        self.assertEqual((code, ENVELOPE in text), (0, False))
        self.assertIn("Beyond the system it has the relation\n  (1) a - 1 = 0", text)

    def test_invisible_names_are_refused(self):
        blank = [chr(c) for c in range(0x80, 0x20000)
                 if unicodedata.category(chr(c)) in ("Cc", "Cf", "Zs", "Zl", "Zp")]
        names = blank + ["\u3164", "\u2800", "z\u200b", "z\ufe0f", "\u0301", "z\U000e0041",
                         "\udcff", "z\udcc3", "\udcc1\udcba", "\udced\udca0\udc80"]
        for name in names:
            code, text = verify(f"a {name}", "complete")
            self.assertEqual((code, "not visible text" in text), (2, True), ascii(name))

    def test_lookalikes_are_spelt_out(self):
        for name, points in [("\u0430", "U+0430"), ("x\u0304", "U+0304"), ("a†", "U+2020")]:
            code, text = verify(f"a {name}", "complete")
            self.assertEqual((code, f"{name} has {points}." in text), (0, True))

    def test_a_carriage_return_only_ends_a_line(self):
        self.assertEqual(verify("a", "finite 2 [1, 1] \r")[0], 0)
        self.assertEqual(verify("a", "finite 2\r[1, 1]")[0], 2)


if __name__ == "__main__":
    unittest.main()
