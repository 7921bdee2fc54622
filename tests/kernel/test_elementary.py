import math

import numpy as np
import pytest

from porter._kernel import elementary

SMALL = np.geomspace(1e-300, 0.9, 400)


@pytest.mark.parametrize(
    ("name", "points"),
    [
        ("exp", np.linspace(-700, 700, 2001)),
        ("log", [*np.geomspace(1e-300, 1e300, 2000), *np.linspace(0.5, 2, 500)]),
        ("log1p", [*SMALL, *-SMALL]),
    ],
)
def test_against_libm(name, points):
    ours = getattr(elementary, name)
    theirs = getattr(math, name)
    np.testing.assert_allclose([ours(x) for x in points], [theirs(x) for x in points], rtol=5e-14)


def test_the_quick_expm1():
    x = np.array([*np.linspace(-700, 700, 2001), *SMALL, *-SMALL])
    np.testing.assert_allclose([*map(elementary.quick_expm1, x)], np.expm1(x), rtol=2e-11)


def test_the_quick_fourth_root():
    x = np.array([*np.geomspace(1, 16, 4001), *np.geomspace(1e-300, 1e300, 1001)])
    np.testing.assert_allclose([*map(elementary.quick_fourth_root, x)], x**0.25, rtol=2e-11)
    assert math.isnan(elementary.quick_fourth_root(math.nan))
