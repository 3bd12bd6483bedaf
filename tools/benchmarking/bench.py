"""Runs envelope-analyze and the peers on cases, each case once however often it is asked for."""

import re
import sys
from dataclasses import dataclass, field, replace
from pathlib import Path

from .peers import run_script
from .process import Run, measure

REPEATS = 5
REPEAT_BELOW_SECONDS = 1.0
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

    def analyze(self, case: Case, *options: str) -> Run:
        command = [str(self.program), *case.algebra, *options, "--time-limit", f"{self.limit:g}"]
        run = measure(command, 2 * self.limit)
        if run.cut_off or run.exit_code == EXIT_STOPPED:
            return replace(run, cut_off=True)
        require(run.exit_code == 0, case, f"exit {run.exit_code}\n{run.errors}")
        return run

    def ours(self, case: Case, threads: int) -> Run:
        """The whole process. A short run is repeated, and the median counts."""
        if (case, threads) not in self.runs:
            runs: list[Run] = []
            while not runs or (len(runs) < REPEATS and runs[0].seconds < REPEAT_BELOW_SECONDS):
                runs.append(self.analyze(case, *case.options, "--threads", str(threads)))
            run = sorted(runs, key=lambda each: each.seconds)[len(runs) // 2]
            print(f"{case.name}: envelope --threads {threads}: {run.seconds:.3f} s",
                  file=sys.stderr)
            self.runs[case, threads] = run
        return self.runs[case, threads]

    def peer(self, case: Case, target: str, *options: str) -> Run:
        if (case, target) not in self.peer_runs:
            script = self.analyze(case, "--export", target, *options)
            require(not script.cut_off, case, "the export did not finish")
            run = run_script(target, script.output, self.cap)
            print(f"{case.name}: {target}: {run.seconds:.3f} s", file=sys.stderr)
            self.peer_runs[case, target] = run
        return self.peer_runs[case, target]
