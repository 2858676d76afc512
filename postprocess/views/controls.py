"""The window's sliders, buttons and keys."""

from collections.abc import Callable
from functools import partial
from typing import Any

from postprocess.plot_style import COLOURS
from postprocess.views.colouring import field_names
from postprocess.views.viewer import Viewer

# The sliders' ends, as shares of the scene's width and height from its lower left corner.
STEP_SLIDER = ((0.04, 0.17), (0.24, 0.17))
SCALE_SLIDER = ((0.04, 0.07), (0.24, 0.07))
# Pixels from the same corner.
FIRST_BUTTON, BUTTON_PITCH, BUTTON_SIZE = (26, 190), 32, 22


def _change(viewer: Viewer, setting: str, value: object) -> None:
    if getattr(viewer, setting) != value:
        setattr(viewer, setting, value)
        viewer.refresh()


def _add_slider(
    viewer: Viewer, title: str, ends: Any, value: float, top: float, moved: Callable[[float], None]
) -> Any:
    slider = viewer.plotter.add_slider_widget(
        moved,
        (0, top),
        value,
        title,
        *ends,
        color="black",
        interaction_event="always",
        style=None,
        title_height=0.02,
        slider_width=0.03,
        tube_width=0.006,
    ).GetRepresentation()
    slider.ShowSliderLabelOff()  # the panel gives the values
    slider.GetSliderProperty().SetColor(0.0, 0.45, 0.7)
    return slider


def add_controls(viewer: Viewer) -> None:
    plotter, last = viewer.plotter, len(viewer.frames) - 1
    first_scale = viewer.scale

    def scale_moved(value: float) -> None:
        _change(viewer, "scale", value if value == first_scale else round(value, 1))

    _add_slider(viewer, "deformation", SCALE_SLIDER, viewer.scale, max(4 * viewer.scale, 10), scale_moved)
    if last:
        slider = _add_slider(
            viewer,
            "load step",
            STEP_SLIDER,
            viewer.frame,
            last,
            lambda at: _change(viewer, "frame", round(at)),
        )

        def step_by(frames: int) -> None:
            slider.SetValue(viewer.frame + frames)  # which keeps it within its range
            _change(viewer, "frame", round(slider.GetValue()))

        plotter.add_key_event("Left", lambda: step_by(-1))
        plotter.add_key_event("Right", lambda: step_by(1))
    for row, field in enumerate(reversed(field_names(viewer.frames))):
        plotter.add_radio_button_widget(
            partial(_change, viewer, "field", field),
            "field",
            value=field == viewer.field,
            title=field,
            position=(FIRST_BUTTON[0], FIRST_BUTTON[1] + row * BUTTON_PITCH),
            size=BUTTON_SIZE,
            border_size=2,
            color_on=COLOURS[0],
            color_off="white",
        )
