"""How numba compiles and caches the two kernels: Porter's and the column's."""
