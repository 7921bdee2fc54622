"""Small matrices: one for each node, indexed [row, column, node]; or a single one."""

from porter._jit.policy import part
from porter._types import Array

_LEAST_PIVOT = 0.01  # of the largest entry below it


@part
def add_product(total: Array, factor: float, first: Array, second: Array) -> None:
    """At each node."""
    for j in range(total.size):
        total[j] += factor * first[j] * second[j]


@part
def _swap(first: Array, second: Array) -> None:
    for k in range(first.size):
        first[k], second[k] = second[k], first[k]


@part
def _pivot(system: Array, column: int) -> None:
    """Rows change places at few nodes or none, so those are counted first, in a vectorised loop."""
    rows, columns, nodes = system.shape
    for row in range(column + 1, rows):
        poor = 0
        for j in range(nodes):
            poor += abs(system[column, column, j]) < _LEAST_PIVOT * abs(system[row, column, j])
        for j in range(nodes if poor else 0):
            if abs(system[column, column, j]) < _LEAST_PIVOT * abs(system[row, column, j]):
                for k in range(column, columns):
                    kept = system[column, k, j]
                    system[column, k, j] = system[row, k, j]
                    system[row, k, j] = kept


@part
def reduce_each(system: Array) -> None:
    """By Gauss and Jordan, at each node: the right part of [A | B] becomes A⁻¹·B."""
    rows, columns, nodes = system.shape
    for column in range(rows):
        _pivot(system, column)
        reciprocals = system[column, column]
        for j in range(nodes):
            reciprocals[j] = 1.0 / reciprocals[j]
        for k in range(column + 1, columns):
            scaled = system[column, k]
            for j in range(nodes):
                scaled[j] *= reciprocals[j]
            for row in range(rows):
                if row != column:
                    add_product(system[row, k], -1.0, system[row, column], scaled)


@part
def reduce_one(system: Array) -> None:
    """The same for a single matrix."""
    rows = system.shape[0]
    for column in range(rows):
        largest = column
        for row in range(column + 1, rows):
            if abs(system[row, column]) > abs(system[largest, column]):
                largest = row
        if largest != column:
            _swap(system[largest], system[column])
        scaled = system[column, column + 1 :]
        reciprocal = 1.0 / system[column, column]
        for k in range(scaled.size):
            scaled[k] *= reciprocal
        for row in range(rows):
            factor = system[row, column]
            if row != column and factor != 0.0:
                rest = system[row, column + 1 :]
                for k in range(scaled.size):
                    rest[k] -= factor * scaled[k]
