"""The types that every floor uses."""

from os import PathLike

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Rows = NDArray[np.integer]
# What a user may give: numbers, text such as "6 mm", or pint quantities, alone or in a container.
Given = ArrayLike
# What comes back. pandas and xarray inputs give objects of their own kind in place of the array.
Value = float | Array


FilePath = str | PathLike[str]


Words = str | NDArray[np.str_]  # one for each point
