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
    """If the program was cut off, `seconds` is a lower bound and the memory is unknown."""

    seconds: float
    megabytes: Optional[float]
    output: str
    errors: str
    exit_code: int
    cut_off: bool


def measure(command: Sequence[str], cap: float) -> Run:
    """GNU time reads the peak memory: a child of Python would count Python's own."""
    with tempfile.NamedTemporaryFile("r") as memory:
        start = time.perf_counter()
        with subprocess.Popen(["time", "-q", "-f", "%M", "-o", memory.name, *command],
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
        return Run(seconds, int(memory.read()) / 1024, output, errors, process.returncode, False)
