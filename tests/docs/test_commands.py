"""Runs every command in the console blocks of README.md and docs/.

A block holds lines `$ command`, each followed by lines that occur in its output, in that order.
A command goes on after a backslash and through a here-document, and ends in `# exit N` if it
should fail. `...` stands for anything. The commands of a page share one scratch folder.
"""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from programs import BUILD, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
COMMAND = re.compile(r"""(?:.*\\\n)*
                         (?: .*<<\ *['"]?(\w+)['"]?.*\n (?:.*\n)*? \1\n | .*\n )""", re.VERBOSE)


def commands(page):
    """Pairs of a command and the lines shown after it."""
    for block in re.findall(r"^```console\n(.*?)^```$", page.read_text(), re.M | re.S):
        before, *parts = re.split(r"^\$ ", block, flags=re.M)
        assert not before, f"{page.name}: a console block must begin with a command"
        for part in parts:
            command = COMMAND.match(part)[0]
            yield command, part[len(command):].splitlines()


def first_missing(shown, output):
    lines = iter(line.strip() for line in output.splitlines())
    for line in filter(lambda text: text not in ("", "..."), map(str.strip, shown)):
        pattern = ".*".join(re.escape(piece.strip()) for piece in line.split("..."))
        if not any(re.fullmatch(pattern, candidate) for candidate in lines):
            return line
    return None


class Manual(unittest.TestCase):
    def check(self, command, shown, folder):
        path = f"{BUILD / 'bin'}:{os.environ['PATH']}"
        done = subprocess.run(["bash", "-c", command], cwd=folder, env={**os.environ, "PATH": path},
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, encoding="utf-8", timeout=600, check=False)
        expected = re.search(r"# exit (\d+)$", command, re.M)
        self.assertEqual(done.returncode, int(expected[1]) if expected else 0, done.stdout)
        self.assertIsNone(first_missing(shown, done.stdout), f"missing from:\n{done.stdout[:6000]}")

    def test_commands(self):
        self.assertTrue(list(commands(PAGES[0])))
        for page in PAGES:
            with tempfile.TemporaryDirectory() as folder:
                for name in "data", "tools":
                    (Path(folder) / name).symlink_to(ROOT / name)
                for command, shown in commands(page):
                    with self.subTest(page=page.name, command=command):
                        self.check(command, shown, folder)

    def test_links(self):
        for page in PAGES:
            prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(), flags=re.S)
            for target in re.findall(r"\]\((?!https?:)([^)#]+)[^)]*\)", prose):
                with self.subTest(page=page.name, link=target):
                    self.assertTrue((page.parent / target).exists())

    def test_lines_must_be_whole_and_in_order(self):
        self.assertIsNone(first_missing(["one", "...", "th...e"], "one\ntwo\nthree\n"))
        self.assertEqual(first_missing(["two", "one"], "one\ntwo\n"), "one")
        self.assertEqual(first_missing(["dimension 1"], "dimension 10\n"), "dimension 1")


unittest.main()
