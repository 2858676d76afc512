"""Worker processes, each a fresh interpreter with one thread.

They are plain subprocesses because multiprocessing's pools run the caller's script again in each worker, and
cannot say which task a dead worker held.
"""

import json
import os
import subprocess
import sys
import threading
from contextlib import suppress
from typing import Any

from confined_column.sweeping.task import Task

ATTEMPTS = 3
_THREAD_LIMITS = (
    "MKL_NUM_THREADS",
    "NUMBA_NUM_THREADS",
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)


class _Worker:
    def __init__(self) -> None:
        environment = os.environ | dict.fromkeys(_THREAD_LIMITS, "1")
        self.program = ""
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "confined_column.sweeping.worker", str(os.getpid())],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=environment | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            # Ctrl-C is for the parent alone, which then stops its workers.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )

    def ask(self, task: Task) -> dict[str, Any] | None:
        """None if the process died."""
        questions, answers = self.process.stdin, self.process.stdout
        assert questions and answers
        if not self.program:
            greetings = (line.split()[1].decode() for line in answers if line.startswith(b"ready "))
            self.program = next(greetings, "")
        if self.program and self.program != task["program"]:
            raise ChildProcessError(
                "A worker runs another version of confined-column than the one that began this sweep. "
                "Install the same one everywhere, and repeat the command."
            )
        with suppress(OSError, ValueError):
            questions.write(json.dumps(task).encode() + b"\n")
            questions.flush()
            return dict(json.loads(answers.readline()))
        return None

    def stop(self) -> None:
        self.process.kill()
        with suppress(OSError), self.process:  # closes its pipes and waits
            pass


class Workers:
    """As many processes as threads call `compute` at once. Each is kept for the next task."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: list[_Worker] = []
        self._busy: set[_Worker] = set()
        self._closed = False

    def _take(self) -> _Worker:
        with self._lock:
            if self._closed:
                raise ChildProcessError("The sweep has been stopped.")
            worker = self._idle.pop() if self._idle else _Worker()
            self._busy.add(worker)
            return worker

    def _give_back(self, worker: _Worker, sound: bool) -> None:
        with self._lock:
            self._busy.remove(worker)
            if sound and not self._closed:
                self._idle.append(worker)
            else:
                worker.stop()

    def compute(self, task: Task) -> dict[str, Any]:
        """The task's cells. If its worker dies, a new one tries again."""
        for _ in range(ATTEMPTS):
            worker, cells = self._take(), None
            try:
                cells = worker.ask(task)
            finally:
                self._give_back(worker, cells is not None)
            if cells is not None:
                return cells
        ending = f"exit status {worker.process.returncode}"
        if not worker.program:
            raise ChildProcessError(f"A worker process cannot be started with {sys.executable} ({ending}).")
        return {
            "status": "failed",
            "reason": f"Its worker died {ATTEMPTS} times ({ending}). If memory ran out, use fewer --jobs.",
        }

    def stop_idle(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().stop()

    def close(self) -> None:
        """Stop every process at once; calls that are waiting on one raise."""
        with self._lock:
            self._closed = True
            for worker in self._busy:
                worker.process.kill()
        self.stop_idle()
