"""Defaults that depend on more than one table."""

from cases.cage import Cage
from cases.conflicts import allowed_symmetries, allows_half_height
from cases.tables import Concrete, Loading, Mesh


def default_mesh_size(cage: Cage, concrete: Concrete) -> float:
    """25 mm, but 8 to 12 elements across the smaller side, and small enough for a crack to soften steadily."""
    side = min(cage.width, cage.depth)
    return float(f"{min(side / 8, max(25, side / 12), 0.6 * concrete.largest_element):.3g}")


def derive_analysis_defaults(cage: Cage, concrete: Concrete, mesh: Mesh, loading: Loading) -> None:
    mesh.derive("size", max(1.0, default_mesh_size(cage, concrete)))
    mesh.derive("symmetry", allowed_symmetries(cage, loading)[0])
    mesh.derive("half_height", allows_half_height(loading))
    max_strain, stop_fraction = (0.04, 0.7) if concrete.law == "cdpm2" else (0.01, 0.8)
    loading.derive("stop_fraction", 0.0 if "max_strain" in loading.model_fields_set else stop_fraction)
    loading.derive("max_strain", max_strain)
