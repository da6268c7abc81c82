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
