"""Tables of measurements."""

import textwrap
from dataclasses import dataclass, field, replace
from statistics import geometric_mean
from typing import Sequence

from .process import Run


@dataclass
class Table:
    title: str
    explanation: str
    heading: list[str]
    rows: list[list[str]] = field(default_factory=list)

    def section(self, provenance: str) -> str:
        rows = [self.heading, ["---"] * len(self.heading), *self.rows]
        lines = "\n".join(f"| {' | '.join(row)} |" for row in rows)
        return (f"## {self.title}\n\n{textwrap.fill(self.explanation, 100)}\n\n{lines}\n\n"
                f"{provenance}\n")


@dataclass(frozen=True)
class Ratio:
    """A peer's time over ours. If the peer was cut off it is too low; if we were, too high."""

    value: float
    too_low: bool
    too_high: bool

    def __str__(self) -> str:
        if self.too_low and self.too_high:
            return "unknown"
        relation = "> " if self.too_low else "< " if self.too_high else ""
        return f"{relation}{self.value:.{0 if self.value >= 10 else 2}f}×"


def ratio(theirs: Run, ours: Run) -> Ratio:
    return Ratio(theirs.seconds / ours.seconds, theirs.cut_off, ours.cut_off)


def process_ratio(peers: Sequence[Run], ours: Run) -> Ratio:
    """The same for the whole process of the fastest peer."""
    return min((ratio(replace(run, seconds=run.seconds + run.untimed), ours) for run in peers),
               key=lambda each: each.value)


def mean_ratio(ratios: Sequence[Ratio]) -> Ratio:
    return Ratio(geometric_mean(each.value for each in ratios),
                 any(each.too_low for each in ratios), any(each.too_high for each in ratios))


def cost(run: Run) -> str:
    digits = 3 if run.seconds < 1 else 2 if run.seconds < 10 else 1
    memory = "" if run.megabytes is None else f", {run.megabytes:.0f} MB"
    return f"{'> ' if run.cut_off else ''}{run.seconds:.{digits}f} s{memory}"
