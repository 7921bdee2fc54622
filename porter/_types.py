"""The types that every floor uses.

Those of the public signatures are named aliases, so that `help` shows their names. It would spell
out a plain alias, and NumPy's run to hundreds of characters.
"""

from os import PathLike

import numpy as np
from numpy.typing import ArrayLike, NDArray

type Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Rows = NDArray[np.integer]
# What a user may give: numbers, text such as "6 mm", or pint quantities, alone or in a container.
type Given = ArrayLike
# What comes back. pandas and xarray inputs give objects of their own kind in place of the array.
type Value = float | Array
type Words = str | NDArray[np.str_]  # one for each point
type FilePath = str | PathLike[str]

# The points of a table that was an input, in SI. Each column is under its name and its unit.
Points = dict[str, Array]
