"""Worker processes that hold one task each, so that memory stays flat and a crash costs one task.

The standard pools will not do: one hangs when a worker is killed, and the other fails every waiting task and cannot
be stopped at once.
"""

import contextlib
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

from sheetgen.base.tuning import tune_process

MOST_WORKERS = 60
"""Windows cannot wait on many more pipes than this."""
TASKS_PER_WORKER = 60
"""Then it is replaced, which frees whatever its caches have gathered."""

Task = TypeVar("Task")
Result = TypeVar("Result")


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_parallel(
    function: Callable[[Task], Result], tasks: Sequence[Task], count: int, lost: Result
) -> Generator[tuple[int, Result], None, None]:
    """Each task's index and result as it is finished; `lost` if its process died. Closing this stops the workers."""
    count = min(count, len(tasks), MOST_WORKERS)
    if count <= 1:
        yield from enumerate(map(function, tasks))
        return
    waiting = list(enumerate(tasks))[::-1]
    workers: list[_Worker] = []
    try:
        while waiting or workers:
            while waiting and len(workers) < count:
                workers.append(_Worker(function))
                workers[-1].give(*waiting.pop())
            ready = wait([worker.pipe for worker in workers], timeout=0.2)  # Windows notices Ctrl+C between waits.
            for worker in [worker for worker in workers if worker.pipe in ready]:
                index = worker.index
                try:
                    result, alive = worker.pipe.recv(), True
                except (EOFError, OSError):
                    result, alive = lost, False
                if alive and waiting and worker.given < TASKS_PER_WORKER:
                    worker.give(*waiting.pop())
                else:
                    worker.stop()
                    workers.remove(worker)
                yield index, result
    finally:
        for worker in workers:
            worker.stop()


class _Worker:
    def __init__(self, function: Callable[[Any], object]) -> None:
        # Spawned on every system, as it must be on Windows, so that what is tested is what users run.
        context = multiprocessing.get_context("spawn")
        self.pipe, far_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(function, far_end), daemon=True)
        with _deaf_to_interrupts():
            self.process.start()
        far_end.close()
        self.index = self.given = 0

    def give(self, index: int, task: object) -> None:
        self.index, self.given = index, self.given + 1
        with contextlib.suppress(OSError):  # A worker that has died is found out by reading from it.
            self.pipe.send(task)

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


@contextlib.contextmanager
def _deaf_to_interrupts() -> Iterator[None]:
    """A child inherits this, so that Ctrl+C during its start-up prints no traceback."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _serve(function: Callable[[Any], object], pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tune_process()
    with contextlib.suppress(EOFError, OSError):  # The main process is gone.
        while True:
            pipe.send(function(pipe.recv()))
