"""A column with several fields, such as solutes, that are coupled by one equilibrium.

Each field s obeys the equations of `equations.py`, without a wall and with a fluid whose content,
value and carried quantity are all one. It has its own film k_s, dispersion D_s, capacity and
diffusion in the particle. Only a shell's values depend on all of its contents:

    v_s = v_s(q_1, …, q_n)        ≈ Σ_r J_sr·q_r + intercept_s

A field's values are over its own feed, and its contents over what it holds in equilibrium with the
feed, so that a trace is as accurate as the rest. Neither is bounded by 1.

An array of a state's shape is indexed [row, field, node]. Its row FLUID is the fluid, and its row i
is shell i. The nodes come last, so that the loops along the bed are vectorised. s, r and t count
fields, and j counts nodes.

What is recorded are the outputs, each of which is a weighted sum of the fields.
"""
