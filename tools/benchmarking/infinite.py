"""Centres, irreducible representations and Betti numbers."""

import json
import re
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

from .bench import Bench, Case, require
from .cases import DATA, REFERENCE
from .markdown import Table, cost, ratio
from .peers import run_script

PEER_SECONDS = 20

# Each kernel gives the next term of the minimal resolution. It is computed with one more letter,
# hence the higher bound.
RESOLUTION = """\
Free = {field}<|{generators}|>;
I = ideal {{{relations}}};
timed = elapsedTiming (
  NCGB(I, {degree} + 1);
  differential = vars(Free / I);
  twists = {{{{0}}}};
  while numcols differential > 0 and #twists <= {degree} do (
    twists = append(twists, flatten degrees source differential);
    differential = rightKernel(differential, DegreeLimit => {degree} + 1)));
scan(twists, term -> print("degrees: " | toString term));
print("milliseconds: " | toString round(1000 * timed#0));
"""

RESOLVED = [
    ("Sklyanin", DATA / "reference" / "series" / "sklyanin.ms", "Q", 9),
    ("Fomin–Kirillov 3", REFERENCE / "algebras" / "fomin-kirillov-3.ms", "Q", 10),
    ("exterior 6", REFERENCE / "algebras" / "exterior-6.ms", "GF(32003)", 5),
    ("serre-ha11", REFERENCE / "benchmarks" / "serre-ha11.ms", "GF(32003)", 11),
    ("braid3", REFERENCE / "benchmarks" / "braid3.ms", "GF(32003)", 9),
]


def macaulay2_script(report: dict[str, Any], degree: int) -> str:
    """From a report that shows the relations, none of them linear."""
    prime = report["field"][3:-1]
    return 'needsPackage "AssociativeAlgebras";\n' + RESOLUTION.format(
        field=f"(ZZ/{prime})" if prime else "QQ", generators=", ".join(report["generators"][::-1]),
        relations=", ".join(report["relations"]), degree=degree)


def macaulay2_betti(output: str, degree: int) -> list[list[int]]:
    terms = re.findall(r"^degrees: \{(.*)\}$", output, re.MULTILINE)
    numbers = Counter((i, int(j)) for i, term in enumerate(terms) for j in term.split(","))
    return [[i, j, b] for (i, j), b in sorted(numbers.items()) if j <= degree]


def answer(report: dict[str, Any], key: str) -> Any:
    if key == "center":
        return report[key]["dimensions"]
    return sorted(report[key]) if key == "betti" else [each["count"] for each in report[key]]


def infinite(bench: Bench) -> Table:
    table = Table("Infinite algebras",
                  "The cases of `data/cases/infinite.jsonl` on one thread, with their answers "
                  "checked.", ["case", "envelope"])
    lines = (DATA / "cases" / "infinite.jsonl").read_text(encoding="utf-8").splitlines()
    with tempfile.TemporaryDirectory() as folder:
        for number, line in enumerate(map(json.loads, lines)):
            file = Path(folder) / f"{number}.alg"
            file.write_text(line.get("input", ""), encoding="utf-8")
            case = Case(line["name"], (*line["args"], *[str(file)] * ("input" in line)))
            if not bench.wants(case):
                continue
            run, [key] = bench.ours(case, 1), line["json"]
            require(run.cut_off or answer(json.loads(run.output), key) == answer(line["json"], key),
                    case, "the answer is wrong")
            table.rows.append([case.name, cost(run)])
            bench.target_time(case.name, run, 2)
    return table


def betti(bench: Bench) -> Table:
    table = Table("Betti numbers",
                  "Macaulay2 builds the minimal resolution with `rightKernel`, and is cut off at "
                  f"{PEER_SECONDS} s. Its time is that of the computation, and ours that of the "
                  "whole process on one thread. Where it finishes, the tables are the same.",
                  ["case", "envelope", "Macaulay2", "ratio"])
    for name, file, field, degree in RESOLVED:
        case = Case(f"{name} to degree {degree}, {field}",
                    (str(file), "--field", field, "--max-degree", str(degree), "--betti",
                     str(degree)), ("--stop-after", "basis", "--show=relations", "--format=json"))
        if not bench.wants(case):
            continue
        ours = bench.ours(case, 1)
        report = json.loads(ours.output)
        theirs = run_script("macaulay2", macaulay2_script(report, degree),
                            min(bench.cap, PEER_SECONDS))
        require(theirs.cut_off or macaulay2_betti(theirs.output, degree) == report["betti"], case,
                "Macaulay2 has other Betti numbers")
        table.rows.append([case.name, cost(ours), cost(theirs), str(ratio(theirs, ours))])
        if theirs.seconds > 2:
            bench.target_ratio(case.name, ratio(theirs, ours), 10)
    return table


GROUPS = (infinite, betti)
