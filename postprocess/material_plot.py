"""The plot of one material point."""

from collections.abc import Mapping

from matplotlib.figure import Figure

from fem.arrays import Floats
from postprocess.plot_style import literal, new_plot


def material_plot(curve: Mapping[str, Floats], title: str) -> Figure:
    figure, axes = new_plot("Strain, % (compression positive)", "Axial stress, MPa")
    axes.plot(100 * curve["strain"], curve["stress_MPa"], label="axial strain")
    axes.plot(100 * curve["lateral_strain"], curve["stress_MPa"], label="lateral strain")
    axes.axvline(0, color="0.5", linewidth=0.8)
    axes.set_ylim(bottom=0)
    axes.set_title(literal(title))
    axes.legend(loc="lower right")
    return figure
