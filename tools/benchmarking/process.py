"""Runs a program, and measures its time and peak memory."""

import os
import signal
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from typing import Optional, Sequence


@dataclass(frozen=True)
class Run:
    """If the program was cut off, `seconds` is a lower bound and the memory is None."""

    seconds: float
    megabytes: Optional[float]
    output: str
    errors: str
    exit_code: int
    cut_off: bool
    untimed: float = 0  # what the process took beyond `seconds`, to start, read and print


def measure(command: Sequence[str], cap: float, weigh: bool = True) -> Run:
    """GNU time weighs the peak memory, since a child of Python would count Python's own. That
    adds a millisecond or two."""
    with tempfile.NamedTemporaryFile("r") as memory:
        scales = ["time", "-q", "-f", "%M", "-o", memory.name] if weigh else []
        start = time.perf_counter()
        with subprocess.Popen([*scales, *command],
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE, encoding="utf-8",
                              start_new_session=True) as process:
            timer = threading.Timer(cap, os.killpg, (process.pid, signal.SIGKILL))
            timer.start()
            try:
                output, errors = process.communicate()
            except KeyboardInterrupt:
                os.killpg(process.pid, signal.SIGKILL)
                raise
            finally:
                timer.cancel()
        seconds = time.perf_counter() - start
        if process.returncode == -signal.SIGKILL and seconds >= cap:
            return Run(cap, None, output, errors, process.returncode, True)
        megabytes = int(memory.read()) / 1024 if weigh else None
        return Run(seconds, megabytes, output, errors, process.returncode, False)


def median(runs: Sequence[Run]) -> Run:
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]
