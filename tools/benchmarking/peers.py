"""Runs the exported scripts in the other systems, and reads their answers."""

import re
import tempfile
from dataclasses import dataclass, replace
from typing import Iterable

from .process import Run, measure

COMMANDS = {
    "singular": ["Singular", "-q", "--no-rc"],
    "macaulay2": ["M2", "--script"],
    "gap": ["gap", "-q", "--quitonbreak"],
    "gap-table": ["gap", "-q", "--quitonbreak", "-o", "16g"],
    "gp": ["gp", "-q", "-f"],
}

# What a peer gets beyond the cap, to start, read and print.
GRACE_SECONDS = 5

Word = tuple[str, ...]
Polynomial = tuple[tuple[str, Word], ...]


@dataclass(frozen=True)
class Answer:
    """A script prints the basis, one element on a line, and then lines `fact: value`."""

    basis: list[str]
    facts: dict[str, str]


class PeerError(Exception):
    """The script did not run to its end."""


def read_answer(output: str) -> Answer:
    """Singular and gp print an error among their output and go on."""
    if re.search(r"^ +(\? |\*\*\*)", output, re.MULTILINE):
        raise PeerError(output[:2000])
    lines = [line for line in output.splitlines() if line and not line.startswith("//")]
    return Answer([line for line in lines if " " not in line],
                  dict(re.findall(r"^([a-z ]+): (.*)$", output, re.MULTILINE)))


def run_script(target: str, script: str, cap: float) -> Run:
    """The time is that of the computation alone, where the script tells it."""
    with tempfile.NamedTemporaryFile("w", encoding="utf-8") as file:
        file.write(script)
        file.flush()
        run = measure([*COMMANDS[target], file.name], cap + GRACE_SECONDS)
    if run.cut_off:
        return replace(run, seconds=cap)
    if run.exit_code != 0 or "***" in run.errors:
        raise PeerError(f"{target}: exit {run.exit_code}\n{run.errors[:2000]}")
    timed = re.search(r"^milliseconds: (\d+)$", run.output, re.MULTILINE)
    seconds = int(timed[1]) / 1000 if timed else run.seconds
    return replace(run, seconds=seconds, untimed=run.seconds - seconds)


def read_term(term: str, characteristic: int) -> tuple[str, Word]:
    """Reads a term such as -3/2*a^2*b. Rational coefficients stay text, in lowest terms."""
    factors = term.lstrip("+-").split("*")
    coefficient = factors.pop(0).strip("()") if not factors[0][0].isalpha() else "1"
    if term[0] == "-":
        coefficient = "-" + coefficient
    if characteristic:
        coefficient = str(int(coefficient) % characteristic)
    word: list[str] = []
    for factor in factors:
        name, _, power = factor.partition("^")
        word += [name] * int(power or 1)
    return coefficient, tuple(word)


def terms_of(polynomial: str) -> list[str]:
    return re.findall(r"[+-]?[^+-]+", polynomial.replace(" ", ""))


def polynomials(basis: Iterable[str], characteristic: int) -> set[Polynomial]:
    return {tuple(read_term(term, characteristic) for term in terms_of(element))
            for element in basis}


def leading_words(basis: Iterable[str]) -> set[Word]:
    """Those with no other as a factor, which all Gröbner bases for one order share."""
    words = {read_term(terms_of(element)[0], 0)[1] for element in basis}
    return {word for word in words
            if not any(word[start:start + length] in words
                       for length in range(len(word)) for start in range(len(word) - length + 1))}
