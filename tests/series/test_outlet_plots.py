"""What the plots of a bed in time show, read back from matplotlib's own objects."""

from pathlib import Path

import numpy as np
import pytest

import porter

DATA = Path(__file__).parents[1] / "data"
LOGS = DATA / "logs"


def line(axes, label):
    legend = axes.get_legend()
    (place,) = [k for k, text in enumerate(legend.texts) if text.get_text().startswith(label)]
    return axes.lines[place].get_xydata().T


def store(**inputs):
    case = porter.load_case(DATA / "transient" / "schumann.toml", tolerance=0.01, **inputs)
    return porter.heat_store(**case | {"duration": None})


@pytest.mark.slow
def test_many_cycles_are_the_last_three_and_a_range():
    last, _, whole = store(charge_time=300, cycles=60).plot().axes
    assert max(len(each.get_xdata()) for each in whole.lines) == 60
    times, _ = line(last, "outlet")
    assert (times[0], times[-1]) == pytest.approx((57 * 600 / 60, 60 * 600 / 60))


def test_many_cycles_show_their_energies():
    whole = store(charge_time=100, cycles=30, column_diameter=1).plot().axes[2]
    cycles, stored = line(whole, "stored")
    assert (cycles.size, whole.get_ylabel()) == (30, "energy, kWh")
    assert stored[0] == pytest.approx(np.pi / 4 * 4200 * 60 * 100 / 3.6e6, rel=1e-3)


def test_no_outlet_is_drawn_at_rest():
    minutes, outlet = line(store(charge_time=300, rest_time=300).plot().axes[0], "outlet")
    resting = (minutes % 10 > 5.01) & (minutes % 10 < 9.99)
    assert np.isnan(outlet[resting]).all()
    assert np.isfinite(outlet[(minutes % 10 > 0.01) & (minutes % 10 < 4.99)]).all()


def test_a_tracers_peak_fills_its_plot():
    result = porter.breakthrough(
        **porter.load_case(LOGS / "tracer.toml"), schedule=LOGS / "tracer-in.csv"
    )
    axes, front = result.plot().axes
    assert max(each.get_ydata().max() for each in front.lines) > 0.1
    assert 0.6 < line(axes, "outlet")[1].max() / axes.get_ylim()[1] < 1
    assert line(axes, "inlet, up to 1")[1].max() == 1


def test_data_by_throughput_are_drawn_against_it():
    result = porter.breakthrough(
        **porter.load_case(LOGS / "lab.toml"), measured=LOGS / "lab-volume.csv"
    )
    axes = result.plot().axes[0]
    assert axes.get_xlabel() == "bed volumes"
    assert line(axes, "measured")[0][0] == pytest.approx(100 / (5 * np.pi / 4))


@pytest.mark.parametrize(("target", "panels"), [("0.5 mg/L", 3), ("5 mg/L", 2)])
def test_a_low_target_gets_a_logarithmic_panel(target, panels):
    case = porter.load_case(LOGS / "lab.toml", target_concentration=target)
    axes = porter.breakthrough(**case).plot().axes
    assert len(axes) == panels
    assert (axes[-1].get_yscale() == "log") == (panels == 3)
    assert panels == 2 or axes[-1].get_ylim()[0] == pytest.approx(0.05)
