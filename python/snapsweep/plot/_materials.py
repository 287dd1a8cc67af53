"""A measured curve, over the record that it was made from."""

import numpy as np
import xarray as xr
from matplotlib.axes import Axes

from snapsweep.plot import _choice, _labels


def material(result: xr.Dataset, *, ax: Axes | None = None) -> Axes:
    """The curve that is used, over the record's own points. An inset shows the knee."""
    _choice.require(result, "material_curve_strain", 'it comes from an arch with material.law = "table"')
    strain, stress = (np.append(0, result[f"material_curve_{name}"]) for name in ("strain", "stress"))
    ax = _labels.axes_or_new(ax)
    knee = ax.inset_axes((0.42, 0.1, 0.4, 0.42))
    for each in (ax, knee):
        points = (result["material_record_strain"], result["material_record_stress"])
        each.plot(*points, ".", color=_labels.SKY, markersize=4, label="Record")
        each.plot(strain, stress, color="black", linewidth=1.2, label="Curve that is used")
    knee_stress = np.interp(4 * strain[1], strain, stress)
    reach = 3 * knee_stress * strain[1] / stress[1]
    knee.set(xlim=(-0.15 * reach, reach), ylim=(0, 1.25 * np.interp(reach, strain, stress)))
    knee.tick_params(labelsize=7)
    knee.locator_params(nbins=4)
    _labels.label(ax, "Strain", "Stress")
    return _labels.caption(
        ax, "Material", "With the record's own modulus, and strains from the foot of its elastic line", 2
    )
