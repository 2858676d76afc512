"""The tables of a case file: their keys, units, ranges and defaults."""

import math
from typing import Annotated, Literal

from pydantic import Field, StrictBool

from cases.quantities import DERIVED, Table, any_letter_case, option, quantity

MAX_STEPS = 10_000
MAX_BARS = 400


class Column(Table):
    shape: Annotated[Literal["rectangular", "circular"], any_letter_case] = option(
        "shape of the section", "rectangular"
    )
    width: float | None = quantity(50, 5000, "mm", "side along x", None)
    depth: float | None = quantity(50, 5000, "mm", "side along y", None)
    diameter: float | None = quantity(50, 5000, "mm", "of a circular column", None)
    height: float = quantity(50, 30_000, "mm", "between the platens")
    cover: float = quantity(0, 200, "mm", "clear, to the outside of the ties")

    @property
    def sides(self) -> tuple[float, float]:
        """Overall size along x and y, for either shape."""
        x, y = (self.diameter, self.diameter) if self.shape == "circular" else (self.width, self.depth)
        assert x is not None and y is not None
        return x, y


class Concrete(Table):
    strength: float = quantity(5, 200, "MPa", "unconfined compressive strength fc")
    law: Annotated[Literal["oliver", "cdpm2"], any_letter_case] = option(
        "only cdpm2 dilates, and so predicts what the ties give", "oliver"
    )
    modulus: float = quantity(3000, 100_000, "MPa", "by default 4750 √fc", DERIVED)
    poisson: float = quantity(0, 0.45, "", "Poisson's ratio", 0.2)
    tensile_strength: float = quantity(0.1, 25, "MPa", "by default 0.35 √fc (oliver), 0.1 fc (cdpm2)", DERIVED)
    max_aggregate: float = quantity(1, 150, "mm", "largest aggregate size", 20.0)
    fracture_energy: float = quantity(
        0.0001, 5, "N/mm", "by default 15.5 dmax ft²/E (oliver), 0.073 fc^0.18 (cdpm2)", DERIVED
    )
    softening: Annotated[Literal["koksal", "fracture_energy"], any_letter_case] = option(
        "oliver: the softening rule", "koksal"
    )
    viscosity: float = quantity(0, 1e-4, "", "oliver: the strain η by which damage lags", 2e-5)
    eccentricity: float = quantity(0.501, 1, "", "cdpm2: e, shape of the deviatoric section", 0.525)
    initial_hardening: float = quantity(0.05, 0.99, "", "cdpm2: q0, first yield over fc", 0.3)
    hardening_modulus: float = quantity(0, 0.5, "", "cdpm2: Hp, hardening after the peak", 0.01)
    dilation: float = quantity(0.55, 2, "", "cdpm2: Df, lateral over axial plastic strain", 0.85)
    ductility_a: float = quantity(1e-3, 1, "", "cdpm2: Ah, hardening ductility at high pressure", 0.08)
    ductility_b: float = quantity(1e-5, 0.1, "", "cdpm2: Bh, the same in uniaxial compression", 0.003)
    ductility_c: float = quantity(0.1, 20, "", "cdpm2: Ch, its growth with pressure", 2.0)
    ductility_d: float = quantity(1e-8, 1e-3, "", "cdpm2: Dh, the same in tension", 1e-6)
    softening_ductility: float = quantity(1, 100, "", "cdpm2: As, slows softening under pressure", 15.0)
    crushing_strain: float = quantity(1e-6, 1e-2, "", "cdpm2: εfc, scale of compressive softening", 1e-4)

    def model_post_init(self, context: object, /) -> None:
        fc, dilatant = self.strength, self.law == "cdpm2"
        self.derive("modulus", 4750 * math.sqrt(fc))
        self.derive("tensile_strength", 0.1 * fc if dilatant else 0.35 * math.sqrt(fc))
        from_aggregate = 15.5 * self.max_aggregate * self.tensile_strength**2 / self.modulus
        self.derive("fracture_energy", 0.073 * fc**0.18 if dilatant else from_aggregate)

    def unread_keys(self) -> list[str]:
        """Keys that were given a value other than their default, but that the chosen law does not read."""
        defaults, fields = Concrete(strength=self.strength, law=self.law), Concrete.model_fields
        other_law = "oliver:" if self.law == "cdpm2" else "cdpm2:"
        unread = [key for key, field in fields.items() if str(field.description).startswith(other_law)]
        if self.law == "cdpm2" or self.softening == "koksal":
            unread.append("max_aggregate")
        return [key for key in unread if getattr(self, key) != getattr(defaults, key)]

    @property
    def largest_element(self) -> float:
        """The element length, mm, beyond which a crack would release more than the fracture energy."""
        material_length = self.fracture_energy * self.modulus / self.tensile_strength**2
        if self.law == "cdpm2":
            return 0.15 * 4.444 / 0.7 * material_length
        return 2 * material_length if self.softening == "fracture_energy" else math.inf


