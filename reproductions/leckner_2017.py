"""Leckner (2017): an active particle in a gas-fluidized bed."""

import numpy as np
from claims import Chart, Claim, Series, publish, span

import porter

CATALOGUE = {entry["name"]: entry["arguments"] for entry in porter.models()}
LIMITS = ("palchonok", "baskakov")


def value(
    name: str,
    quantity: str,
    archimedes: np.ndarray | float,
    ratio: np.ndarray | float,
    **fluid: float,
) -> np.ndarray:
    groups = {
        "archimedes": archimedes,
        "diameter_ratio": ratio,
        "minimum_fluidization_reynolds": porter.evaluate("aerov-todes", archimedes=archimedes),
        "optimum_reynolds": archimedes / (18 + 5.22 * np.sqrt(archimedes)),
        "volumetric_heat_ratio": 2600 * 840 / (0.5 * 1080),
        "prandtl": 0.7,
        "schmidt": 0.7,
        "porosity": 0.44,
    } | fluid
    used = {key: groups[key] for key in CATALOGUE[name][quantity] if key in groups}
    return porter.evaluate(name, quantity, **used) * np.ones_like(ratio)


archimedes, ratio = np.meshgrid(np.geomspace(1e2, 1e6, 17), np.geomspace(2, 20, 11))
line = np.geomspace(1, 1000, 60)
claims = []
charts = []
for quantity, symbol in (("nusselt_inert", "Nu"), ("sherwood_inert", "Sh")):
    names = [name for name, gives in CATALOGUE.items() if quantity in gives and name not in LIMITS]
    equal, large = (value(limit, quantity, archimedes, ratio) for limit in LIMITS)
    between = value("baskakov-palchonok", quantity, archimedes, ratio)
    for name in names[1:]:
        ours = value(name, quantity, archimedes, ratio)
        inside = np.mean((ours - equal) * (ours - large) <= 0)
        evidence = f"{inside:.0%} of the points; {span(ours / between)} times the interpolation"
        claims.append(
            Claim(f"{symbol} by {name} lies between the limits", bool(inside >= 0.9), evidence)
        )
    far = {
        name: float(value(name, quantity, 1e4, 1e4) / value("baskakov", quantity, 1e4, 1e4))
        for name in names[1:]
    }
    right = [name for name, share in far.items() if 0.5 < share < 2]
    claims.append(
        Claim(
            f"Most correlations for {symbol} go wrong for very large particles"
            + (", but not Prins's" if symbol == "Sh" else ""),
            right == ["prins"] if symbol == "Sh" else len(right) < len(far) / 2,
            "Over Baskakov's limit at d_a/d_i = 10⁴: "
            + ", ".join(f"{n} {s:.2f}" for n, s in far.items()),
        )
    )
    styles = dict.fromkeys(names, "line") | dict.fromkeys(LIMITS, "dashed") | {names[0]: "bold"}
    series = [Series(n, line, value(n, quantity, 1e4, line), style) for n, style in styles.items()]
    charts.append(
        Chart(f"{symbol}, Ar = 10⁴", "d_a/d_i", f"{symbol} on the inert diameter", series)
    )

printed = 0.41 * archimedes**-0.3 * ratio**-0.2
claims.append(
    Claim(
        "Palchonok–Tamarin as printed, with Ar^−0.3, is plausible (Nu > 1)",
        bool(printed.min() > 1),
        f"Nu_i is {span(printed, '.3f')}",
    )
)
for author, schmidt, porosity in (("Scala", 0.7, 0.44), ("Prins", 2.6, 0.40)):
    series = [
        Series(
            name, line, value(name, "sherwood_inert", 1e4, line, schmidt=schmidt, porosity=porosity)
        )
        for name in ("prins", "scala", "baskakov-palchonok")
    ]
    charts.append(
        Chart(
            f"{author}'s conditions, Sc = {schmidt}, Ar = 10⁴",
            "d_a/d_i",
            "Sh on the inert diameter",
            series,
        )
    )
publish(
    "leckner_2017",
    "Leckner 2017: an active particle in a gas-fluidized bed",
    "The slides place the correlations between the Baskakov–Palchonok limits *in their measured "
    "ranges*, which their text does not give. So the test is on our own grid: Ar 10² to 10⁶, "
    "d_a/d_i 2 to 20, Pr = Sc = 0.7, ε = 0.44, sand in hot air, and Re_opt = Ar/(18 + 5.22√Ar). "
    "A claim holds if 90 % of the points lie between. A failure may come from our grid's being "
    "wider than a correlation's range.",
    claims,
    charts,
)
