"""Python's arguments as the library's input and options."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Union

from .errors import InputError

Source = Union[str, "os.PathLike[str]", None]
REPEATED = ("reduce", "merge")  # any other list is written with commas


def spell(value: object) -> str:
    """As it would be typed after an option."""
    if isinstance(value, Mapping):
        return ",".join(f"{name}={spell(item)}" for name, item in value.items())
    if isinstance(value, (list, tuple, range)):
        return ",".join(map(spell, value))
    return os.fsdecode(value) if isinstance(value, os.PathLike) else str(value)


def pairs(options: Mapping[str, object]) -> Iterator[tuple[str, str | None]]:
    for keyword, value in options.items():
        name = "for" if keyword == "ranges" else keyword.rstrip("_").replace("_", "-")
        if value is True:
            yield name, None
        elif name in REPEATED and isinstance(value, (list, tuple)):
            yield from ((name, spell(item)) for item in value)
        elif value is not None and value is not False:
            yield name, spell(value)


def read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot read: {error.strerror}") from error


@dataclass(frozen=True)
class Request:
    """All that a computation depends on, so that it can be repeated."""

    text: bytes | None
    name: str
    options: tuple[tuple[str, str | None], ...]

    @staticmethod
    def of(source: Source, options: Mapping[str, object]) -> Request:
        given = tuple(pairs(options))
        if source is None:
            return Request(None, "", given)
        if isinstance(source, str) and not re.fullmatch(r"[^\n]*\.(alg|ms)", source):
            return Request(source.encode(errors="surrogatepass"), "input", given)
        return Request(read_file(Path(source)), os.fspath(source), given)

    def showing(self, section: str) -> Request:
        return replace(self, options=(*self.options, ("show", section)))
