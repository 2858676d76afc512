"""Sentences on input that is allowed, but makes a 3D result easy to misread."""

from collections.abc import Iterator

from cases.case import Case
from cases.tables import Concrete
from sectional.buckling import buckling_cautions

# fc/ft sets CDPM2's friction. At this ft/fc, triaxial strength is already about 8 % above the default's.
LEAST_TENSILE_RATIO = 0.08
# Tie force over coupling width² fc; see the mesh study in docs/validation.md.
HARD_BEARING = 4
SLENDER = 8  # height over the smaller side


def concrete_cautions(case: Case) -> Iterator[str]:
    concrete = case.concrete
    if concrete.law == "cdpm2" and concrete.tensile_strength < LEAST_TENSILE_RATIO * concrete.strength:
        yield (
            f"concrete.tensile_strength = {concrete.tensile_strength:g} MPa is only "
            f"{concrete.tensile_strength / concrete.strength:.3f} fc. In CDPM2 fc/ft sets the friction, so this makes "
            "confinement unrealistically effective; the default, 0.1 fc, matches triaxial tests."
        )
    if concrete.law == "oliver" and concrete.viscosity > Concrete.model_fields["viscosity"].default:
        yield f"concrete.viscosity = {concrete.viscosity:g} is above the default, and adds load that is not real."
    if unread := concrete.unread_keys():
        yield f'{", ".join(f"concrete.{key}" for key in unread)}: not used by the law "{concrete.law}" as set here.'


def _mesh_cautions(case: Case) -> Iterator[str]:
    if case.concrete.law != "cdpm2" or case.cage.circular:
        return
    bearing = case.mesh.coupling_width**2 * case.concrete.strength
    if case.cage.tie_area * case.ties.yield_strength > HARD_BEARING * bearing:
        yield (
            f"A yielding tie presses on its corner, over mesh.coupling_width = {case.mesh.coupling_width:g}, with more "
            f"than {HARD_BEARING} fc. The core's strength then falls as the mesh is refined: use --mesh-check."
        )


def _loading_cautions(case: Case) -> Iterator[str]:
    loading, column = case.loading, case.column
    if case.confined_by_platens:
        yield (
            f"The column's height is only {column.height / max(column.sides):.1f} times its larger side, so its fixed "
            "ends confine it, and the figures overstate what the ties give. Make it three times as high as wide."
        )
    if len(case.cage.tie_levels) < 3:
        yield "The column has fewer than three ties, so its pressure and core say little of a longer one."
    if loading.eccentricity:
        yield (
            "With an eccentric load the core's figures are means over a bent section, the closed-form loads are for "
            "a concentric one, and the moment that deflection adds is not modelled."
        )
    elif not (case.cage.mirrors(0) and case.cage.mirrors(1)):
        yield (
            "The bars are not symmetric, so the level platens put a moment on the column besides its load. "
            "For a load on pins at the centre, set loading.eccentricity = 0.001."
        )
    if column.height > SLENDER * min(column.sides):
        yield f"The column is over {SLENDER} times as high as it is wide. Buckling is not modelled, and may govern."
    if loading.top_slope and not case.seating_strain:
        yield "loading.top_slope changes only the shape here: a pressure or a rotating platen follows the sloping face."


def case_cautions(case: Case) -> Iterator[str]:
    for check in (_loading_cautions, concrete_cautions, _mesh_cautions, buckling_cautions):
        yield from check(case)
