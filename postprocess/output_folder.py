"""Writing a folder of results so that it is either whole or not there, and nothing of the user's is lost."""

import json
import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock

from cases.errors import InputError

# Lists the files that we wrote, which alone may be replaced.
MANIFEST = ".confine-files.json"


def safe_name(name: str) -> str:
    """A user's text as one harmless file name."""
    cleaned = re.sub(r"[^\w\-.]+", "_", name).strip("._-")[:60] or "column"
    return f"{cleaned}_" if re.fullmatch(r"(?i)(con|prn|aux|nul|com\d|lpt\d)", cleaned) else cleaned


def _files_in(folder: Path) -> Iterator[str]:
    for path in folder.rglob("*"):
        if (path.is_symlink() or not path.is_dir()) and path.name != MANIFEST:
            yield path.relative_to(folder).as_posix()


def _our_files(folder: Path, kind: str) -> set[str]:
    try:
        manifest = json.loads((folder / MANIFEST).read_text(encoding="utf-8"))
        return set(manifest["files"]) if manifest["kind"] == kind else set()
    except (OSError, ValueError, KeyError, TypeError):
        return set()


def check_folder(folder: Path, kind: str) -> None:
    """Refuse a folder that cannot be written, or that holds anything but an earlier result of this kind."""
    folder = folder.resolve()
    existing = next(path for path in (folder, *folder.parents) if os.path.lexists(path))
    if not existing.is_dir():
        raise InputError(f"{folder} cannot be the output folder: {existing} is a file.")
    if not os.access(existing, os.W_OK) or (existing == folder and not os.access(folder.parent, os.W_OK)):
        raise InputError(f"{folder} cannot be written: it and the folder above it must be writable.")
    if existing == folder:
        ours = _our_files(folder, kind)
        if foreign := next((name for name in _files_in(folder) if name not in ours), None):
            raise InputError(
                f"{folder} holds files that `confine {kind}` did not write, such as {foreign}. "
                "Nothing was changed: choose a new or empty folder, or move them."
            )
        if folder == Path.cwd().resolve() or folder.is_mount():
            raise InputError(
                f"{folder} is the working folder or a mount point, and cannot be replaced in one step. "
                "Choose a folder inside it."
            )


def _flush(path: Path) -> None:
    with path.open("rb+") as file:
        os.fsync(file.fileno())


@contextmanager
def replacing_folder(folder: Path, kind: str) -> Iterator[Path]:
    """Yield an empty folder to fill; it takes the place of `folder` only if the block ends without an error.

    `kind` is the command that writes. Writers of one folder take turns, so their files never mix.
    """
    check_folder(folder, kind)
    folder = folder.resolve()
    folder.parent.mkdir(parents=True, exist_ok=True)
    workspace = Path(tempfile.mkdtemp(prefix=f".{safe_name(folder.name)}.unfinished-", dir=folder.parent))
    fresh, earlier = workspace / "new", workspace / "earlier"
    try:
        fresh.mkdir()
        yield fresh
        names = sorted(_files_in(fresh))
        (fresh / MANIFEST).write_text(json.dumps({"kind": kind, "files": names}), encoding="utf-8")
        for name in (*names, MANIFEST):
            _flush(fresh / name)
        with FileLock(folder.parent / ".confine.lock"):
            check_folder(folder, kind)
            try:
                if folder.exists():
                    folder.rename(earlier)
                fresh.rename(folder)
            finally:
                if earlier.exists() and not folder.exists():
                    earlier.rename(folder)
    finally:
        if folder.exists() or not earlier.exists():
            shutil.rmtree(workspace, ignore_errors=True)
