"""The cases, and the answers that they must have."""

import json
from dataclasses import dataclass
from math import comb
from pathlib import Path
from typing import Optional

from .bench import Case

DATA = Path(__file__).resolve().parents[2] / "data"
REFERENCE = DATA / "reference"

# The degrees at which Heisinger and Hofstadler (2025) compare f4ncgb with Singular.
PUBLISHED_DEGREES = {"braid3": 16, "braidXY": 12, "lv2d10": 100, "serre-e6": 17,
                     "serre-ha11": 17, "4nilp5s": 10}


@dataclass(frozen=True)
class Ideal:
    """A homogeneous ideal, with its basis size and dimensions over Q up to `degree`."""

    file: Path
    degree: int
    basis_size: int
    dimensions: list[int]

    def case(self, degree: int, field: str = "Q") -> Case:
        name = f"{self.file.stem} to degree {degree}" + ("" if field == "Q" else f", {field}")
        return Case(name, (str(self.file), "--field", field, "--max-degree", str(degree)),
                    ("--stop-after", "basis"))

    def published(self) -> Case:
        return self.case(PUBLISHED_DEGREES[self.file.stem])


@dataclass(frozen=True)
class Finite:
    """An algebra with its dimension and, where theory gives them, its components' degrees."""

    case: Case
    dimension: int
    degrees: Optional[list[int]] = None


def ideals() -> list[Ideal]:
    lines = map(json.loads, (REFERENCE / "benchmarks.jsonl").read_text().splitlines())
    return [Ideal(REFERENCE / line["file"], line["max_degree"], line["basis_size"],
                  line["dimensions"]) for line in lines]


def envelope(operation: str, system: str) -> Case:
    return Case(f"{operation} on {system}", ("--op", operation, "--system", system))


def conjectured(operation: str, p: int, q: int) -> Finite:
    """Bremner's conjecture: F + M_(p+q)(F)."""
    return Finite(envelope(operation, f"A({p},{q})"), 1 + (p + q) ** 2, [1, p + q])


def jordan_triple(n: int) -> Finite:
    degrees = sorted([1] + [comb(n + 1, k) for k in range(1, n + 1)])
    return Finite(envelope("jordan-inf", f"A(1,{n})"), comb(2 * n + 2, n + 1) - 1, degrees)


def symmetric_group(field: str, degrees: list[int]) -> Finite:
    presentation = str(DATA / "structure" / "s7.alg")
    return Finite(Case(f"{field}[S7]", (presentation, "--field", field)), 5040, degrees)


LARGE_ENVELOPES = [
    conjectured("fourth-half", 6, 6),
    Finite(envelope("tetrad", "A(2,2,1)"), 51),
    Finite(envelope("cyclic-sum", "A(1,8)"), 290),
]

LARGE_STRUCTURES = [
    jordan_triple(6),
    symmetric_group("Q", [1, 1, 6, 6, 14, 14, 14, 14, 15, 15, 20, 21, 21, 35, 35]),
    symmetric_group("GF(2)", [1, 6, 8, 14, 20]),
]

RECORDED_ENVELOPE = conjectured("jordan-0", 10, 10)
GROWTH_SIZES = range(2, 15, 2)
LARGEST_ENVELOPE = conjectured("jordan-0", GROWTH_SIZES[-1], GROWTH_SIZES[-1])
