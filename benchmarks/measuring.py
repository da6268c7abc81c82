"""What every row shares: its figures, and how a function or a process is measured."""

import json
import math
import os
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SIX_BAR = ROOT / "tests" / "data" / "cases" / "six-bar-slotted-coupler.toml"
MEGABYTE = 1e6


class NotMeasured(Exception):
    """The row cannot give an honest figure; the text says why."""


@dataclass(frozen=True)
class Figure:
    job: str
    measured: str
    """What `value` was worked out from."""
    value: float
    unit: str = "×"
    most: float = math.inf
    least: float = 0.0

    @property
    def holds(self) -> bool:
        return self.least <= self.value <= self.most

    def __str__(self) -> str:
        value = f"{self.value:.{2 if self.unit == '×' else 0}f}{self.unit}"
        line = f"  {self.job:<38} {self.measured:<24} {value:>8}"
        if (self.least, self.most) == (0, math.inf):
            return line
        reach = f"≥ {self.least:g}" if self.least else f"≤ {self.most:g}"
        return f"{line}   {reach + self.unit:<9} {'holds' if self.holds else 'MISSED'}"


@dataclass(frozen=True)
class Usage:
    """Seconds and bytes."""

    cpu: float
    wall: float
    memory: float
    """The peak resident size of the largest process."""


def milliseconds(*seconds: float) -> str:
    return " / ".join(f"{1000 * each:.{2 if each < 0.1 else 0}f}" for each in seconds) + " ms"


def megabytes(*sizes: float) -> str:
    return " / ".join(f"{size / MEGABYTE:.{2 if size < 10 * MEGABYTE else 0}f}" for size in sizes) + " MB"


def best_times(*jobs: Callable[[], object], rounds: int = 12, calls: int = 5) -> list[float]:
    """The least CPU time of each. The jobs take turns, so that a busy spell falls on them all."""
    best = [math.inf] * len(jobs)
    for _ in range(rounds):
        for index, job in enumerate(jobs):
            for _ in range(calls):
                start = time.process_time()
                job()
                best[index] = min(best[index], time.process_time() - start)
    return best


def peak_memory(job: Callable[[], object]) -> int:
    """The most that `job` holds at once, NumPy's arrays included."""
    tracemalloc.start()
    try:
        job()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def python(scratch: Path, *arguments: object) -> subprocess.CompletedProcess[str]:
    """Runs on this checkout, with its bytecode cached as an installed package's is."""
    environment = os.environ | {"PYTHONPYCACHEPREFIX": str(scratch / "bytecode"), "PYTHONDONTWRITEBYTECODE": ""}
    environment["OPENBLAS_NUM_THREADS"] = "1"  # As the command sets it, so that the yardstick has no more.
    command = [sys.executable, *map(str, arguments)]
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, encoding="utf-8", check=False)
    if done.returncode:
        raise NotMeasured(f"the command ended with status {done.returncode}:\n{done.stderr[-2000:]}")
    return done


def usage(scratch: Path, *arguments: object) -> Usage:
    if not hasattr(os, "wait4"):
        raise NotMeasured("whole processes are measured on Linux and macOS only")
    return Usage(**json.loads(python(scratch, "-m", "benchmarks.watch", *arguments).stdout))
