"""The command line of the benchmark.

A group is a function from a Bench to a Table. Each module of this package lists its own in GROUPS.
"""

import argparse
import importlib
import pkgutil
import sys
from pathlib import Path
from typing import Callable

from . import page
from .bench import Bench, Disagreement
from .markdown import Table
from .peers import PeerError

EXIT_FAILED = 1
EXIT_MISSED = 3
PROGRAM = Path(__file__).resolve().parents[2] / "build" / "bin" / "envelope-analyze"


def find_groups() -> dict[str, Callable[[Bench], Table]]:
    """Those of groups.py come first."""
    names = [each.name for each in pkgutil.iter_modules([str(Path(__file__).parent)])]
    modules = [importlib.import_module(f"{__package__}.{name}")
               for name in ["groups", *sorted(names)] if name != "__main__"]
    return {group.__name__: group for module in modules for group in getattr(module, "GROUPS", ())}


GROUPS = find_groups()


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="tools/benchmark",
        description="Runs envelope side by side with Singular, Macaulay2 and GAP, and prints a "
        f"Markdown page. Exits {EXIT_FAILED} if a program fails or two answers differ, and "
        f"{EXIT_MISSED} if a target for time or memory is missed.")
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
    parser.add_argument("--unit", type=float, metavar="SECONDS",
                        help="T, the unit of the targets (default: the time that Singular takes "
                        "for the basis of fourth-2 on A(2,3), measured when it is first needed)")
    parser.add_argument("--record", action="store_true",
                        help="put each table into docs/benchmark.md, in place of its last record")
    arguments = parser.parse_args()
    if arguments.record and arguments.cases:
        parser.error("--record takes whole groups, so it does not go with --cases")
    for group in arguments.groups:
        if group not in GROUPS:
            parser.error(f"there is no group '{group}'")
    return arguments


def main() -> int:
    arguments = read_arguments()
    bench = Bench(arguments.program, arguments.cases, arguments.cap, arguments.limit,
                  unit_seconds=arguments.unit)
    print(page.head(), end="", flush=True)
    failed = False
    for name in arguments.groups or GROUPS:
        try:
            table = GROUPS[name](bench)
        except (Disagreement, PeerError) as failure:
            print(f"\n**The group `{name}` failed.**")
            print(failure, file=sys.stderr)
            failed = True
            continue
        if table.rows:
            section = table.section(page.provenance(name))
            print(f"\n{section}", end="", flush=True)
            if arguments.record:
                page.record(section, name, list(GROUPS))
    for miss in bench.missed:
        print(f"missed: {miss}", file=sys.stderr)
    return EXIT_FAILED if failed else EXIT_MISSED if bench.missed else 0


sys.exit(main())
