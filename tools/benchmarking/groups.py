"""The groups of the benchmark. Each checks its answers, and returns a table."""

import json
import re
from typing import Callable, Optional

from . import cases
from .bench import Bench, Case, require
from .cases import Finite, Ideal
from .markdown import Ratio, Table, cost, mean_ratio, memory_verdict, process_ratio, ratio
from .peers import leading_words, polynomials, read_answer
from .process import Run

PRIME = 32003
THREADS = 2
LONG_SECONDS = 2


def checked_basis(bench: Bench, ideal: Ideal, case: Case, characteristic: int) -> list[str]:
    """Our basis, from a run that is not timed."""
    report = json.loads(bench.analyze(case, *case.options, "--format", "json").output)
    basis: list[str] = report["groebner"]["basis"]
    if characteristic == 0:
        dimensions = [int(each) for each in report["hilbert"]["dimensions"]]
        require(len(basis) == ideal.basis_size and dimensions == ideal.dimensions, case,
                "the answer is not the reference's")
    return basis


def singular(bench: Bench, case: Case, basis: list[str], characteristic: int,
             *options: str) -> Run:
    run = bench.peer(case, "singular", *options)
    if not run.cut_off:
        theirs = polynomials(read_answer(run.output).basis, characteristic)
        require(theirs == polynomials(basis, characteristic), case, "Singular has another basis")
    return run


def macaulay2(bench: Bench, case: Case, basis: list[str]) -> Run:
    run = bench.peer(case, "macaulay2")
    require(run.cut_off or leading_words(read_answer(run.output).basis) == leading_words(basis),
            case, "Macaulay2 has other leading words")
    return run


def analysis(bench: Bench, algebra: Finite) -> Run:
    run = bench.ours(algebra.case, THREADS)
    if not run.cut_off:
        report = json.loads(run.output)
        require(report["dimension"] == str(algebra.dimension), algebra.case, "wrong dimension")
        if algebra.degrees is not None:
            components = sorted((each["degree"], each["center_degree"], each["schur_index"])
                                for each in report["components"])
            require(components == [(degree, 1, 1) for degree in algebra.degrees], algebra.case,
                    "wrong components")
    return run


def rational(bench: Bench) -> Table:
    table = Table("Gröbner bases over Q",
                  "One thread, `--stop-after basis`, with the proof over Q. The reduced basis is "
                  "compared with Singular's, term by term.",
                  ["ideal", "basis", "envelope", "Singular", "ratio", "target"])
    ratios: list[Ratio] = []
    for ideal in cases.ideals():
        case = ideal.case(ideal.degree)
        if bench.wants(case):
            ours = bench.ours(case, 1)
            theirs = singular(bench, case, checked_basis(bench, ideal, case, 0), 0)
            ratios.append(ratio(theirs, ours))
            table.rows.append([case.name, str(ideal.basis_size), cost(ours), cost(theirs),
                               str(ratios[-1]), ratios[-1].verdict(30)])
    if len(ratios) == len(cases.ideals()):
        mean = mean_ratio(ratios)
        table.rows.append(["geometric mean", "", "", "", str(mean), mean.verdict(100)])
    return table


def modular(bench: Bench) -> Table:
    table = Table(f"Gröbner bases over GF({PRIME})",
                  "One thread. The ratio is to the faster of Singular and Macaulay2's F4. With "
                  "Macaulay2 the leading words are compared. Loading envelope and its libraries "
                  f"takes {1000 * bench.start_up():.0f} ms, which counts where a peer's start does "
                  "not; the last column counts both.",
                  ["ideal", "envelope", "Singular", "Macaulay2", "ratio", "target",
                   "whole processes"])
    for ideal in cases.ideals():
        case = ideal.case(ideal.degree, f"GF({PRIME})")
        if bench.wants(case):
            basis = checked_basis(bench, ideal, case, PRIME)
            peers = [singular(bench, case, basis, PRIME), macaulay2(bench, case, basis)]
            ours = bench.ours(case, 1)
            gain = ratio(min(peers, key=lambda run: run.seconds), ours)
            table.rows.append([case.name, cost(ours), *map(cost, peers), str(gain),
                               gain.verdict(30), str(process_ratio(peers, ours))])
    return table


def singular_on_envelope(bench: Bench, algebra: Finite) -> Run:
    """With the least bound under which Singular sees all overlaps of the reduced basis."""
    basis = json.loads(analysis(bench, algebra).output)["groebner"]["basis"]
    bound = 2 * max(map(len, leading_words(basis))) - 1
    return singular(bench, algebra.case, basis, 0, "--max-degree", str(bound))


def gap_on_structure(bench: Bench, algebra: Finite) -> Run:
    run = bench.peer(algebra.case, "gap-table")
    if not run.cut_off:
        components = json.loads(read_answer(run.output).facts["components"])
        require(components == [degree ** 2 for degree in algebra.degrees or []], algebra.case,
                "GAP has other components")
    return run


