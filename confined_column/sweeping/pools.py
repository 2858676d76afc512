"""Handing tasks to workers, a few at a time, and taking the results as they come."""

import numbers
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from itertools import islice
from typing import Any, NamedTuple

import psutil

from cases.errors import InputError
from confined_column.sweeping.processes import Workers
from confined_column.sweeping.task import Task

MAX_JOBS = 512
_BYTES_PER_WORKER = 500e6

Cells = dict[str, Any]


class Pool(NamedTuple):
    """`window` is how many tasks may be out at once; `collect` reads a future that is done."""

    submit: Callable[[Task], Future[Cells]]
    window: int
    collect: Callable[[Future[Cells]], Cells] = Future.result


def job_count(jobs: int | None) -> int:
    """By default one worker for each core that we may use, as far as memory goes."""
    if jobs is None:
        process = psutil.Process()
        cores = len(process.cpu_affinity()) if hasattr(process, "cpu_affinity") else psutil.cpu_count()
        return max(1, min(cores or 1, int(psutil.virtual_memory().available / _BYTES_PER_WORKER)))
    if isinstance(jobs, bool) or not isinstance(jobs, numbers.Integral) or not 1 <= jobs <= MAX_JOBS:
        raise InputError(f"jobs = {jobs!r} is not allowed: give a whole number from 1 to {MAX_JOBS}.")
    return int(jobs)


@contextmanager
def local_pool(jobs: int) -> Iterator[Pool]:
    workers = Workers()
    with ThreadPoolExecutor(jobs) as threads:
        try:
            yield Pool(lambda task: threads.submit(workers.compute, task), 2 * jobs)
        finally:
            workers.close()


def completed(pool: Pool, tasks: Iterable[Task]) -> Iterator[tuple[Task, Cells]]:
    waiting, running = iter(tasks), dict[Future[Cells], Task]()
    while True:
        running |= {pool.submit(task): task for task in islice(waiting, pool.window - len(running))}
        if not running:
            return
        # With no timeout, Windows would not let Ctrl-C through.
        done, _ = wait(running, timeout=0.5, return_when=FIRST_COMPLETED)
        # Results first, so that one task's error does not lose another's result.
        for future in sorted(done, key=lambda each: each.cancelled() or each.exception() is not None):
            yield running.pop(future), pool.collect(future)
