"""Pictures of results.

Each function takes what `snapsweep.run` or `snapsweep.open` returns, or a part of it chosen with `sel`, and
draws on `ax` or on a new figure. Where a picture has no room for a dimension, the middle value is shown and
named in the title. `overview` makes the pictures that suit a result.
"""

from snapsweep.plot._arch_loads import loads
from snapsweep.plot._arches import plastic_zones, shapes, stresses, thrust_line
from snapsweep.plot._columns import modes
from snapsweep.plot._estimates import fragility, importance, sobol
from snapsweep.plot._forces import forces
from snapsweep.plot._frames import buckling_mode, frame, moments
from snapsweep.plot._materials import material
from snapsweep.plot._nets import net
from snapsweep.plot._overview import overview
from snapsweep.plot._paths import paths
from snapsweep.plot._searches import fit, optimum
from snapsweep.plot._sweeps import curves, histogram, parameter_map
from snapsweep.plot._targets import target

__all__ = [
    "buckling_mode",
    "curves",
    "fit",
    "forces",
    "fragility",
    "frame",
    "histogram",
    "importance",
    "loads",
    "material",
    "modes",
    "moments",
    "net",
    "optimum",
    "overview",
    "parameter_map",
    "paths",
    "plastic_zones",
    "shapes",
    "sobol",
    "stresses",
    "target",
    "thrust_line",
]
