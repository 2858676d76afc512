"""Building blocks of the case's tables: bounded numbers with units, and choices in any letter case."""

import math
from typing import Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from cases.text import fold

# The default of a key that is worked out from other keys once they are valid.
DERIVED = math.nan

any_letter_case = BeforeValidator(lambda value: fold(value) if isinstance(value, str) else value)


class Table(BaseModel):
    """A table of the case file. `model_fields_set` tells given keys from defaults."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    def derive(self, key: str, value: object) -> None:
        """Fill in a default that depends on other keys, unless the user gave the key."""
        if key not in self.model_fields_set:
            self.__dict__[key] = value


def quantity(low: float, high: float, unit: str, meaning: str, default: Any = ...) -> Any:
    """A number from `low` to `high`; required unless it has a default."""
    return Field(
        default,
        ge=low,
        le=high,
        strict=True,
        description=meaning,
        json_schema_extra={"unit": unit, "low": low, "high": high},
    )


def option(meaning: str, default: Any) -> Any:
    """A key that is not a number."""
    return Field(default, description=meaning)
