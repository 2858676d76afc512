"""Sentences on what in a run's curve could mislead."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from cases.case import Case
from fem.arrays import Floats
from postprocess.case_cautions import case_cautions
from postprocess.curve_points import LEAST_FALL, first_reaching, only_unloaded, passed_peak

FAR_FROM_YIELD = 0.5
SPALLING_STRAIN = 0.004
# A step beside the peak that is longer than this share of the strain there misplaces it.
COARSE_STEP = 0.12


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


def _peak_cautions(case: Case, curve: Mapping[str, Floats]) -> Iterator[str]:
    loads, strains = curve["load_kN"], curve["strain"]
    peak = int(loads.argmax())
    if loads[-1] > loads[peak:].min() + LEAST_FALL * loads.max() and loads[-1] > 0.9 * loads.max():
        yield "The load was rising again at the end, and could pass the first peak. Raise loading.max_strain to see."
    if case.loading.steps and np.diff(strains[peak - 1 : peak + 2]).max() > COARSE_STEP * strains[peak]:
        yield (
            f"loading.steps = {case.loading.steps} is too few to locate the peak: its strain, the pressure there and "
            "the ductility are rough. Use more, or omit the key."
        )
    if curve["lvdt_max"][peak] > SPALLING_STRAIN:
        remedy = "`confine section`" if case.loading.eccentricity else "the load of core and bars"
        yield (
            f"A face is strained to {curve['lvdt_max'][peak]:.2g} at the failure load. Real cover falls away near "
            f"{SPALLING_STRAIN:g}, but here it still carries load, so that load may be too high: compare {remedy}."
        )


def _core_cautions(case: Case, curve: Mapping[str, Floats]) -> Iterator[str]:
    rupture = first_reaching(case.ties.ultimate_strain, curve["tie_strain"], curve["strain"])
    if rupture is not None:
        yield (
            f"A tie passes its ultimate strain of {case.ties.ultimate_strain:g} at a column strain of {rupture:.3g}. "
            "Rupture is not modelled, so the curve beyond that overstates the column."
        )
    if not passed_peak(curve["core_stress_MPa"]):
        yield "The core's stress had not fallen by the end, so its strength is a lower bound."
    elif only_unloaded(curve["core_stress_MPa"], curve["core_strain"]):
        yield (
            "The column failed outside the middle third of its height, where the core is measured, so the core's "
            "strength is a lower bound and its falling branch is only unloading."
        )


def cautions(case: Case, curve: Mapping[str, Floats], summary: Mapping[str, Any]) -> Iterator[str]:
    if summary["status"] == "peak":
        yield from _peak_cautions(case, curve)
    yield from _core_cautions(case, curve)
    yield from _slack_ties(case, summary)
    yield from case_cautions(case)
    for model in ("mander", "saatcioglu_razvi"):
        yield from summary["models"][model]["warnings"]
