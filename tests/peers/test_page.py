"""--format html, as Chromium shows it."""

import tempfile
import unittest
from pathlib import Path

from browser import Browser
from programs import DATA, run

SWEEP = ["--op", "jordan-0,fourth-2", "--system", "A(1,n)", "--for", "n=1..5"]
CYCLIC = ["--op", "cyclic-sum", "--system", "A(1,2)", "--show", "all"]
BOX = "e.getBoundingClientRect().toJSON()"


def page(*arguments, stdin=""):
    done = run("analyze", *arguments, "--format", "html", stdin=stdin)
    assert done.stdout.startswith("<!DOCTYPE html>"), done.stderr
    return done.stdout


class Page(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def open(self, *arguments, stdin="", **view):
        """Every page loads nothing else, logs no complaint, and fits its window."""
        browser = self.browser
        browser.open(page(*arguments, stdin=stdin), **view)
        self.assertTrue(browser.each("html", "e.scrollWidth <= e.clientWidth")[0])
        self.assertEqual(len(browser.seen("Network.requestWillBeSent")), 1)
        self.assertEqual(browser.seen("Log.entryAdded"), [])
        return browser

    def test_blocks_are_to_scale(self):
        boxes = self.open(*CYCLIC).each(".blocks svg", BOX)
        areas = [box["width"] * box["height"] for box in boxes]
        self.assertEqual([round(area / areas[0]) for area in areas], [1, 9, 16])

    def test_mathematics_is_typeset(self):
        browser = self.open("--op", "lie-inf", "--system", "A(1,2)")
        above, below = browser.each("mfrac > *", BOX)[:2]
        self.assertLessEqual(above["bottom"], below["top"])
        self.assertNotIn("^", "".join(browser.each("math", "e.textContent")))

    def test_the_quiver_has_its_arrows(self):
        browser = self.open(DATA / "reference/algebras/s4-gf2.ms", "--show", "quiver")
        self.assertEqual(len(browser.each(".quiver circle", "1")), 2)
        self.assertEqual(len(browser.each(".quiver polygon", "1")), 4)  # D(2B): two loops, and a 2-cycle

    def test_a_guess_passes_through_the_dimensions(self):
        for arguments, stdin in [(["--op", "cyclic-sum", "--system", "A(1,n)", "--for", "n=1..5"], ""),
                                 (["-", "--max-degree", "14"], "generators: a, b\nrelations: aba - bab")]:
            browser = self.open(*arguments, stdin=stdin)
            dots = browser.each("main > figure circle", "e.getAttribute('cx') + ',' + e.getAttribute('cy')")
            line = browser.each("main > figure polyline.guess", "e.getAttribute('points')")[0].split()
            self.assertGreater(len(dots), 3)
            self.assertEqual(dots, line[:len(dots)])

    def test_a_cell_opens_and_closes(self):
        browser = self.open(*SWEEP, "--expect", "F + M_<n+1>(F)", width=380)
        colours = browser.each("summary", "getComputedStyle(e).backgroundColor")
        self.assertEqual([colours.count(colour) for colour in colours], [1] + 9 * [9])
        cell = browser.each("summary", f"(e == document.querySelector('summary') && e.scrollIntoView(), {BOX})")[0]
        browser.click(cell["x"] + 5, cell["y"] + 5)
        (text,), (box,) = browser.each("[open] .panel", "e.innerText"), browser.each("[open] .panel", BOX)
        self.assertRegex(text, r"fails: .*radical")
        self.assertTrue(0 <= box["left"] < box["right"] <= 380 and 0 <= box["top"] < box["bottom"] <= 800)
        browser.click(5, 5)
        self.assertEqual(browser.each("[open]", "1"), [])

    def test_dark_and_light_on_a_phone(self):
        for scheme in ("light", "dark"):
            browser = self.open(*CYCLIC, width=360, scheme=scheme)
            paper, ink = (sum(browser.each("body", f"getComputedStyle(e).{key}.match(/\\d+/g).map(Number)")[0])
                          for key in ("backgroundColor", "color"))
            self.assertGreater(paper - ink if scheme == "light" else ink - paper, 500)

    def test_a_large_table_is_cut_short(self):
        browser = self.open("--op", "jordan-inf", "--system", "A(1,3)", "--show", "table")
        self.assertRegex(browser.each("main", "e.innerText")[0], r"Cut short: these are the first \d+ of \d+")

    def test_a_large_page_has_contents_and_folds(self):
        self.assertEqual(self.open(*CYCLIC[:4]).each("nav, .fold", "1"), [])
        browser = self.open(*CYCLIC)
        self.assertEqual(browser.each("nav a", "e.innerText"), browser.each("h2", "e.innerText"))
        self.assertEqual(set(browser.each(".fold", "e.open")), {False})
        browser.each("nav a", "e.innerText == 'Multiplication table' && e.click()")
        self.assertEqual(browser.each(".fold[open] h2", "e.innerText"), ["Multiplication table"])

    def test_continuation_lines_hang(self):
        browser = self.open("-", stdin="generators: x, y\nrelations: (x + 2y)^4, x, y", width=400)
        pieces = browser.each(".lines li:first-child math", BOX)
        later = [box["left"] for box in pieces if box["top"] >= pieces[0]["bottom"]]
        self.assertGreater(min(later), pieces[0]["left"] + 10)

    def test_names_stay_text(self):
        name = "<img src=x>&amp;'\"<b>.alg"
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / name
            path.write_text("generators: x\nrelations: x^2 - 2\n")
            for more in ([], ["--for", "t=1..2"]):
                browser = self.open(path, *more)
                self.assertIn(name, browser.each("h1", "e.innerText")[0])
                self.assertEqual(browser.each("img, b", "1"), [])


if __name__ == "__main__":
    unittest.main()
