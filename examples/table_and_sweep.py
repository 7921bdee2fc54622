"""Reproduce one of the thesis's tables, then sweep porosity and Schmidt number."""

import porter

table = porter.reproduce(2)
print("Table 2 matches the print:", table.ok)
print(table.printed.head(3), table.recomputed.head(3), table.converged.head(3), sep="\n")

rows = porter.sweep("1:1e3:60", schmidt=[1, 30, 1000], porosity=[0.35, 0.5, 0.65])
print(rows.filter(reynolds=1000).pivot("schmidt", index="porosity", values="sherwood"))
porter.plot(rows, "sweep.png")
print("Drew sweep.png")
