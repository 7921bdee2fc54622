"""Whether the kernel is compiled.

Loading numba takes far longer than running the equations as plain Python for one point. So the
commands that give one answer switch it off, before the kernel is imported. The library never does.
"""

compiled = True
