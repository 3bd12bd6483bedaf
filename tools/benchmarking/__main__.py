"""The command line of the benchmark, and the head of its page."""

import argparse
import os
import re
import shlex
import subprocess
import sys
import textwrap
from pathlib import Path

from .bench import LONG_REPEATS, SHORT_REPEATS, SHORT_SECONDS, Bench, Disagreement
from .groups import GROUPS
from .peers import PeerError

PROGRAM = Path(__file__).resolve().parents[2] / "build" / "bin" / "envelope-analyze"
PACKAGES = {"FLINT": "libflint-dev", "OpenBLAS": "libopenblas-dev", "Singular": "singular-ui",
            "Macaulay2": "macaulay2", "GAP": "gap-core"}


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="tools/benchmark",
        description="Runs envelope side by side with Singular, Macaulay2 and GAP, and prints a "
        "Markdown page. Exits 1 if a program fails or two answers differ.")
    parser.add_argument("groups", nargs="*", metavar="GROUP",
                        help=f"any of {', '.join(GROUPS)} (default: all)")
    parser.add_argument("--cases", default="", metavar="PATTERN",
                        help="only the cases whose name matches this regular expression")
    parser.add_argument("--cap", type=float, default=45, metavar="SECONDS",
                        help="cut a peer off after this long (default: %(default)s)")
    parser.add_argument("--limit", type=float, default=120, metavar="SECONDS",
                        help="envelope's own time limit (default: %(default)s)")
    parser.add_argument("--program", type=Path, default=PROGRAM, metavar="FILE",
                        help="another build of envelope-analyze")
    arguments = parser.parse_args()
    for group in arguments.groups:
        if group not in GROUPS:
            parser.error(f"there is no group '{group}'")
    return arguments


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    gigabytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2 ** 30
    return (f"{model[1] if model else os.uname().machine}, {len(os.sched_getaffinity(0))} cores, "
            f"{gigabytes:.0f} GB")


def version(package: str) -> str:
    query = f"dpkg-query -W -f '${{source:Upstream-Version}}' {package}"
    return re.sub(r"\+.*", "", subprocess.getoutput(f"{query} 2>/dev/null"))


def head() -> str:
    command = shlex.join(["tools/benchmark", *sys.argv[1:]])
    software = ", ".join(f"{name} {version(package)}" for name, package in PACKAGES.items())
    method = (
        "Each cell has the wall time and the peak memory. Envelope's time is that of the whole "
        f"process, and the median of {LONG_REPEATS} runs. A peer runs the script that `--export` "
        "writes, once, and its time is that of the computation alone, without starting, reading "
        f"and printing. A time below {SHORT_SECONDS:g} s is the median of at least "
        f"{SHORT_REPEATS} runs, and if it is the peer's, the two programs take turns. `>` marks a "
        "run that was cut off, and a ratio that is therefore a lower bound.")
    return (f"# Benchmark\n\nThis page is the output of\n\n```sh\n{command}\n```\n\n"
            f"{textwrap.fill(f'on {machine()}, with {software}.', 100)}\n\n"
            f"{textwrap.fill(method, 100)}")


def main() -> int:
    arguments = read_arguments()
    bench = Bench(arguments.program, arguments.cases, arguments.cap, arguments.limit)
    print(head(), flush=True)
    exit_code = 0
    for name in arguments.groups or GROUPS:
        try:
            table = GROUPS[name](bench)
        except (Disagreement, PeerError) as failure:
            print(f"\n**The group `{name}` failed.**")
            print(failure, file=sys.stderr)
            exit_code = 1
            continue
        if table.rows:
            print(f"\n{table}", end="", flush=True)
    return exit_code


sys.exit(main())
