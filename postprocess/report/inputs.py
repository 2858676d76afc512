"""Every key of a case, for the report's last page."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from cases.case import Case
from cases.keys import all_keys, limits


class Input(NamedTuple):
    key: str
    value: str
    unit: str
    given: bool


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Mapping):
        return ", ".join(f"{key} {_text(item)}" for key, item in value.items())
    return f"{value:.7g}" if isinstance(value, float) else str(value)


def _rows(table: str, entries: Mapping[str, Any], given: Mapping[str, Any]) -> Iterator[Input]:
    for key, value in entries.items():
        if isinstance(value, list):
            yield from (Input(f"{key} {i}", _text(item), "", True) for i, item in enumerate(value, 1))
        else:
            yield Input(key, _text(value), limits(all_keys()[f"{table}.{key}"]).get("unit", ""), key in given)


def input_tables(case: Case) -> dict[str, list[Input]]:
    given = case.given()
    return {
        table: list(_rows(table, entries, given.get(table, {})))
        for table, entries in case.resolved().items()
        if table != "name" and entries
    }
