"""A column of particles in time: its grids, its steps and its error.

It knows nothing of mass or heat.
"""
