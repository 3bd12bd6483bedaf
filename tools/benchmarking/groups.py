"""The groups on Gröbner bases and envelopes. Each checks its answers, and returns a table."""

import json
import re
from dataclasses import replace
from typing import Optional

from . import cases
from .bench import UNIT_CASE, Bench, Case, require
from .cases import Finite, Ideal
from .markdown import Ratio, Table, cost, mean_ratio, process_ratio, ratio
from .peers import leading_words, polynomials, read_answer
from .process import Run

PRIME = 32003
THREADS = 2
LONG_SECONDS = 2
SHORT_CAP_SECONDS = 20


def checked_basis(bench: Bench, ideal: Ideal, case: Case, characteristic: int) -> list[str]:
    """Our basis, from a run that is not timed."""
    report = json.loads(bench.analyze(case, "--stop-after", "basis", "--format", "json").output)
    basis: list[str] = report["groebner"]["basis"]
    if characteristic == 0:
        dimensions = [int(each) for each in report["hilbert"]["dimensions"]]
        require(len(basis) == ideal.basis_size and dimensions == ideal.dimensions, case,
                "the answer is not the reference's")
    return basis


def singular(bench: Bench, case: Case, basis: list[str], characteristic: int,
             cap: Optional[float] = None) -> Run:
    run = bench.peer(case, "singular", cap=cap)
    if not run.cut_off:
        theirs = polynomials(read_answer(run.output).basis, characteristic)
        require(theirs == polynomials(basis, characteristic), case, "Singular has another basis")
    return run


def macaulay2(bench: Bench, case: Case, basis: list[str]) -> Run:
    run = bench.peer(case, "macaulay2", cap=SHORT_CAP_SECONDS)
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
                  "One thread, `--stop-after basis`, with the proof over Q and the basis written "
                  "as JSON. It is compared with Singular's, term by term.",
                  ["ideal", "basis", "envelope", "Singular", "ratio"])
    ratios: list[Ratio] = []
    for ideal in cases.ideals():
        case = ideal.case(ideal.degree)
        case = replace(case, options=(*case.options, "--format", "json"))
        if bench.wants(case):
            ours = bench.ours(case, 1)
            theirs = singular(bench, case, checked_basis(bench, ideal, case, 0), 0)
            ratios.append(ratio(theirs, ours))
            table.rows.append([case.name, str(ideal.basis_size), cost(ours), cost(theirs),
                               str(ratios[-1])])
            bench.target_ratio(case.name, ratios[-1], 30)
    if len(ratios) == len(cases.ideals()):
        mean = mean_ratio(ratios)
        table.rows.append(["geometric mean", "", "", "", str(mean)])
        bench.target_ratio("the geometric mean over Q", mean, 150)
    return table


def modular(bench: Bench) -> Table:
    table = Table(f"Gröbner bases over GF({PRIME})",
                  "One thread. The ratio is to the faster of Singular and Macaulay2's F4. With "
                  "Macaulay2 the leading words are compared. Loading envelope and its libraries "
                  f"takes {1000 * bench.start_up():.0f} ms, which counts where a peer's start does "
                  "not; the last column counts both.",
                  ["ideal", "envelope", "Singular", "Macaulay2", "ratio", "whole processes"])
    for ideal in cases.ideals():
        case = ideal.case(ideal.degree, f"GF({PRIME})")
        if bench.wants(case):
            basis = checked_basis(bench, ideal, case, PRIME)
            peers = [singular(bench, case, basis, PRIME, SHORT_CAP_SECONDS),
                     macaulay2(bench, case, basis)]
            ours = bench.ours(case, 1)
            gain = ratio(min(peers, key=lambda run: run.seconds), ours)
            table.rows.append([case.name, cost(ours), *map(cost, peers), str(gain),
                               str(process_ratio(peers, ours))])
            bench.target_ratio(case.name, process_ratio(peers, ours), 30)
    return table


