"""A result's state in a pickle, and the states that the releases have stored.

A pickle holds no private class, so that a later release is free to move any of them.
"""

from typing import Any

import numpy as np

from porter._transient.curves import Curves, Inlet, Profile
from porter._transient.readings import BELOW, NO_READINGS, Readings
from porter._types import Array
from porter._units.convert import Unit
from porter._units.values import Measure, measures

State = dict[str, Any]  # Any, since a pickle's values have no types to check


def _stored_curves(curves: Curves) -> State:
    return vars(curves) | {
        "inlet": curves.inlet._asdict(),
        "profiles": {time: profile._asdict() for time, profile in curves.profiles.items()},
        "readings": curves.readings._asdict(),
        "frames": None,
    }


def _height_of(depths: Array) -> float:
    """For a pickle that lacks it. Its depths lie alike from either end of the bed."""
    return float(depths[0] + depths[-1])


def _restored_curves(state: State) -> Curves:
    parts: State = {
        "height": state["height"] if "height" in state else _height_of(state["depths"]),
        "inlet": Inlet(**state["inlet"]),
        "profiles": {time: Profile(**profile) for time, profile in state["profiles"].items()},
        "readings": Readings(**state["readings"]),
    }
    return Curves(**state | parts)


def _take_second_release_curves(state: State) -> Curves:
    """It kept them as attributes of the result, in arrays with a row for each part.

    The attributes that have a default here are only in pickles from after that release.
    """
    outlet = state.pop("_outlet")
    inlet_times, *inlets = state.pop("_inlets")
    readings = NO_READINGS
    if (measured := state.pop("_measured", None)) is not None:
        times, values, *depths = measured
        at_outlet = np.full(times.size, np.nan)
        sides = BELOW * state.pop("_is_bound", np.zeros(times.size))  # a plot draws either alike
        readings = Readings(times, values, depths[0] if depths else at_outlet, sides)
    state.pop("_frames", None)
    return Curves(
        variable="temperature" if "outlet_temperature" in outlet else "concentration",
        outlet=outlet,
        flowing=state.pop("_flowing", np.ones(outlet["time"].size, dtype=bool)),
        inlet=Inlet(inlet_times, at_start=inlets[0], at_end=inlets[-1]),
        cycle=state.pop("_cycle", np.inf),
        cycles=state.pop("_cycles", {}),
        height=_height_of(state["_depths"]),
        depths=state.pop("_depths"),
        profiles={time: Profile(*rows) for time, rows in state.pop("_profiles").items()},
        readings=readings,
        modelled=state.pop("_modelled", None),
        by_throughput=state.pop("_in_volumes", False),
    )


def stored(attributes: State) -> State:
    state = dict(attributes)
    inputs = state.get("_inputs", {})
    state["_inputs"] = {**inputs} | {
        name: (measure.values, measure.unit and measure.unit._asdict())
        for name, measure in measures(inputs).items()
    }
    if "_curves" in state:
        state["_curves"] = _stored_curves(state["_curves"])
    return state


def restored(stored_state: State) -> State:
    state = dict(stored_state)
    inputs = state.get("_inputs", {})
    if case := state.pop("_case", None):  # as the first release kept them
        inputs = {name: (values, None) for name, values in case.numbers.items()} | case.words
    state["_inputs"] = {
        name: Measure(value[0], value[1] and Unit(**value[1]))
        if isinstance(value, tuple)
        else value
        for name, value in inputs.items()
    }
    if "_curves" in state:
        state["_curves"] = _restored_curves(state["_curves"])
    elif "_outlet" in state:
        state["_curves"] = _take_second_release_curves(state)
    return state
