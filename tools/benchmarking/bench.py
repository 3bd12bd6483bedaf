"""Runs envelope-analyze and the peers on cases, each case once however often it is asked for."""

import re
import sys
from dataclasses import dataclass, field, replace
from pathlib import Path

from .peers import run_script
from .process import Run, measure, median

SHORT_SECONDS = 1.0
SHORT_REPEATS = 9
LONG_REPEATS = 5
EXIT_STOPPED = 3


@dataclass(frozen=True)
class Case:
    """Arguments for envelope-analyze: those that give the algebra, and those of the timed run."""

    name: str
    algebra: tuple[str, ...]
    options: tuple[str, ...] = ("--format", "json")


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
        """The whole process, as a median. A machine's speed drifts, so long runs on several threads
        take turns with the runs on one thread that they are compared with."""
        if (case, threads) in self.runs:
            return self.runs[case, threads]
        first = self.timed(case, threads)
        if first.cut_off:
            self.record(case, threads, first)
        elif first.seconds < SHORT_SECONDS:
            run = median([self.timed(case, threads, weigh=False) for _ in range(SHORT_REPEATS)])
            self.record(case, threads, replace(run, megabytes=first.megabytes))
        else:
            turns = [{count: self.timed(case, count) for count in sorted({1, threads})}
                     for _ in range(LONG_REPEATS)]
            for count in turns[0]:
                self.record(case, count, median([turn[count] for turn in turns]))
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

    def peer(self, case: Case, target: str, *options: str) -> Run:
        if (case, target) not in self.peer_runs:
            script = self.analyze(case, "--export", target, *options)
            require(not script.cut_off, case, "the export did not finish")
            run = run_script(target, script.output, self.cap)
            if run.seconds < SHORT_SECONDS and not run.cut_off:
                run = self.take_turns(case, target, script.output)
            print(f"{case.name}: {target}: {run.seconds:.3f} s", file=sys.stderr)
            self.peer_runs[case, target] = run
        return self.peer_runs[case, target]
