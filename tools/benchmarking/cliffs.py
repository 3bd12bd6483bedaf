"""The group on ordinary algebras that a general method would take minutes for."""

import json
import tempfile
from dataclasses import replace

from .bench import Bench, Case, require
from .cases import DATA
from .markdown import Table, cost

THREADS = 2
PATIENCE = 2  # a run is stopped at this multiple of its target


def begins_with(found: object, wanted: object) -> bool:
    """Whether a report has the keys of a case, and the first entries of its lists."""
    if isinstance(wanted, dict):
        return isinstance(found, dict) and all(
            begins_with(found.get(key), value) for key, value in wanted.items())
    if isinstance(wanted, list):
        return (isinstance(found, list) and len(found) >= len(wanted)
                and all(map(begins_with, found, wanted)))
    return str(found) == str(wanted)


def cliffs(bench: Bench) -> Table:
    table = Table("Algebras of many kinds",
                  f"The cases of `data/cases/cliffs.jsonl`, over Q and on {THREADS} threads. Each "
                  "answer is checked against the one that is stored there.",
                  ["algebra", "our cost"])
    for line in (DATA / "cases" / "cliffs.jsonl").read_text(encoding="utf-8").splitlines():
        entry = json.loads(line)
        with tempfile.NamedTemporaryFile("w", suffix=".alg", encoding="utf-8") as file:
            case = Case(entry["name"], (file.name, *entry.get("args", [])))
            if not bench.wants(case):
                continue
            file.write(entry["input"])
            file.flush()
            limit = min(bench.limit, PATIENCE * entry["units"] * bench.unit())
            run = replace(bench, limit=limit).timed(case, THREADS)
        bench.record(case, THREADS, run)
        if not run.cut_off:
            require(begins_with(json.loads(run.output), entry["json"]), case, "wrong answer")
        table.rows.append([case.name, cost(run)])
        bench.target_time(case.name, run, entry["units"])
    return table


GROUPS = (cliffs,)
