"""The bundled cases."""

from typing import overload

from cases.bundled import bundled_cases, find_bundled
from cases.case import Case
from cases.errors import InputError, suggest
from cases.reading import load_case
from cases.toml_text import case_text


@overload
def cases() -> dict[str, Case]: ...
@overload
def cases(name: str) -> str: ...
def cases(name: str | None = None) -> dict[str, Case] | str:
    """Every bundled case by name; or, given a name, that case as a commented file to start from."""
    if name is None:
        return {name: load_case(bundled.tables) for name, bundled in bundled_cases().items()}
    if not (bundled := find_bundled(name)):
        raise InputError(f"{name} is not a bundled case.{suggest(name, bundled_cases())} `confine cases` lists them.")
    case = load_case(bundled.tables)
    note = f"{bundled.note}\nUnits: mm, MPa, kN. Keys behind a # show their defaults."
    return case_text(case.given(), case.resolved(), note)
