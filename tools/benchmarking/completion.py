"""The groups on what can make completion slow: swell, long coefficients, and large input."""

import json
import random
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any, Callable, Iterator

from .bench import Bench, Case, require
from .groups import singular
from .markdown import Table, cost, ratio
from .process import Run

BASIS_AS_JSON = ("--stop-after", "basis", "--format", "json")
PRESENTATIONS = 400
MODULAR_SECONDS = 0.15
# The first dimensions of Fomin and Kirillov's algebra on six points.
FOMIN_KIRILLOV = [1, 15, 125, 765, 3831, 16605, 64432, 228855, 755777, 2347365, 6916867, 19468980,
                  52632322]


def file_of(generators: list[str], relations: list[str], weights: str = "") -> str:
    return f"{weights}generators: {', '.join(generators)}\nrelations:\n  " + ",\n  ".join(relations)


def case_of(folder: str, name: str, text: str, *arguments: str) -> Case:
    path = Path(folder) / f"{name}.alg"
    path.write_text(text + "\n")
    return Case(name, (str(path), *arguments), BASIS_AS_JSON)


def random_presentation(seed: int) -> str:
    """Two to four letters, as many relations or one more, each with a few short terms."""
    source = random.Random(seed)
    letters = list("abcd"[:source.choice([2, 2, 2, 3, 3, 4])])
    longest = 5 if len(letters) == 2 else source.choice([3, 4])
    weights = ""
    if source.random() < 0.2:
        weights = f"weights: {', '.join(str(source.randint(1, 5)) for _ in letters)}\n"

    def term() -> str:
        length = source.randint(0 if source.random() < 0.3 else 1, longest)
        word = "".join(f"*{source.choice(letters)}" for _ in range(length))
        return f"{source.choice('+-')}{source.choice([1, 1, 1, 2, 2, 3, 5, 7])}{word}"

    relations = [" ".join(term() for _ in range(source.randint(2, 4)))
                 for _ in range(source.randint(len(letters), len(letters) + 1))]
    return file_of(letters, relations, weights)


def closing_modulo_prime(bench: Bench, folder: str) -> Iterator[tuple[Case, Any]]:
    hasty = replace(bench, limit=MODULAR_SECONDS)
    for seed in range(10 * PRESENTATIONS):
        case = case_of(folder, f"random {seed}", random_presentation(seed))
        run = hasty.analyze(case, *BASIS_AS_JSON, "--field", "GF(1000003)", "--threads", "1",
                            weigh=False)
        if not run.cut_off:
            yield case, json.loads(run.output)


def swell(bench: Bench) -> Table:
    table = Table("Small inhomogeneous presentations",
                  f"The first {PRESENTATIONS} seeded random presentations, on two to four letters, "
                  f"whose basis closes within {MODULAR_SECONDS} s modulo 1000003. Each is then run "
                  "once over Q, on one thread, and must have the same dimensions.",
                  ["closed over Q within", "presentations"])
    if not bench.wants(Case("random presentations", ())):
        return table
    capped = replace(bench, limit=bench.unit() / 10)
    runs: list[Run] = []
    slow: list[Case] = []
    with tempfile.TemporaryDirectory() as folder:
        for _, (case, modular) in zip(range(PRESENTATIONS), closing_modulo_prime(bench, folder)):
            run = capped.timed(case, 1, weigh=False)
            require(run.cut_off or json.loads(run.output)["hilbert"] == modular["hilbert"], case,
                    "the dimensions differ from those modulo the prime")
            runs.append(run)
            if run.cut_off:
                slow.append(case)
        patient = replace(bench, limit=bench.unit())
        bench.target(not any(patient.timed(case, 1, weigh=False).cut_off for case in slow),
                     "random presentations", "some take over T")
    for seconds in (capped.limit / 10, capped.limit):
        count = sum(not run.cut_off and run.seconds <= seconds for run in runs)
        table.rows.append([f"{seconds:.2f} s", f"{count} of {len(runs)}"])
    bench.target(100 * len(slow) <= len(runs), "random presentations",
                 f"{len(slow)} of {len(runs)} take over T/10")
    return table


def long_coefficients(bench: Bench) -> Table:
    table = Table("Long coefficients",
                  "Two quadrics in three letters, with random coefficients of 1,300 digits. One "
                  "thread, with the basis written as JSON.",
                  ["ideal", "envelope", "Singular", "ratio"])
    source = random.Random(1)
    quadrics = [" + ".join(f"{source.randrange(10 ** 1299, 10 ** 1300)}*{x}*{y}"
                           for x in "abc" for y in "abc") for _ in range(2)]
    with tempfile.TemporaryDirectory() as folder:
        case = case_of(folder, "two quadrics to degree 5", file_of(list("abc"), quadrics),
                       "--max-degree", "5")
        if bench.wants(case):
            ours = bench.ours(case, 1)
            theirs = singular(bench, case, json.loads(ours.output)["groebner"]["basis"], 0)
            table.rows.append([case.name, cost(ours), cost(theirs), str(ratio(theirs, ours))])
            bench.target_ratio(case.name, ratio(theirs, ours), 1)
    return table


def monomials(count: int) -> str:
    numbers = random.Random(count).sample(range(4 ** 12), count)
    words = ["*".join("abcd"[number >> 2 * i & 3] for i in range(12)) for number in numbers]
    return file_of(list("abcd"), words)


def squares(count: int) -> str:
    generators = [f"x{i}" for i in range(count)]
    return file_of(generators, [f"{x}^2" for x in generators])


def large_input(bench: Bench) -> Table:
    table = Table("Large input", "One thread, with the basis written as JSON.",
                  ["input", "envelope"])
    kinds: list[tuple[str, int, Callable[[int], str]]] = [
        ("monomials of length 12", 20_000, monomials), ("generators of square 0", 500, squares)]
    with tempfile.TemporaryDirectory() as folder:
        for name, count, make in kinds:
            runs = []
            for size in (count, 10 * count):
                case = case_of(folder, f"{size:,} {name}", make(size))
                if bench.wants(case):
                    runs.append(bench.ours(case, 1))
                    require(json.loads(runs[-1].output)["groebner"]["size"] == size, case,
                            "wrong size of the basis")
                    table.rows.append([case.name, cost(runs[-1])])
            if len(runs) == 2:
                small, large = runs
                bench.target(large.seconds <= 15 * small.seconds, name,
                             "ten times the input takes over 15 times the time")
                bench.target_memory(name, large, 15 * (small.megabytes or 0) / 1024)
    return table


def fomin_kirillov(bench: Bench) -> Table:
    table = Table("Fomin–Kirillov 6", "Over Q, on one thread.",
                  ["degree", "dimension", "basis", "envelope"])
    degree = len(FOMIN_KIRILLOV) - 1
    case = Case(f"Fomin–Kirillov 6 to degree {degree}",
                ("--example", "fomin-kirillov", "--set", "n=6", "--max-degree", str(degree)),
                BASIS_AS_JSON)
    if bench.wants(case):
        run = bench.ours(case, 1)
        report = json.loads(run.output)
        require(list(map(int, report["hilbert"]["dimensions"])) == FOMIN_KIRILLOV, case,
                "wrong dimensions")
        table.rows.append([str(degree), str(FOMIN_KIRILLOV[-1]), str(report["groebner"]["size"]),
                           cost(run)])
        bench.target_time(case.name, run, 1)
        bench.target_memory(case.name, run, 1)
    return table


GROUPS = (swell, long_coefficients, large_input, fomin_kirillov)
