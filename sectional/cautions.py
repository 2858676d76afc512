"""What a reader of a sectional result must know before using it."""

from collections.abc import Iterator

from cases.case import Case
from sectional.buckling import buckling_cautions
from sectional.moment_curvature import MOMENT_DROP, MomentCurvature
from sectional.sampling import Samples


def case_cautions(case: Case) -> Iterator[str]:
    yield from buckling_cautions(case)
    if case.springs.stiffness:
        yield "springs.stiffness belongs to the 3D model: no closed-form model counts it."


def curve_cautions(curve: MomentCurvature) -> Iterator[str]:
    if curve.knee is None:
        yield (
            "There is no yield point, and so no ductility: "
            + ("the axial load alone yields the section." if curve.yielded_by else "the section fails first.")
        )
    if (drop := curve.points["moment_drop"]) and (ductility := curve.ductility(drop)):
        yield (
            f"The moment falls {MOMENT_DROP:.0%} below its peak before the ultimate point, at a ductility of "
            f"{ductility:.1f}. That, not the ultimate figure, is the usable one."
        )
    if (crushing := curve.points["cover_crushing"]) and crushing.curvature == 0:
        yield "The axial load alone crushes the cover."
    cracking = curve.points["cracking"]
    if cracking and curve.yielded_by == "bars" and curve.peak.curvature < 2.5 * cracking.curvature:
        yield "The moment is largest as the concrete cracks: the bars are too few to take over."


def sample_cautions(samples: Samples) -> Iterator[str]:
    count = samples.moments.size
    if (impossible := samples.redrawn["impossible"]) > 0.05 * count:
        yield f"{impossible} impossible samples were drawn again: enough to shift the distributions."
    if without_curve := samples.redrawn["no_curve"]:
        yield f"{without_curve} samples, perhaps the strongest, had no curve and were drawn again."
    if samples.overloaded:
        yield f"{samples.overloaded} of {count} samples cannot carry the axial load, and count as no moment."
