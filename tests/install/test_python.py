"""Installs the Python module into a fresh virtual environment, and uses it outside the checkout."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from installed import shell
from programs import BUILD, ROOT

RUN_NOTEBOOK = """
import sys, nbclient, nbformat
notebook = nbformat.read(sys.argv[1], 4)
nbclient.execute(notebook)
nbformat.write(notebook, sys.stdout)
"""


def python_with(module):
    """Debian's packages are for Debian's Python, which need not be the first on the PATH."""
    for python in sys.executable, "/usr/bin/python3":
        if subprocess.run([python, "-c", f"import {module}"], capture_output=True).returncode == 0:
            return python
    raise AssertionError(f"no Python has {module}")


class Installed(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        cls.environment = {name: value for name, value in os.environ.items()
                           if name != "PYTHONPATH"}
        cls.python = cls.folder / "venv/bin/python"
        cls.run_outside(sys.executable, "-m", "venv", "--without-pip", "venv")
        cls.run_outside(python_with("pip"), "-m", "pip", "--python", cls.python, "install",
                        "--no-index", "--config-settings", f"library={BUILD / 'libenvelope.so'}",
                        ROOT / "tools/python")

    @classmethod
    def run_outside(cls, *command, **variables):
        return shell(*command, cwd=cls.folder, env={**cls.environment, **variables})

    def test_module(self):
        self.run_outside(self.python, "-B", Path(__file__).with_name("python_module.py"),
                         PATH=f"{BUILD / 'bin'}:{os.environ['PATH']}")

    def test_manual(self):
        self.run_outside(self.python, "-m", "doctest", "-o", "ELLIPSIS", ROOT / "docs/python.md")

    def test_notebook(self):
        [marker] = self.folder.glob("venv/lib/*/site-packages/envelope_algebra/py.typed")
        notebook = json.loads(self.run_outside(
            python_with("nbclient, ipykernel"), "-c", RUN_NOTEBOOK,
            ROOT / "tools/python/examples/tour.ipynb", PYTHONPATH=str(marker.parents[1]),
            HOME=str(self.folder)))
        algebra, elements, matrix, sweep, theorem = (
            cell["outputs"][-1] for cell in notebook["cells"] if cell["cell_type"] == "code")
        for output in algebra, sweep:
            self.assertRegex("".join(output["data"]["text/html"]), r"(?s)^<iframe .*</html>")
        self.assertIn("True", "".join(elements["data"]["text/plain"]))
        self.assertIn("Fraction(1, 1)", "".join(matrix["data"]["text/plain"]))
        self.assertIn("For every n ≥ 2", "".join(theorem["text"]))


unittest.main()
