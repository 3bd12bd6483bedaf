"""--format latex, through pdflatex."""

import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from programs import DATA, run

ALGEBRAS = DATA / "reference" / "algebras"
PAPER = r"""\documentclass{amsart}\usepackage{amssymb}
\begin{document}\section{Results}
PASTED
\typeout{The paper goes on.}\end{document}
"""
REPORTS = [
    ["--op", "jordan", "--system", "M(2)", "--show", "all"],
    ["--op", "tetrad", "--system", "M(2)", "--expect", "F + 6*M_2(F)", "--show", "representations"],
    ["--op", "anti-jordan-half", "--system", "A(1,2)"],
    [ALGEBRAS / "q16.ms", "--over", "C", "--show", "representations"],
    [ALGEBRAS / "c7-by-c9.ms"],
    [ALGEBRAS / "s4-gf2.ms", "--show", "quiver"],
    ["--op", "trilinear", "--system", "A(1,n)", "--for", "n=1..3"],
    ["--op", "jordan-inf", "--system", "A(1,n)", "--for", "n=1..4"],
    ["--op", "jordan-0,fourth-2", "--system", "A(p,q)", "--for", "p=1..2,q=p..3", "--expect", "F ⊕ M_<p+q>(F)"],
]


def latex(*arguments):
    done = run("analyze", *arguments, "--format", "latex")
    assert done.returncode in (0, 1), done.stderr
    return done.stdout


class Latex(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def compile(self, source):
        """Returns the log."""
        (self.folder / "paper.tex").write_text(source, encoding="ascii")
        done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper"],
                              cwd=self.folder, capture_output=True, timeout=600, check=False)
        log = (self.folder / "paper.log").read_text(encoding="latin-1")
        self.assertEqual(done.returncode, 0, log[-1500:])
        self.assertNotIn("Missing character", log)
        return log

    def test_reports_paste_into_a_paper(self):
        log = self.compile(PAPER.replace("PASTED", "".join(latex(*report) for report in REPORTS)))
        self.assertIn("The paper goes on.", log)
        self.assertEqual([points for points in re.findall(r"Overfull \\.box \((\d+)", log) if int(points) > 30], [])

    def test_a_large_table_is_cut_short_and_compiles_alone(self):
        source = latex("--op", "jordan-inf", "--system", "A(1,3)", "--show", "table")
        self.assertRegex(source, r"Cut short: these are the first \d+ of \d+")
        self.assertIn("Output written", self.compile(source))

    def test_names_stay_text(self):
        path = self.folder / "\\typeout{INJECTED} $#%&_^~é代.alg"
        path.write_text("generators: α, x_1, e_{-1}, é, y', long_name\n"
                        "relations: α^2 - 2, x_1 - α, e_{-1} - α, é - 1, y'^2, long_name, y' α\n")
        for more in (["--show", "all"], ["--for", "t=1..2"]):
            self.assertNotRegex(self.compile(latex(path, *more)), r"(?m)^INJECTED")


if __name__ == "__main__":
    unittest.main()
