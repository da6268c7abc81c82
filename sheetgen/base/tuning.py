"""Settings for a process that is sheetgen's own. A program that imports the API keeps its own."""

import atexit
import gc
import os


def tune_process() -> None:
    """Must come before NumPy is imported."""
    # A build makes millions of small objects and next to no cycles; looking for them often, or at exit, wastes time.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    # The matrices are tiny. Threads for them only spin, and take the cores from a batch's other processes.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def tune_for_one_build() -> None:
    """The process ends before its garbage can matter, so the collector waits for more than a usual build makes."""
    gc.set_threshold(1_000_000)
