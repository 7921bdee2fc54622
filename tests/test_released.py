"""What was released keeps working.

Each folder data/release-COMMIT was written by that release itself, with `record_release.py`.
"""

import html
import json
import pickle
from pathlib import Path

import numpy as np
import pytest

import porter
from tests.record_release import EXAMPLES, contents, json_keys, options, signatures

DATA = Path(__file__).parent / "data"
SECOND = DATA / "release-4f2af2a"
THIRD = DATA / "release-1dc5595"
STORED = {
    (folder, name): held
    for folder in (SECOND, THIRD)
    for name, held in json.loads((folder / "results.json").read_text("utf-8")).items()
}


@pytest.fixture(scope="module", params=["f6fe25b", "4f2af2a", "1dc5595"])
def release(request):
    return DATA / f"release-{request.param}"


@pytest.fixture(scope="module")
def record(release):
    return json.loads((release / "interface.json").read_text("utf-8"))


def test_names_and_models(record):
    assert set(record["names"]) <= set(porter.__all__)
    assert set(record["models"]) <= {entry["name"] for entry in porter.models()}


def test_arguments_keep_their_places_and_defaults(record):
    today = signatures()
    for name, released in record["signatures"].items():
        placed = [each for each in released if each[1] == "POSITIONAL_OR_KEYWORD"]
        assert [each[:2] for each in today[name][: len(placed)]] == [e[:2] for e in placed], name
        now = {each[0]: each for each in today[name]}
        for argument, kind, default in released:
            assert now[argument][1:] == [kind, default or now[argument][2]], (name, argument)
        required = [each for each in today[name] if each[2] is None and "VAR" not in each[1]]
        assert [each for each in required if each not in released] == [], name


def test_options(record):
    today = options()
    for command, released in record["options"].items():
        assert set(released) <= set(today[command]), command


@pytest.mark.slow
def test_json_keys(record):
    for line, released in record["json"].items():
        assert set(released) <= set(json_keys(line)), line


def test_pickles_open_whole(release):
    old = pickle.loads((release / "objects.pickle").read_bytes())
    sherwood = 38.2144137966  # converged-reference.csv, at Re = 100, Sc = 7 and ε = 0.4
    assert old["model"] == porter.ChannelModel(0.6, leveque=1.5, friction_index=0.3)
    assert old["curve"](100) == pytest.approx(sherwood, rel=1e-6)
    assert old["passages"].flow_share.sum() == pytest.approx(1)
    assert old["named"] == porter.Fluid("air", temperature=473.15, pressure=2e5)
    assert isinstance(old["error"], porter.InputError) and str(old["error"]) == "a message"
    again = porter.predict(old["bed"], old["fluid"], 0.01)
    np.testing.assert_allclose(again.sherwood, [sherwood] * 2, rtol=1e-6)
    stored = old["prediction"]
    assert stored.sherwood == stored["sherwood"] == pytest.approx(sherwood, rel=1e-6)
    assert stored.outlet_temperature is None
    warned = [text.startswith("axial dispersion") for text in stored.warnings]
    assert warned == ([True] if release in (SECOND, THIRD) else [])
    assert stored.profile()["concentration"][-1] == pytest.approx(stored.outlet_concentration)
    np.testing.assert_allclose(old["analogy"].friction_factor, [3, 3])
    assert old["probe"].heat_transfer_coefficient == pytest.approx(2500 * 900 * 0.002 / 20)
    assert old["probe"].log["time"].size == 60
    assert old["fit"].constants["distribution_index"] == old["fit"].model.distribution_index
    assert all(repr(each) for each in old.values()) and "friction factor" in repr(old["analogy"])


@pytest.mark.slow
def test_pickled_beds_in_time_open_whole(tmp_path):
    """They are of langmuir.toml and schumann.toml with measurements."""
    adsorber, store = pickle.loads((SECOND / "in-time.pickle").read_bytes())
    assert adsorber.stoichiometric_bed_volumes == pytest.approx(12.4, rel=1e-4)
    assert adsorber.time_in_service is None
    assert store.cycles["charge_time"].to_list() == pytest.approx([500, 500])
    for result in (adsorber, store):
        labels = [text.get_text() for text in result.plot().axes[0].get_legend().texts]
        assert {"inlet", "outlet", "measured"} <= set(labels)
        result.report(tmp_path / "sheet.html")
        assert "time to the target" in (tmp_path / "sheet.html").read_text("utf-8")


@pytest.mark.slow
@pytest.mark.parametrize(("folder", "name"), STORED, ids=lambda each: getattr(each, "name", each))
def test_pickled_results_hold_what_their_release_read_from_them(folder, name, tmp_path):
    result = pickle.loads((folder / "results.pickle").read_bytes())[name]
    again = pickle.loads(pickle.dumps(result))
    released = STORED[folder, name]
    assert contents(result, released["members"]) == released["contents"]
    assert contents(again, released["members"]) == released["contents"]
    assert "<td" in result._repr_html_()
    if "plot" in released["members"] and name != "predictions":  # a plot is of one bed
        assert result.plot().axes[0].has_data()
    if "report" in released["members"] and name != "predictions":
        result.report(tmp_path / "sheet.html")
        assert html.escape(result.title) in (tmp_path / "sheet.html").read_text("utf-8")
    if "by_model" in released["members"]:
        same = result.by_model()[result.model]
        assert same.heat_transfer_coefficient == pytest.approx(result.heat_transfer_coefficient)


def test_a_pickled_solute_opens_whole():
    old = pickle.loads((THIRD / "objects.pickle").read_bytes())["solute"]
    assert old == porter.Solute("TCE", inlet_concentration="300 ug/L", freundlich_k=1500)


@pytest.mark.slow
def test_a_stored_isotherm_serves_as_a_file_and_as_a_pickle():
    """The bed volumes are ε + (1−ε)·(ε_p + ρ_p·q/c), with the constants that the file has."""
    bed_volumes = 0.42 + 0.58 * (0.6 + 800 * 881.5911191 * 200**0.452583866 / 200)
    pickled = pickle.loads((THIRD / "results.pickle").read_bytes())["isotherm fit"]
    for isotherm in (THIRD / "isotherm.toml", pickled):
        case = porter.load_case(EXAMPLES / "carbon-bed.toml", isotherm=isotherm, tolerance=0.02)
        found = porter.breakthrough(**case).stoichiometric_bed_volumes
        assert found == pytest.approx(bed_volumes, rel=1e-6)
