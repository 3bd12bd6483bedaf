"""Sweeps, and theorems for every size."""

from __future__ import annotations

from ._library import Goal
from ._request import Request, Source
from ._result import Json, Result, certify


class Sweep(Result):
    """One question, asked of every case in a family."""

    def __init__(self, request: Request) -> None:
        super().__init__(request, "sweep")

    @property
    def cases(self) -> list[Json]:
        """The JSON report on each case. That of a case with bad input has an "error"."""
        return self._lines

    json = cases

    @property
    def guesses(self) -> list[Json]:
        """Formulas in the variables that fit the cases. They are not proved."""
        return list(self.cases[-1].get("guesses", [])) if self.cases else []

    def __repr__(self) -> str:
        return f"<Sweep of {len(self.cases)} cases>"


class Theorem(Result):
    """A claim, decided for every size. With no claim, the formulas that were found and proved."""

    def __init__(self, request: Request) -> None:
        super().__init__(request, "prove", Goal.STRUCTURE)

    @property
    def json(self) -> Json:
        """The JSON report on all the families together."""
        return self._lines[-1]

    @property
    def families(self) -> list[Json]:
        """The JSON report for each operation, system and field."""
        return self._lines[:-1] or self._lines

    @property
    def statement(self) -> str:
        """What is proved, in words."""
        return str(self.json["theorem"]["statement"])

    @property
    def exceptions(self) -> list[Json]:
        """The reports on the cases that fail, each with its "parameters"."""
        return list(self.json["theorem"]["exceptions"])

    @property
    def all_exceptions(self) -> bool:
        """Whether every other case is proved."""
        return bool(self.json["theorem"]["all_exceptions"])

    def certificate(self) -> str:
        """The text from which envelope-verify confirms the theorem."""
        return certify(self._request, "prove")

    def __repr__(self) -> str:
        return f"<Theorem: {self.statement}>"


def sweep(source: Source = None, **options: object) -> Sweep:
    """As analyze, for each value in `ranges` and each operation, system and field in a list.

    >>> [case["dimension"] for case in sweep(op="jordan-0", system="A(1,n)", ranges="n=2..3").cases]
    ['10', '17']
    """
    return Sweep(Request.of(source, options))


def prove(source: Source = None, **options: object) -> Theorem:
    """As sweep, for `ranges` with no end.

    >>> prove(op="jordan-0", system="A(1,n)", ranges="n=2..", expect="F + M_{n+1}(F)").holds
    True
    """
    return Theorem(Request.of(source, options))
