"""Runs the built programs for the tests that are written in Python."""

import json
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "data"
BUILD = Path(os.environ.get("ENVELOPE_BUILD", ROOT / "build"))


def program(name):
    return str(BUILD / "bin" / f"envelope-{name}")


def run(name, *arguments, stdin="", **options):
    """Runs envelope-NAME and returns the finished process, with its output as text."""
    return subprocess.run([program(name), *map(str, arguments)], input=stdin, encoding="utf-8",
                          capture_output=True, timeout=600, check=False, **options)


def analyze(*arguments, stdin="", exit_code=0):
    """Runs envelope-analyze on one case and returns its JSON report."""
    done = run("analyze", *arguments, "--format", "json", stdin=stdin)
    assert done.returncode == exit_code, f"{arguments}: exit {done.returncode}\n{done.stderr}"
    return json.loads(done.stdout)


def reference(name):
    """The lines of data/reference/NAME.jsonl."""
    lines = (DATA / "reference" / f"{name}.jsonl").read_text().splitlines()
    return [json.loads(line) for line in lines]
