"""`confine models`."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from confined_column.commands.common import (
    CaseArgument,
    JsonOption,
    SetOption,
    overrides_from,
    print_json,
    print_table,
    print_warnings,
)


def models(
    case: CaseArgument,
    /,
    *,
    out: Annotated[Path | None, Parameter(help="A folder for the curves and their plot.")] = None,
    settings: SetOption = None,
    as_json: JsonOption = False,
) -> None:
    """Closed-form confinement models, with their intermediate values."""
    from confined_column import closed_form
    from postprocess.sectional_tables import intermediate_values, models_table

    result = closed_form.models(case, overrides=overrides_from(settings), out=out)
    if as_json:
        print_json(result.to_dict())
    else:
        print_table(*models_table(result))
        print(intermediate_values(result))
    print_warnings(result.warnings)
