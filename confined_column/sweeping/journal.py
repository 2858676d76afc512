"""The record of finished runs, a line each, from which a sweep goes on where it stopped."""

import json
import zlib
from collections.abc import Container, Iterator
from pathlib import Path
from typing import Any


def _checksum(entry: bytes) -> bytes:
    return b"%08x" % zlib.crc32(entry)


def read_journal(path: Path, wanted: Container[str]) -> Iterator[tuple[str, dict[str, Any]]]:
    """The wanted keys with their cells. A line that was cut short or changed is left out, to be run again."""
    with path.open("rb") as file:
        for line in file:
            checksum, _, entry = line.strip().partition(b" ")
            if entry and checksum == _checksum(entry):
                key, cells = json.loads(entry)
                if key in wanted:
                    yield key, cells


def append_to_journal(path: Path, key: str, cells: dict[str, Any]) -> None:
    entry = json.dumps([key, cells]).encode()
    with path.open("ab") as file:
        # The line break comes first, to close a line that a kill or a full disk left open.
        file.write(b"\n" + _checksum(entry) + b" " + entry)
