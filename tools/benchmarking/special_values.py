"""The group on special values: the generic answer with every value at which it changes."""

import json

from .bench import Bench, Case, require
from .cases import DATA
from .markdown import Table, cost

THREADS = 2
FILE = str(DATA / "examples" / "hecke.alg")
HECKE = Case("Hecke algebra of S6", (FILE, "--field", "Q(q)", "--set", "n=6"))
GROUP = Case("S6, in every characteristic", (FILE, "--field", "all", "--set", "n=6,q=1"))
# By Dipper and James, the simple modules at an e-th root of unity, and those of the group in
# characteristic e, are as many as the e-regular partitions of 6. At q = 0 there are 2^5 (Norton).
SIMPLE_MODULES = {
    HECKE: {"q": 32, "q + 1": 4, "q^2 + q + 1": 7, "q^2 + 1": 9, "q^4 + q^3 + q^2 + q + 1": 10,
            "q^2 - q + 1": 10},
    GROUP: {"2": 4, "3": 7, "5": 10}}


def special_values(bench: Bench) -> Table:
    table = Table("Special values",
                  f"The generic structure and that at every special value, on {THREADS} threads. "
                  "The values and their numbers of simple modules are checked against theory.",
                  ["family", "dimension", "special values", "our cost"])
    for case, expected in SIMPLE_MODULES.items():
        if not bench.wants(case):
            continue
        run = bench.ours(case, THREADS)
        if not run.cut_off:
            found = {str(entry["where"]): sum(each["center_degree"] for each in entry["components"])
                     for entry in json.loads(run.output)["special"]}
            require(found == expected, case, "wrong special values")
        table.rows.append([case.name, "720", str(len(expected)), cost(run)])
        bench.target_time(case.name, run, 1)
    return table


GROUPS = (special_values,)