class Steel(Table):
    yield_strength: float = quantity(100, 2000, "MPa", "fy")
    modulus: float = quantity(30_000, 400_000, "MPa", "Young's modulus", 200_000.0)
    hardening_modulus: float = quantity(0, 100_000, "MPa", "slope after yield, in the 3D model", 0.0)
    ultimate_strength: float = quantity(100, 2600, "MPa", "by default 1.25 fy; sectional analysis", DERIVED)
    hardening_strain: float = quantity(0.0002, 0.1, "", "end of the yield plateau; sectional analysis", DERIVED)
    ultimate_strain: float = quantity(0.005, 0.4, "", "at the ultimate strength", 0.1)

    def model_post_init(self, context: object, /) -> None:
        self.derive("ultimate_strength", 1.25 * self.yield_strength)
        self.derive("hardening_strain", max(0.008, self.yield_strain))

    @property
    def yield_strain(self) -> float:
        return self.yield_strength / self.modulus


class ListedBar(Table):
    x: float = quantity(-2500, 2500, "mm", "from the centre of the section")
    y: float = quantity(-2500, 2500, "mm", "from the centre of the section")
    diameter: float | None = quantity(3, 80, "mm", "by default that of the bars table", None)
    area: float | None = quantity(7, 5100, "mm²", "instead of the diameter", None)


class Bars(Steel):
    along_width: int | None = quantity(2, 60, "", "bars on a face along x, corners included", None)
    along_depth: int | None = quantity(2, 60, "", "bars on a face along y, corners included", None)
    count: int | None = quantity(3, MAX_BARS, "", "bars on a circle, the first on +x", None)
    diameter: float | None = quantity(3, 80, "mm", "of one bar", None)
    area: float | None = quantity(7, 5100, "mm²", "of one bar, instead of the diameter", None)
    positions: tuple[ListedBar, ...] | None = Field(
        None, min_length=1, max_length=MAX_BARS, description="each bar's x, y and size, instead of counts"
    )


class Ties(Steel):
    diameter: float = quantity(2, 40, "mm", "of the tie bar")
    spacing: float = quantity(1, 3000, "mm", "centre to centre; the pitch of a spiral")
    layout: Annotated[Literal["perimeter", "cross_ties", "diamond", "octagon", "hoops", "spiral"], any_letter_case] = (
        option("the last two for circular columns, where hoops is the default", "perimeter")
    )


class Springs(Table):
    stiffness: float = quantity(0, 100_000, "N/mm³", "per unit area, normal to the side faces", 0.0)
    band: float | None = quantity(1, 3000, "mm", "height of a strip at each tie; by default the whole face", None)


class Mesh(Table):
    size: float = quantity(1, 2000, "mm", "target element size; by default from the geometry", DERIVED)
    symmetry: Annotated[Literal["quarter", "half", "none"], any_letter_case] = option(
        "the default drops to what the case allows", "quarter"
    )
    half_height: StrictBool = option("mirror about mid-height; by default wherever the case allows", True)
    coupling_width: float = quantity(0, 200, "mm", "bars follow the concrete's mean over this width", 25.0)


class Loading(Table):
    max_strain: float = quantity(1e-6, 0.2, "", "last mean strain; by default 0.01 (oliver), 0.04 (cdpm2)", DERIVED)
    steps: int | None = quantity(1, MAX_STEPS, "", "equal steps; by default the solver chooses", None)
    stop_fraction: float = quantity(
        0,
        0.95,
        "",
        "stop at this share of the peak; by default 0.8 (oliver), 0.7 (cdpm2), 0 with max_strain",
        DERIVED,
    )
    top: Annotated[Literal["platen", "pressure"], any_letter_case] = option("rigid or uniform", "platen")
    ends: Annotated[Literal["fixed", "free"], any_letter_case] = option("held sideways, or sliding", "fixed")
    eccentricity: float = quantity(-5000, 5000, "mm", "of the load along x; both platens rotate", 0.0)
    top_slope: float = quantity(-0.05, 0.05, "", "rise of the top face along x; 0.01 is 1 %", 0.0)


class Comparison(Table):
    supported_bars: Annotated[Literal["restrained", "all"], any_letter_case] = option(
        "bars that closed-form models count as held", "restrained"
    )


class Measurement(Table):
    failure_load: float | None = quantity(5, 500_000, "kN", "as measured", None)