def gap_on_structure(bench: Bench, algebra: Finite) -> Run:
    run = bench.peer(algebra.case, "gap-table", cap=SHORT_CAP_SECONDS)
    if not run.cut_off:
        components = json.loads(read_answer(run.output).facts["components"])
        require(components == [degree ** 2 for degree in algebra.degrees or []], algebra.case,
                "GAP has other components")
    return run


def add_race(table: Table, bench: Bench, algebra: Finite, theirs: Run, least: float) -> None:
    ours = analysis(bench, algebra)
    gain = ratio(theirs, ours)
    table.rows.append([algebra.case.name, str(algebra.dimension), cost(ours), cost(theirs),
                       str(gain)])
    bench.target_ratio(algebra.case.name, gain, least)


def add_large(table: Table, bench: Bench, algebras: list[Finite], gigabytes: int) -> None:
    for algebra in algebras:
        if bench.wants(algebra.case):
            ours = analysis(bench, algebra)
            table.rows.append([algebra.case.name, str(algebra.dimension), cost(ours), "", ""])
            bench.target_time(algebra.case.name, ours, 1)
            bench.target_memory(algebra.case.name, ours, gigabytes)


def envelopes(bench: Bench) -> Table:
    table = Table("Envelopes",
                  f"Our whole analysis, on {THREADS} threads, against Singular's time for the "
                  "basis alone, with the least degree bound that covers its overlaps. Singular is "
                  "not run on the large cases.",
                  ["envelope", "dimension", "our cost", "Singular", "ratio"])
    small = cases.conjectured("fourth-2", 2, 3)
    if bench.wants(small.case):
        theirs = bench.singular_to_closure(UNIT_CASE)
        basis = json.loads(analysis(bench, small).output)["groebner"]["basis"]
        singular(bench, UNIT_CASE, basis, 0)
        add_race(table, bench, small, theirs, 50)
    add_large(table, bench, cases.LARGE_ENVELOPES, 1)
    return table


def structure(bench: Bench) -> Table:
    table = Table("Radical and components",
                  f"Our whole analysis, on {THREADS} threads and from the presentation, against "
                  "GAP's `RadicalOfAlgebra` and `DirectSumDecomposition` on structure constants "
                  "that it is given. GAP is not run on the large cases.",
                  ["algebra", "dimension", "envelope", "GAP", "ratio"])
    small = cases.jordan_triple(4)
    if bench.wants(small.case):
        add_race(table, bench, small, gap_on_structure(bench, small), 100)
    add_large(table, bench, cases.LARGE_STRUCTURES, 4)
    return table


def published(bench: Bench) -> Table:
    table = Table("The published sizes",
                  "The degrees at which Heisinger and Hofstadler (2025) time f4ncgb. Over Q, with "
                  f"the proof, on {THREADS} threads. No peer is run: the dimensions are checked "
                  "as far as the reference goes.",
                  ["case", "envelope"])
    for ideal in cases.ideals():
        case = ideal.published()
        if bench.wants(case):
            run = bench.ours(case, THREADS)
            numbers = iter(re.findall(r"\d+", run.output))
            require(run.cut_off or all(str(each) in numbers for each in ideal.dimensions), case,
                    "the dimensions are not the reference's")
            table.rows.append([case.name, cost(run)])
            bench.target_memory(case.name, run, 8)
    if bench.wants(cases.RECORDED_ENVELOPE.case):
        run = analysis(bench, cases.RECORDED_ENVELOPE)
        table.rows.append([cases.RECORDED_ENVELOPE.case.name, cost(run)])
        bench.target_memory(cases.RECORDED_ENVELOPE.case.name, run, 8)
    return table


def threads(bench: Bench) -> Table:
    table = Table("Two threads",
                  f"The large cases that finish, and take one thread over {LONG_SECONDS} s. "
                  "Their output is compared byte by byte.",
                  ["case", "one thread", "two threads", "ratio"])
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
            table.rows.append([case.name, cost(one), cost(two), str(gain)])
            bench.target_ratio(f"{case.name}, on two threads", gain, 1.6)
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


GROUPS = (rational, modular, envelopes, structure, published, threads, growth)
