"""Cross-section theory: confinement models, moment–curvature and overstrength. Internal."""

__all__: list[str] = []
