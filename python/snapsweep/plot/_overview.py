"""The pictures that suit a result."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
import xarray as xr
from matplotlib import pyplot
from matplotlib.figure import Figure

from snapsweep._errors import InputError
from snapsweep._result import unfinished
from snapsweep.plot import (
    _arch_loads,
    _arches,
    _choice,
    _columns,
    _estimates,
    _forces,
    _frames,
    _labels,
    _materials,
    _nets,
    _paths,
    _searches,
    _sweeps,
    _targets,
)


class Panel(NamedTuple):
    draw: Callable[..., object]  # takes the axes as `ax`
    projection: str | None = None


def overview(result: xr.Dataset) -> Figure:
    """One figure with a panel for each kind of picture that the result has the data for."""
    _choice.require(result, "status", "give the whole dataset")
    of_many = [*_of_searches(result)] or [*_over_cases(result), *_of_failure(result)]
    panels = [*of_many, *_of_inputs(result), *_of_one_case(result)]
    if not panels:
        raise InputError(
            "the result has nothing to draw. Vary a parameter, or store paths, snapshots, fields or modes"
            + (f". Its one case is {result['status'].item()}" if result["status"].size == 1 else "")
        )
    return figure_of(result, panels)


def figure_of(result: xr.Dataset, panels: list[Panel]) -> Figure:
    columns = len(panels) if len(panels) <= 3 else 2 if len(panels) == 4 else 3
    rows = -(-len(panels) // columns)
    width, height = _labels.PANEL_INCHES
    figure = pyplot.figure(figsize=(columns * width, rows * height), layout="constrained")
    figure.get_layout_engine().set(wspace=0.05, hspace=0.05, w_pad=0.1, h_pad=0.1)  # type: ignore[union-attr, call-arg]
    for place, (draw, projection) in enumerate(panels, start=1):
        draw(ax=figure.add_subplot(rows, columns, place, projection=projection))
    if count := int(unfinished(result).sum()):
        figure.suptitle(f"{count} of {result['status'].size} cases are unfinished", color=_labels.RED)
    return figure


def _over_cases(result: xr.Dataset) -> Iterator[Panel]:
    status = result["status"]
    if "path_load" in result:
        yield Panel(partial(_paths.paths, result))
    varying = [key for key in _choice.parameters(status) if len(np.unique(status[key])) > 1]
    chosen = [key for key in varying if "sample" not in status[key].dims]
    if len(chosen) > 1 and sorted(len(np.unique(status[key])) for key in chosen)[-2] > 3:
        yield Panel(partial(_sweeps.parameter_map, result))
    elif chosen:
        yield Panel(partial(_sweeps.curves, result))
    if status.sizes.get("sample", 0) > 1:
        yield Panel(partial(_sweeps.histogram, result))


def _of_searches(result: xr.Dataset) -> Iterator[Panel]:
    if "measured_load" in result:
        yield Panel(partial(_searches.fit, result))
    if "optimum_objective" in result and _choice.axes(result["optimum_objective"]):
        yield Panel(partial(_searches.optimum, result))
    if "target_value" in result and result["target_value"].size > 1:
        yield Panel(partial(_targets.target, result))
        if "volume" in result:
            yield Panel(partial(_targets.target, result, value="volume"))


def _of_failure(result: xr.Dataset) -> Iterator[Panel]:
    if "failure_probability" in result:
        yield Panel(partial(_estimates.fragility, result))


def _of_inputs(result: xr.Dataset) -> Iterator[Panel]:
    if len(_estimates.importance_names(result)) > 1:
        yield Panel(partial(_estimates.importance, result))
    if "sensitivity_total" in result:
        for response in np.atleast_1d(result["response"]):
            yield Panel(partial(_estimates.sobol, result, response))


def _of_one_case(result: xr.Dataset) -> Iterator[Panel]:
    case = _choice.one_case(result)
    if _arch_loads.has_loads(case):
        yield Panel(partial(_arch_loads.loads, case))
    if _arches.has_snapshots(case):
        yield from (Panel(partial(draw, case)) for draw in _arches.pictures_of(case))
    if "snapshot_event" in case and (case["snapshot_event"] == "load").any() and _forces.has_forces(case):
        yield Panel(partial(_forces.forces, case))
    if "material_curve_strain" in case:
        yield Panel(partial(_materials.material, case))
    if _nets.has_fields(case):
        yield Panel(partial(_nets.net, case), _nets.projection_of(case))
    if _frames.has_frame(case):
        yield from (Panel(partial(draw, case), _nets.projection_of(case)) for draw in (_frames.frame, _frames.moments))
        for mode in _frames.modes_of(case)[:2]:
            yield Panel(partial(_frames.buckling_mode, case, mode), _nets.projection_of(case))
    if "mode_shape" in case and case["mode_shape"].notnull().any():
        yield Panel(partial(_columns.modes, case))
