"""Runs envelope-analyze and the peers on cases, each case once however often it is asked for."""

import json
import re
import sys
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Optional

from .markdown import Ratio
from .peers import leading_words, run_script
from .process import Run, measure, median

SHORT_SECONDS = 1.0
SHORT_REPEATS = 9
LONG_REPEATS = 3
VERY_LONG_SECONDS = 5.0
EXIT_STOPPED = 3


@dataclass(frozen=True)
class Case:
    """Arguments for envelope-analyze: those that give the algebra, and those of the timed run."""

    name: str
    algebra: tuple[str, ...]
    options: tuple[str, ...] = ("--format", "json")


# Singular's time for this basis is T, the unit of the targets.
UNIT_CASE = Case("fourth-2 on A(2,3)", ("--op", "fourth-2", "--system", "A(2,3)"))


class Disagreement(Exception):
    """A program failed, or two answers differ, so that the times mean nothing."""


def require(agrees: bool, case: Case, what: str) -> None:
    if not agrees:
        raise Disagreement(f"{case.name}: {what}")


@dataclass
class Bench:
    program: Path
    pattern: str
    cap: float
    limit: float
    runs: dict[tuple[Case, int], Run] = field(default_factory=dict)
    peer_runs: dict[tuple[Case, str], Run] = field(default_factory=dict)
    unit_seconds: Optional[float] = None
    missed: list[str] = field(default_factory=list)

    def wants(self, case: Case) -> bool:
        return re.search(self.pattern, case.name) is not None

    def analyze(self, case: Case, *options: str, weigh: bool = True) -> Run:
        command = [str(self.program), *case.algebra, *options, "--time-limit", f"{self.limit:g}"]
        run = measure(command, 2 * self.limit, weigh)
        if run.cut_off or run.exit_code == EXIT_STOPPED:
            return replace(run, cut_off=True)
        require(run.exit_code == 0, case, f"exit {run.exit_code}\n{run.errors}")
        return run

    def start_up(self) -> float:
        command = [str(self.program), "--version"]
        return median([measure(command, self.limit, False) for _ in range(SHORT_REPEATS)]).seconds

    def timed(self, case: Case, threads: int, weigh: bool = True) -> Run:
        return self.analyze(case, *case.options, "--threads", str(threads), weigh=weigh)

    def record(self, case: Case, threads: int, run: Run) -> None:
        print(f"{case.name}: envelope --threads {threads}: {run.seconds:.3f} s", file=sys.stderr)
        self.runs[case, threads] = run

    def ours(self, case: Case, threads: int) -> Run:
        """The whole process, as a median unless it is very long."""
        if (case, threads) in self.runs:
            return self.runs[case, threads]
        first = self.timed(case, threads)
        if first.cut_off or first.seconds > VERY_LONG_SECONDS:
            self.record(case, threads, first)
        elif first.seconds < SHORT_SECONDS:
            run = median([self.timed(case, threads, weigh=False) for _ in range(SHORT_REPEATS)])
            self.record(case, threads, replace(run, megabytes=first.megabytes))
        else:
            others = [self.timed(case, threads) for _ in range(LONG_REPEATS - 1)]
            self.record(case, threads, median([first, *others]))
        return self.runs[case, threads]

    def take_turns(self, case: Case, target: str, script: str) -> Run:
        """A peer's short time. Ours on one thread is measured in between, to be held against it."""
        theirs: list[Run] = []
        ours: list[Run] = []
        for _ in range(SHORT_REPEATS):
            theirs.append(run_script(target, script, self.cap))
            ours += [self.timed(case, 1, weigh=False) for _ in range(LONG_REPEATS)]
        self.record(case, 1, replace(median(ours), megabytes=self.timed(case, 1).megabytes))
        return median(theirs)

    def peer(self, case: Case, target: str, *options: str, cap: Optional[float] = None) -> Run:
        """The exported script, cut off at the lesser of the two caps."""
        if (case, target) not in self.peer_runs:
            script = self.analyze(case, "--export", target, *options)
            require(not script.cut_off, case, "the export did not finish")
            run = run_script(target, script.output, min(self.cap, cap or self.cap))
            if run.seconds < SHORT_SECONDS and not run.cut_off:
                run = self.take_turns(case, target, script.output)
            print(f"{case.name}: {target}: {run.seconds:.3f} s", file=sys.stderr)
            self.peer_runs[case, target] = run
        return self.peer_runs[case, target]

    def singular_to_closure(self, case: Case) -> Run:
        """With the least bound under which Singular sees all overlaps of the reduced basis."""
        report = json.loads(self.analyze(case, "--stop-after", "basis", "--format", "json").output)
        bound = 2 * max(map(len, leading_words(report["groebner"]["basis"]))) - 1
        return self.peer(case, "singular", "--max-degree", str(bound))

    def unit(self) -> float:
        """T, in seconds."""
        if self.unit_seconds is None:
            self.unit_seconds = self.singular_to_closure(UNIT_CASE).seconds
        return self.unit_seconds

    def target(self, met: bool, name: str, what: str) -> None:
        """A missed target shows in the exit code, and not on the page."""
        if not met:
            self.missed.append(f"{name}: {what}")

    def target_time(self, name: str, run: Run, units: float) -> None:
        self.target(not run.cut_off and run.seconds <= units * self.unit(), name,
                    f"{run.seconds:.2f} s is over {units:g} T = {units * self.unit():.2f} s")

    def target_memory(self, name: str, run: Run, gigabytes: float) -> None:
        self.target(run.megabytes is not None and run.megabytes < 1024 * gigabytes, name,
                    f"it did not finish within {gigabytes:g} GB")

    def target_ratio(self, name: str, gain: Ratio, least: float) -> None:
        """A bound that does not decide the matter counts as a miss."""
        self.target(gain.value >= least and not gain.too_high, name, f"{gain} is under {least:g}×")
