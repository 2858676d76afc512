"""Sentences on what could make a result misleading."""

from collections.abc import Iterator, Mapping
from typing import Any

from cases.case import Case
from fem.arrays import Floats
from postprocess.curve_points import LEAST_FALL, first_reaching, only_unloaded

FAR_FROM_YIELD = 0.5
# fc/ft sets CDPM2's friction. At this ft/fc, triaxial strength is already about 8 % above the default's.
LEAST_TENSILE_RATIO = 0.08
# Tie force over coupling width² fc; see the mesh study in docs/validation.md.
HARD_BEARING = 4


def concrete_cautions(case: Case) -> Iterator[str]:
    """On the concrete's input alone."""
    concrete = case.concrete
    if concrete.law == "cdpm2" and concrete.tensile_strength < LEAST_TENSILE_RATIO * concrete.strength:
        yield (
            f"concrete.tensile_strength = {concrete.tensile_strength:g} MPa is only "
            f"{concrete.tensile_strength / concrete.strength:.3f} fc. In CDPM2 fc/ft sets the friction, so this makes "
            "confinement unrealistically effective; the default, 0.1 fc, matches triaxial tests."
        )
    if unread := concrete.unread_keys():
        yield f'{", ".join(f"concrete.{key}" for key in unread)}: not used by the law "{concrete.law}" as set here.'


def _slack_ties(case: Case, summary: Mapping[str, Any]) -> Iterator[str]:
    stress, strength = summary["tie_stress_MPa"], case.ties.yield_strength
    if summary["status"] not in ("peak", "strain_limit") or stress >= FAR_FROM_YIELD * strength:
        return
    if case.concrete.law == "oliver":
        why = (
            "Oliver's law does not dilate, so it barely loads them and their yield strength has no effect. "
            'Use concrete.law = "cdpm2" to predict what the ties give.'
        )
    elif (later := summary["strain_at_first_tie_yield"]) is not None:
        why = f"The load peaks before the core has dilated much; they first yield later, at a strain of {later:.3g}."
    else:
        why = "The concrete has not dilated enough to stretch them, while the closed-form models assume yield."
    yield f"The ties are far from yield at the largest load: {stress:.0f} of {strength:g} MPa. {why}"


def _curve_cautions(case: Case, curve: Mapping[str, Floats], summary: Mapping[str, Any]) -> Iterator[str]:
    rupture = first_reaching(case.ties.ultimate_strain, curve["tie_strain"], curve["strain"])
    if rupture is not None:
        yield (
            f"A tie passes its ultimate strain of {case.ties.ultimate_strain:g} at a column strain of {rupture:.3g}. "
            "Rupture is not modelled, so the curve beyond that overstates the column."
        )
    if summary["status"] != "peak":
        return
    loads, core = curve["load_kN"], summary["core"]
    if loads[-1] > loads[loads.argmax() :].min() + LEAST_FALL * loads.max() and loads[-1] > 0.9 * loads.max():
        yield "The load was rising again at the end, and could pass the first peak. Raise loading.max_strain to see."
    if not core["passed_peak"]:
        yield "The core's stress was still rising at the end, so its strength is a lower bound."
    elif only_unloaded(curve["core_stress_MPa"], curve["core_strain"]):
        yield (
            "The column failed outside the middle third of its height, where the core is measured, so the core's "
            "strength is a lower bound and its falling branch is only unloading."
        )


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
    loading = case.loading
    if loading.eccentricity:
        yield (
            "With an eccentric load the core's figures are means over a bent section, the closed-form loads are for "
            "a concentric one, and the moment that deflection adds is not modelled."
        )
    elif case.column.height > 8 * min(case.column.sides):
        yield "The column is over 8 times as high as it is wide. Buckling is not modelled, and may govern."
    if loading.top_slope and (loading.eccentricity or loading.top == "pressure"):
        yield "loading.top_slope changes only the shape here: a pressure or a rotating platen follows the sloping face."


def cautions(case: Case, curve: Mapping[str, Floats], summary: Mapping[str, Any]) -> Iterator[str]:
    yield from _curve_cautions(case, curve, summary)
    yield from _slack_ties(case, summary)
    yield from concrete_cautions(case)
    yield from _mesh_cautions(case)
    yield from _loading_cautions(case)
    for model in ("mander", "saatcioglu_razvi"):
        yield from summary["models"][model]["warnings"]
