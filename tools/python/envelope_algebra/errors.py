"""Exceptions and warnings."""

from __future__ import annotations

import re

PLACE = re.compile(r"(.*?):(\d+):(?:(\d+):)? (.*)", re.DOTALL)


class EnvelopeError(Exception):
    """Any failure of the library."""


class InputError(EnvelopeError, ValueError):
    """Bad input. `file` may name an option, as in "--op". A part that is not known is None."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        place = PLACE.fullmatch(message)
        self.file: str | None = place[1] if place else None
        self.line: int | None = int(place[2]) if place else None
        self.column: int | None = int(place[3]) if place and place[3] else None
        self.cause: str = place[4] if place else message


class LimitError(EnvelopeError):
    """The answer is not known, because of a limit or an incomplete Gröbner basis."""


class InternalError(EnvelopeError):
    """An exact check of the library's own result failed, which is a bug."""


class InputWarning(UserWarning):
    """The input has two readings. The message says which was taken, and how to write either."""


class LimitWarning(RuntimeWarning):
    """A limit stopped the computation. The result holds what was proved until then."""
