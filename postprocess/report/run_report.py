"""A run's report.html."""

from collections.abc import Callable
from contextlib import ExitStack
from typing import TYPE_CHECKING, NamedTuple

from fem.materials.contract import Law
from postprocess.comparison import comparison_table, details, headline, mesh_check_table
from postprocess.frames import Frames
from postprocess.report.damage import rendering_damage
from postprocess.report.inputs import input_tables
from postprocess.report.page import figure_uri, render_page
from postprocess.result import Result
from postprocess.views.captions import default_scale, scale_text, step_text

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Drawers = dict[str, Callable[[], "Figure"]]

_TITLES = {
    "drawing": "drawing",
    "load": "load curve",
    "core": "core's curve",
    "pressure": "pressure curve",
    "maps": "stress maps",
    "damage": "3D pictures",
}


class Report(NamedTuple):
    html: str
    warnings: list[str]  # one for each picture that it lacks


def _draw(drawers: Drawers) -> tuple[dict[str, str], list[str]]:
    pictures, warnings = {}, []
    for name, draw in drawers.items():
        try:
            pictures[name] = figure_uri(draw())
        except Exception as error:
            warnings.append(f"The report lacks its {_TITLES[name]}: {str(error) or type(error).__name__}")
    return pictures, warnings


def run_report(result: Result, law: Law) -> Report:
    """A picture that fails is left out, with a warning. `law` is the concrete's, as it was solved."""
    frames, summary = Frames(result), result.summary
    map_frame = frames.nearest(int(result.curve["core_stress_MPa"].argmax()))
    with ExitStack() as stack:
        damage = stack.enter_context(rendering_damage(frames)) if len(frames) > 1 else None
        # Imported only now, so that matplotlib loads while the other process renders.
        from postprocess.report import curves, drawing, stress_maps

        drawers: Drawers = {"drawing": lambda: drawing.cage_drawing(result.case)}
        if damage:
            drawers |= {
                "load": lambda: curves.load_plot(result),
                "core": lambda: curves.core_plot(result),
                "pressure": lambda: curves.pressure_plot(result),
                "maps": lambda: stress_maps.stress_maps(frames, map_frame, law),
                "damage": damage,
            }
        pictures, warnings = _draw(drawers)
    html = render_page(
        "run.html",
        title=result.case.name,
        version=summary["version"],
        case=result.case,
        summary=summary,
        headline=headline(summary),
        details=details(summary),
        warnings=result.warnings + warnings,
        comparison=comparison_table(summary),
        mesh_check=mesh_check_table(summary["mesh_check"]) if "mesh_check" in summary else None,
        pictures=pictures,
        steel=drawing.describe_steel(result.case),
        map_step=step_text(frames, map_frame),
        scale=scale_text(default_scale(frames)),
        inputs=input_tables(result.case),
    )
    return Report(html, warnings)
