"""Telling one state of the program from another, so that a result is never taken for another's."""

import hashlib
from pathlib import Path

_ROOT = Path(__file__).resolve().parents[2]
_PACKAGES = ("cases", "confined_column", "fem", "meshes", "postprocess", "sectional")


def program_fingerprint() -> str:
    """A hash of the version number and of every source file, the same on every system."""
    import confined_column

    digest = hashlib.sha256(str(confined_column.__version__).encode())
    sources = (path for package in _PACKAGES for path in (_ROOT / package).rglob("*.py"))
    for name in sorted(path.relative_to(_ROOT).as_posix() for path in sources):
        if "/." not in name:  # an editor's or a notebook's copy
            digest.update(name.encode() + (_ROOT / name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]
