"""The group on Gröbner bases with parameters."""

import json
from math import comb

from .bench import Bench, Case, require
from .cases import DATA
from .markdown import Table, cost, ratio
from .peers import leading_words, read_answer

CAP_RATIO = 20
SKLYANIN = str(DATA / "examples" / "sklyanin.alg")
OPTIONS = ("--stop-after", "basis", "--format", "json")
# A Sklyanin algebra has the series of a polynomial ring, and the envelope is F + M_5(F).
POLYNOMIALS = [comb(degree + 2, 2) for degree in range(11)]
DIMENSIONS = {
    Case("Sklyanin over Q(a), to degree 10",
         (SKLYANIN, "--field", "Q(a)", "--set", "b=2,c=1", "--max-degree", "10"),
         OPTIONS): POLYNOMIALS,
    Case("Sklyanin over Q(a,b), to degree 8",
         (SKLYANIN, "--field", "Q(a,b)", "--set", "c=1", "--max-degree", "8"),
         OPTIONS): POLYNOMIALS[:9],
    Case("jordan(q=t) on A(2,3)",
         ("--op", "jordan(q=t)", "--system", "A(2,3)", "--field", "Q(t)", "--max-degree", "5"),
         OPTIONS): [1, 12, 13]}


def parameters(bench: Bench) -> Table:
    table = Table("Gröbner bases with parameters",
                  "One thread, `--stop-after basis`. Our time includes the proof, factoring all "
                  "that was divided by, and printing the basis. Singular is cut off at "
                  f"{CAP_RATIO} times that; where it finishes, the leading words are compared.",
                  ["ideal", "basis", "envelope", "Singular", "ratio"])
    for case, dimensions in DIMENSIONS.items():
        if not bench.wants(case):
            continue
        ours = bench.ours(case, 1)
        require(not ours.cut_off, case, "it did not finish")
        report = json.loads(ours.output)
        basis = report["groebner"]["basis"]
        require([int(each) for each in report["hilbert"]["dimensions"]] == dimensions, case,
                "wrong dimensions")
        theirs = bench.peer(case, "singular", cap=CAP_RATIO * ours.seconds)
        require(theirs.cut_off
                or leading_words(read_answer(theirs.output).basis) == leading_words(basis),
                case, "Singular has other leading words")
        gain = ratio(theirs, ours)
        table.rows.append([case.name, str(len(basis)), cost(ours), cost(theirs), str(gain)])
        bench.target_ratio(case.name, gain, 10)
    return table


GROUPS = (parameters,)
