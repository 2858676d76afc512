"""The warning on bar buckling, which no analysis here models."""

from collections.abc import Iterator

from cases.case import Case

# Seismic codes keep ties within six to eight bar diameters, so that yielded bars do not buckle.
_BUCKLING_SPACING = 8


def buckling_cautions(case: Case) -> Iterator[str]:
    cage = case.cage
    slenderness = cage.spacing / min(bar.diameter for bar in cage.bars)
    if slenderness > _BUCKLING_SPACING * (1 + 1e-9):
        yield (
            f"The ties are {slenderness:.1f} bar diameters apart. Beyond {_BUCKLING_SPACING}, compressed "
            "bars are likely to buckle once the cover is lost. That is not modelled: what follows spalling "
            "is overstated."
        )
