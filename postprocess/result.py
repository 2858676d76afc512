"""What a run gives."""

import os
from copy import deepcopy
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from cases.case import Case
from fem.arrays import Floats
from postprocess.fields import Fields

if TYPE_CHECKING:
    import pyvista


@dataclass(frozen=True)
class Result:
    """A run's figures. `summary` is summary.json, `curve` is curve.csv by column, `folder` holds them."""

    case: Case = field(repr=False)
    summary: dict[str, Any]
    curve: dict[str, Floats] = field(repr=False)
    _fields: Fields | None = field(default=None, repr=False)
    folder: Path | None = None

    @property
    def status(self) -> str:
        """One of "peak", "strain_limit", "not_converged" and "interrupted"."""
        return str(self.summary["status"])

    @property
    def failure_load_kN(self) -> float | None:
        """The peak load; None unless a peak was passed."""
        load: float | None = self.summary["failure_load_kN"]
        return load

    @property
    def max_load_kN(self) -> float:
        return float(self.summary["max_load_kN"])

    @property
    def confinement_pressure_MPa(self) -> float:
        """Of ties and springs together, at the largest load."""
        return float(self.summary["confinement_pressure_MPa"]["total"])

    @property
    def core_strength_MPa(self) -> float:
        return float(self.summary["core"]["strength_MPa"])

    @property
    def warnings(self) -> list[str]:
        return list(self.summary["warnings"])

    def to_dict(self) -> dict[str, Any]:
        """What `confine run --json` prints."""
        return deepcopy(self.summary)

    def dataset(self, step: int | str = "peak") -> "pyvista.MultiBlock":
        """The whole column for PyVista, as the blocks "concrete" and "bars". Needs no display.

        `step` is a row of the curve, "peak" (the largest load) or "last".
        """
        from postprocess.frames import Frames
        from postprocess.views.datasets import column_dataset

        frames = Frames(self)
        return column_dataset(frames, frames.find(step))

    def plot(
        self,
        field: str = "damage",
        *,
        step: int | str = "peak",
        scale: float | None = None,
        screenshot: str | os.PathLike[str] | None = None,
        animate: str | os.PathLike[str] | None = None,
    ) -> None:
        """Show the column in a window or a notebook; or, with no need of a display, save a picture or a GIF.

        `field` is "damage", "crushing", "cracking", "axial" or "confining". `step` is as for `dataset`.
        `scale` magnifies the deformation; by default, enough to see it.
        """
        from postprocess.views.showing import show

        show(self, field, step, scale, screenshot, animate)
