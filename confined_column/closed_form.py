"""The closed-form confinement models of a case, side by side."""

import os
from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from cases.case import Case
from cases.reading import CaseSource, Overrides, load_case
from sectional.confinement import compare_models, model_curves
from sectional.curves import Curve


@dataclass(frozen=True, eq=False)
class Models(Mapping[str, dict[str, Any]]):
    """Each model's figures by its name, as in `result["mander"]["strength_MPa"]`."""

    case: Case = field(repr=False)
    _figures: dict[str, dict[str, Any]]

    def __getitem__(self, name: str) -> dict[str, Any]:
        return deepcopy(self._figures[name])

    def __iter__(self) -> Iterator[str]:
        return iter(self._figures)

    def __len__(self) -> int:
        return len(self._figures)

    @property
    def curves(self) -> dict[str, Curve]:
        """The core's (strain, stress in MPa) up to its ultimate strain, for each model that has a curve."""
        return model_curves(self.case)

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(warning for figures in self._figures.values() for warning in figures["warnings"])

    def to_dict(self) -> dict[str, dict[str, Any]]:
        """What `confine models --json` prints."""
        return dict(self)


def models(case: CaseSource, *, overrides: Overrides = None, out: str | os.PathLike[str] | None = None) -> Models:
    """Confined strength and stress–strain curve by each model. `out` is a folder for the curves."""
    checked = load_case(case, overrides)
    result = Models(checked, compare_models(checked))
    if out is not None:
        from postprocess.sectional_files import write_models

        write_models(Path(out), checked, result.to_dict(), result.curves)
    return result
