"""How far the headline figures move on a finer mesh."""

from collections.abc import Mapping
from dataclasses import replace
from functools import reduce
from typing import Any

from cases.case import Case
from cases.errors import InputError
from cases.reading import load_case
from postprocess.result import Result

# A load or strength that moves by more than this share gets a warning.
NOTABLE_CHANGE = 0.04
_FIGURES = {
    "failure_load_kN": ("failure_load_kN",),
    "max_load_kN": ("max_load_kN",),
    "strain_at_failure": ("strain_at_failure",),
    "confinement_pressure_MPa": ("confinement_pressure_MPa", "total"),
    "core_strength_MPa": ("core", "strength_MPa"),
    "core_strain_at_85_percent": ("core", "strain_at_85_percent"),
}


def finer_case(case: Case) -> Case:
    if case.mesh.size < 2:
        raise InputError(f"mesh.size = {case.mesh.size:g} cannot be halved for a mesh check: give 2 mm or more.")
    return load_case(case, {"mesh.size": case.mesh.size / 2})


def _movement(coarse: Mapping[str, Any], fine: Mapping[str, Any], path: tuple[str, ...]) -> dict[str, float | None]:
    before: Any = reduce(lambda table, key: table[key], path, coarse)
    after: Any = reduce(lambda table, key: table[key], path, fine)
    change = 100 * (after / before - 1) if before and after is not None else None
    return {"coarse": before, "fine": after, "change_percent": change}


def with_mesh_check(coarse: Result, fine: Result) -> Result:
    """The coarse result, with the comparison under "mesh_check"."""
    warnings, size = coarse.warnings, fine.case.mesh.size
    figures = {name: _movement(coarse.summary, fine.summary, path) for name, path in _FIGURES.items()}
    if fine.status in ("not_converged", "interrupted"):
        figures = {}
        warnings.append(f"The mesh check shows nothing. At mesh.size = {size:g}: {fine.warnings[0]}")
    elif fine.summary["solver"]["elements"] < 2 * coarse.summary["solver"]["elements"]:
        warnings.append(
            "Halving mesh.size hardly refined this mesh, so the check shows little: start from a smaller size."
        )
    for name, title in (("max_load_kN", "largest load"), ("core_strength_MPa", "core's strength")):
        change = figures.get(name, {}).get("change_percent")
        if change and abs(change) > 100 * NOTABLE_CHANGE:
            warnings.append(f"The {title} moves by {change:+.1f} % at mesh.size = {size:g}: it depends on the mesh.")
    check = {
        "size": coarse.case.mesh.size,
        "finer_size": size,
        "finer_status": fine.status,
        "figures": figures,
    }
    return replace(coarse, summary=coarse.summary | {"mesh_check": check, "warnings": warnings})
