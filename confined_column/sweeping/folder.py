"""Holding a sweep's folder while it runs: one sweep at a time, and never a folder of other things."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from cases.errors import InputError
from postprocess.sweep.result import RECORD, load_sweep

JOURNAL = "finished-runs.log"
_LOCK = ".sweep.lock"


def _check(folder: Path) -> None:
    existing = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not existing.is_dir() or not os.access(existing, os.W_OK):
        raise InputError(f"{folder} cannot be the output folder: {existing} is not a writable folder.")
    if (folder / RECORD).exists():
        try:
            load_sweep(folder)
            return
        except InputError as error:
            raise InputError(f"{error} Nothing was changed: move {RECORD}, or choose another folder.") from error
    if existing == folder and not (folder / JOURNAL).is_file():
        names = (path.name for path in folder.iterdir())
        if foreign := next((name for name in names if name not in (_LOCK, JOURNAL)), None):
            raise InputError(
                f"{folder} is not the folder of a sweep, and holds other files, such as {foreign}. "
                "Nothing was changed: choose a new or empty folder."
            )


@contextmanager
def claimed_folder(folder: Path) -> Iterator[Path]:
    """Yield the path of the journal. If nothing gets written, the folders that were made are removed."""
    _check(folder)
    made = [path for path in (folder, *folder.parents) if not path.exists()]
    folder.mkdir(parents=True, exist_ok=True)
    journal, lock = folder / JOURNAL, FileLock(folder / _LOCK)
    try:
        lock.acquire(blocking=False)
    except Timeout as error:
        raise InputError(f"Another sweep is writing to {folder}. Wait, or choose another folder.") from error
    try:
        journal.touch()
        yield journal
    finally:
        with suppress(OSError):
            if not journal.stat().st_size and {path.name for path in folder.iterdir()} <= {_LOCK, JOURNAL}:
                journal.unlink()
                (folder / _LOCK).unlink(missing_ok=True)
                for path in made:
                    path.rmdir()
        lock.release()
