"""docs/benchmark.md: a head, and one section for each group, which ends in its provenance."""

import os
import re
import subprocess
import textwrap
from pathlib import Path

from .bench import LONG_REPEATS, SHORT_REPEATS, SHORT_SECONDS, VERY_LONG_SECONDS

PAGE = Path(__file__).resolve().parents[2] / "docs" / "benchmark.md"
PACKAGES = {"FLINT": "libflint-dev", "OpenBLAS": "libopenblas-dev", "Singular": "singular-ui",
            "Macaulay2": "macaulay2", "GAP": "gap-core"}


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    gigabytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2 ** 30
    return (f"{model[1] if model else os.uname().machine}, {len(os.sched_getaffinity(0))} cores, "
            f"{gigabytes:.0f} GB")


def version(package: str) -> str:
    query = f"dpkg-query -W -f '${{source:Upstream-Version}}' {package}"
    return re.sub(r"\+.*", "", subprocess.getoutput(f"{query} 2>/dev/null"))


def head() -> str:
    software = ", ".join(f"{name} {version(package)}" for name, package in PACKAGES.items())
    source = ("Each table is the output of the command under it, and `--record` writes it into "
              f"this page. The software is {software}.")
    method = (
        "Each cell has the wall time and the peak memory. Envelope's time is that of the whole "
        f"process, and up to {VERY_LONG_SECONDS:g} s the median of {LONG_REPEATS} runs. A peer "
        "runs the script that `--export` writes, once, and its time is that of the computation "
        f"alone, without starting, reading and printing. A time below {SHORT_SECONDS:g} s is the "
        f"median of at least {SHORT_REPEATS} runs, and if it is the peer's, the two programs take "
        "turns. `>` marks a run that was cut off, and a ratio that is therefore a lower bound.")
    return f"# Benchmark\n\n{textwrap.fill(source, 100)}\n\n{textwrap.fill(method, 100)}\n"


def provenance(group: str) -> str:
    return f"`tools/benchmark {group}` on {machine()}."


def record(section: str, group: str, groups: list[str]) -> None:
    """Keeps the sections of the other groups, and puts all in the order of the list."""
    sections = {}
    for old in re.split(r"\n(?=## )", PAGE.read_text(encoding="utf-8"))[1:]:
        name = re.search(r"^`tools/benchmark (\w+)` on ", old, re.MULTILINE)
        if name:
            sections[name[1]] = old
    sections[group] = section
    PAGE.write_text("\n".join([head(), *(sections[name] for name in groups if name in sections)]),
                    encoding="utf-8")
