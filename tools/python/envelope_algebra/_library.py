"""The functions of envelope.h, through ctypes."""

from __future__ import annotations

import ctypes
import threading
import weakref
from collections.abc import Callable
from concurrent.futures import Future, wait
from ctypes import c_bool, c_char_p, c_int, c_long, c_size_t, c_void_p
from enum import IntEnum
from pathlib import Path
from typing import Any, TypeVar

from .errors import EnvelopeError, InputError, InternalError, LimitError
from ._request import Request

T = TypeVar("T")
POLL_SECONDS = 0.1
ERRORS: dict[int, type[EnvelopeError]] = {2: InputError, 3: LimitError, 4: InternalError}

# The result, and the arguments after the algebra.
METHODS: dict[str, tuple[Any, ...]] = {
    "free": (None,), "interrupt": (None,), "message": (c_char_p,), "last_status": (c_int,),
    "set_option": (c_int, c_char_p, c_char_p),
    "compute": (c_int, c_int), "sweep": (c_int,), "prove": (c_int, c_int),
    "warning_count": (c_long,), "warning": (c_char_p, c_long), "verdict": (c_int,),
    "report": (c_char_p, c_char_p), "export": (c_char_p, c_char_p), "certificate": (c_char_p,),
    "generator_count": (c_long,), "generator": (c_char_p, c_long),
    "basis_is_complete": (c_bool,), "basis_size": (c_long,), "basis_element": (c_char_p, c_long),
    "field": (c_char_p,), "characteristic": (c_long,), "remainder": (c_char_p, c_char_p),
    "normal_form": (c_char_p, c_char_p), "normal_terms": (c_char_p, c_char_p),
    "normal_word": (c_char_p, c_long), "is_finite": (c_int,), "embeds": (c_int,),
    "dimension": (c_char_p,), "dimension_in_degree": (c_char_p, c_long),
    "hilbert_series": (c_char_p,), "radical_dimension": (c_long,), "decomposition": (c_char_p,),
    "expect": (c_int, c_void_p, c_char_p, c_bool)}


class Goal(IntEnum):
    STRUCTURE = 1
    CERTIFICATE = 2


def load() -> ctypes.CDLL:
    try:
        library = ctypes.CDLL(str(Path(__file__).with_name("libenvelope.so")))
    except OSError as error:
        raise ImportError(f"{error}; `pip install tools/python` builds the library") from error
    signatures = {name: (result, c_void_p, *rest) for name, (result, *rest) in METHODS.items()}
    signatures.update(version=(c_char_p,), new=(c_void_p,),
                      from_text=(c_void_p, c_char_p, c_size_t, c_char_p))
    for name, (result, *arguments) in signatures.items():
        function = getattr(library, f"envelope_{name}")
        function.restype, function.argtypes = result, arguments
    return library


LIBRARY = load()


def version() -> str:
    return str(LIBRARY.envelope_version().decode())


def encode(text: str) -> bytes:
    if "\0" in text:
        raise InputError(f"a NUL character in {text!r}")
    return text.encode(errors="surrogateescape")


def answer(value: int) -> bool | None:
    return None if value < 0 else bool(value)


class Handle:
    """An envelope_algebra with its options set. Any thread may use it."""

    def __init__(self, request: Request) -> None:
        self._pointer = c_void_p(
            LIBRARY.envelope_new() if request.text is None
            else LIBRARY.envelope_from_text(request.text, len(request.text), encode(request.name)))
        # At exit, an abandoned computation may still be using it.
        weakref.finalize(self, LIBRARY.envelope_free, self._pointer).atexit = False
        self._lock = threading.RLock()
        self._cancelled: threading.Thread | None = None
        for name, value in request.options:
            self._checked("set_option", name, value)

    def _call(self, name: str, *arguments: object) -> Any:
        if threading.current_thread() is self._cancelled:
            raise LimitError("interrupted")
        encoded = [encode(item) if isinstance(item, str) else item for item in arguments]
        with self._lock:
            result = getattr(LIBRARY, f"envelope_{name}")(self._pointer, *encoded)
        return result.decode(errors="replace") if isinstance(result, bytes) else result

    def _checked(self, name: str, *arguments: object) -> Any:
        with self._lock:
            result = self._call(name, *arguments)
            status = self.number("last_status")
            if status != 0:
                raise ERRORS[status](self.text("message"))
        return result

    def number(self, name: str, *arguments: object) -> int:
        return int(self._call(name, *arguments))

    def text(self, name: str, *arguments: object) -> str | None:
        result = self._call(name, *arguments)
        return None if result is None else str(result)

    def texts(self, name: str, count: int) -> tuple[str, ...]:
        return tuple(self.text(name, index) or "" for index in range(count))

    def compute(self, name: str, *arguments: object) -> str:
        """Calls a function that computes, and returns its text. A failure is an exception."""
        return self.interruptibly(lambda: str(self._checked(name, *arguments)))

    def expect(self, decomposition: str, modulo_radical: bool) -> bool | None:
        holds = c_int()
        self.compute("expect", ctypes.byref(holds), decomposition, modulo_radical)
        return answer(holds.value)

    def interruptibly(self, work: Callable[[], T]) -> T:
        """Python acts on a signal only in the main thread, and only outside C. So that thread
        leaves the work to another. Many short calls are quicker as one piece of work."""
        if threading.current_thread() is not threading.main_thread():
            return work()
        future: Future[T] = Future()

        def run() -> None:
            try:
                future.set_result(work())
            except BaseException as error:
                future.set_exception(error)

        thread = threading.Thread(target=run, daemon=True)
        try:
            thread.start()
            while not future.done():
                wait([future], POLL_SECONDS)
        except BaseException:
            self._cancel(thread)
            raise
        thread.join()
        return future.result()

    def _cancel(self, thread: threading.Thread) -> None:
        self._cancelled = thread
        while thread.is_alive():
            LIBRARY.envelope_interrupt(self._pointer)
            thread.join(POLL_SECONDS)
        self._call("normal_form", "0")  # uses up an interrupt that came too late
