"""What an algebra, a sweep and a theorem share: a computation, and its report."""

from __future__ import annotations

import json
import sys
import warnings
from functools import cached_property
from types import FrameType
from typing import Any

from .errors import InputWarning, LimitError, LimitWarning
from ._library import Goal, Handle, answer
from ._request import Request

Json = dict[str, Any]

# The report is a page with a style sheet of its own, which a frame keeps out of the notebook.
FRAME = ('<iframe sandbox="allow-same-origin" title="Report" srcdoc="{}" '
         'style="width:100%;height:36rem;border:0;resize:vertical"></iframe>')


def warn(message: str, category: type[Warning]) -> None:
    """Points at the first caller outside this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, level)


class Result:
    """The functions of this package make these. A pickled one is computed again on loading."""

    def __init__(self, request: Request, function: str, *arguments: Goal) -> None:
        self._request = request
        self._handle = Handle(request)
        self.partial = False
        """Whether a limit left something unknown."""
        try:
            self._handle.compute(function, *arguments)
        except LimitError as error:
            if self._handle.number("warning_count") < 0:  # nothing is known
                raise
            self.partial = True
            warn(str(error), LimitWarning)
        self.warnings = self._handle.texts("warning", self._handle.number("warning_count"))
        """The places where the input has two readings."""
        for message in self.warnings:
            warn(message, InputWarning)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._request,)

    @property
    def holds(self) -> bool | None:
        """Whether all that the options expect holds. None if that is undecided."""
        return answer(self._handle.number("verdict"))

    def report(self, format: str = "text") -> str:
        """What envelope-analyze prints, as "text", "json", "latex" or "html"."""
        return self._handle.compute("report", format)

    @cached_property
    def _lines(self) -> list[Json]:
        return [json.loads(line) for line in self.report("json").split("\n") if line]

    def __str__(self) -> str:
        return self.report()

    def _repr_html_(self) -> str:
        page = self.report("html").replace("<head>", '<head><base href="about:srcdoc">', 1)
        return FRAME.format(page.replace("&", "&amp;").replace('"', "&quot;"))


def certify(request: Request, function: str) -> str:
    """A certificate needs more than a report does, so it is computed anew."""
    handle = Handle(request)
    try:
        handle.compute(function, Goal.CERTIFICATE)
    except LimitError:
        if handle.number("warning_count") < 0:  # otherwise, what was proved can be certified
            raise
    return handle.compute("certificate")
