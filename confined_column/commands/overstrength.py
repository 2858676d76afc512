"""`confine overstrength`."""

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
from confined_column.commands.section import AxialOption, AxisOption, ModelOption


def overstrength(
    case: CaseArgument,
    /,
    *,
    axial: AxialOption,
    samples: Annotated[int, Parameter(help="How many, from 300 to 1,000,000.")] = 2000,
    seed: Annotated[int, Parameter(help="The same seed gives the same result.")] = 0,
    model: ModelOption = None,
    axis: AxisOption = None,
    out: Annotated[Path | None, Parameter(help="A folder for the samples and their histogram.")] = None,
    settings: SetOption = None,
    as_json: JsonOption = False,
) -> None:
    """Monte Carlo flexural overstrength, beside the codes' rules."""
    from confined_column import overstrength_study
    from postprocess.sectional_tables import overstrength_summary, ratios_table, rules_table

    result = overstrength_study.overstrength(
        case,
        axial,
        overrides=overrides_from(settings),
        model=model,
        axis=axis,
        samples=samples,
        seed=seed,
        out=out,
    )
    figures = result.to_dict()
    if as_json:
        print_json(figures)
    else:
        print(overstrength_summary(figures))
        for table in (ratios_table, rules_table):
            print()
            print_table(*table(figures))
    print_warnings(result.warnings)
