"""What the ties in a reinforced-concrete column are worth. The names in `__all__` are the public interface."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from cases.case import Case
    from cases.errors import InputError
    from cases.reading import load_case
    from confined_column.calibration import Calibration, calibrate
    from confined_column.catalogue import cases
    from confined_column.closed_form import Models, models
    from confined_column.exporting import export
    from confined_column.material_point import MaterialCurve, material
    from confined_column.overstrength_study import OverstrengthResult, overstrength
    from confined_column.running import Interrupted, run
    from confined_column.section_analysis import SectionResult, section
    from confined_column.sweeping import SweepResult, load_sweep, sweep
    from confined_column.viewing import view
    from postprocess.result import Result
    from postprocess.result_folder import load_result

__all__ = [
    "Calibration",
    "Case",
    "InputError",
    "Interrupted",
    "MaterialCurve",
    "Models",
    "OverstrengthResult",
    "Result",
    "SectionResult",
    "SweepResult",
    "calibrate",
    "cases",
    "export",
    "load_case",
    "load_result",
    "load_sweep",
    "material",
    "models",
    "overstrength",
    "run",
    "section",
    "sweep",
    "view",
]

# Imported on first use, so that `confine --help` does not wait for NumPy, Numba and VTK.
_HOMES = {
    "cases.case": ("Case",),
    "cases.errors": ("InputError",),
    "cases.reading": ("load_case",),
    "confined_column.calibration": ("Calibration", "calibrate"),
    "confined_column.catalogue": ("cases",),
    "confined_column.closed_form": ("Models", "models"),
    "confined_column.exporting": ("export",),
    "confined_column.material_point": ("MaterialCurve", "material"),
    "confined_column.overstrength_study": ("OverstrengthResult", "overstrength"),
    "confined_column.running": ("Interrupted", "run"),
    "confined_column.section_analysis": ("SectionResult", "section"),
    "confined_column.sweeping": ("SweepResult", "load_sweep", "sweep"),
    "confined_column.viewing": ("view",),
    "postprocess.result": ("Result",),
    "postprocess.result_folder": ("load_result",),
}


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module("importlib.metadata").version("confined-column")
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(module), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