def add_race(table: Table, bench: Bench, algebra: Finite, peer: Callable[[Bench, Finite], Run],
             yardstick: Finite, target: int, gigabytes: Optional[int] = None) -> None:
    """Our time for the algebra against the peer's for the yardstick."""
    if bench.wants(algebra.case):
        ours, theirs = analysis(bench, algebra), peer(bench, yardstick)
        gain = ratio(theirs, ours)
        memory = f"; {memory_verdict(ours, gigabytes)}" if gigabytes else ""
        table.rows.append([algebra.case.name, str(algebra.dimension), cost(ours),
                           f"{yardstick.case.name}: {cost(theirs)}", str(gain),
                           gain.verdict(target) + memory])


def envelopes(bench: Bench) -> Table:
    table = Table("Envelopes",
                  f"Our whole analysis, on {THREADS} threads, against Singular's time for the "
                  "basis alone, with the least degree bound that covers its overlaps. The large "
                  "cases are held against Singular's time for a small one.",
                  ["envelope", "dimension", "our cost", "Singular", "ratio", "target"])
    small = cases.conjectured("fourth-2", 2, 3)
    add_race(table, bench, small, singular_on_envelope, small, 50)
    for algebra in cases.LARGE_ENVELOPES:
        add_race(table, bench, algebra, singular_on_envelope,
                 cases.conjectured("fourth-half", 2, 3), 1, 1)
    return table


def structure(bench: Bench) -> Table:
    table = Table("Radical and components",
                  f"Our whole analysis, on {THREADS} threads and from the presentation, against "
                  "GAP's `RadicalOfAlgebra` and `DirectSumDecomposition` on structure constants "
                  "that it is given. The large cases are held against GAP's time for the small "
                  "one.",
                  ["algebra", "dimension", "envelope", "GAP", "ratio", "target"])
    small = cases.jordan_triple(4)
    add_race(table, bench, small, gap_on_structure, small, 100)
    for algebra in cases.LARGE_STRUCTURES:
        add_race(table, bench, algebra, gap_on_structure, small, 1, 4)
    return table


def published(bench: Bench) -> Table:
    table = Table("The published sizes",
                  "The degrees at which Heisinger and Hofstadler (2025) time f4ncgb. Over Q, with "
                  f"the proof, on {THREADS} threads. No peer is run: the dimensions are checked "
                  "as far as the reference goes.",
                  ["case", "envelope", "target"])
    for ideal in cases.ideals():
        case = ideal.published()
        if bench.wants(case):
            run = bench.ours(case, THREADS)
            numbers = iter(re.findall(r"\d+", run.output))
            require(run.cut_off or all(str(each) in numbers for each in ideal.dimensions), case,
                    "the dimensions are not the reference's")
            table.rows.append([case.name, cost(run), memory_verdict(run, 8)])
    if bench.wants(cases.RECORDED_ENVELOPE.case):
        run = analysis(bench, cases.RECORDED_ENVELOPE)
        table.rows.append([cases.RECORDED_ENVELOPE.case.name, cost(run), memory_verdict(run, 8)])
    return table


def threads(bench: Bench) -> Table:
    table = Table("Two threads",
                  f"The large cases that finish, and take one thread over {LONG_SECONDS} s. The "
                  "runs take turns, and their output is compared byte by byte.",
                  ["case", "one thread", "two threads", "ratio", "target"])
    algebras = [*cases.LARGE_ENVELOPES, *cases.LARGE_STRUCTURES, cases.RECORDED_ENVELOPE,
                cases.LARGEST_ENVELOPE]
    large = [ideal.published() for ideal in cases.ideals()] + [each.case for each in algebras]
    for case in filter(bench.wants, large):
        two = bench.ours(case, THREADS)
        if two.cut_off:
            continue
        one = bench.ours(case, 1)
        require(one.cut_off or one.output == two.output, case, "the output depends on the threads")
        if one.seconds > LONG_SECONDS:
            gain = ratio(one, two)
            table.rows.append([case.name, cost(one), cost(two), str(gain), gain.verdict(1.6)])
    return table


def growth(bench: Bench) -> Table:
    table = Table("Growth along A(n,n)", f"The whole analysis, on {THREADS} threads.",
                  ["envelope", "generators", "relations", "dimension", "our cost"])
    for n in cases.GROWTH_SIZES:
        algebra = cases.conjectured("jordan-0", n, n)
        if bench.wants(algebra.case):
            generators = 2 * n * n
            table.rows.append([algebra.case.name, str(generators), f"{generators ** 3:,}",
                               str(algebra.dimension), cost(analysis(bench, algebra))])
    return table


GROUPS = {group.__name__: group
          for group in (rational, modular, envelopes, structure, published, threads, growth)}
