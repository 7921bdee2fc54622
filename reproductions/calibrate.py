"""Find the constants of porter-calibrated from the correlation rows of the thesis's tables."""

import dataclasses

import numpy as np
from claims import destination, markdown_table
from scipy.optimize import least_squares

import porter

NAMES = ("distribution_index", "leveque", "pohlhausen", "colburn")
THESIS = porter.ChannelModel()

blocks = []
owners = []
thesis = porter.reproduce()
recomputed = thesis.recomputed
for table in thesis.conditions.drop_nulls("group").to_dicts():
    modified = recomputed.filter(table=table["table"])["modified_reynolds"].to_numpy()
    conditions = (modified * (1 - table["porosity"]), table["schmidt"], table["porosity"])
    blocks.append(
        np.broadcast_arrays(*conditions, porter.sherwood(*conditions, table["correlation"]))
    )
    owners += [table["correlation"].split("-")[0]] * modified.size
rows = np.hstack(blocks)
authors = np.array(owners)


def deviations(model: porter.ChannelModel, chosen: np.ndarray | slice = slice(None)) -> np.ndarray:
    """(model − correlation)/model, the thesis's own measure."""
    return 1 - rows[3, chosen] / porter.sherwood(*rows[:3, chosen], model)


def calibrated(chosen: np.ndarray | slice = slice(None)) -> porter.ChannelModel:
    def model(x: np.ndarray) -> porter.ChannelModel:
        return dataclasses.replace(THESIS, **dict(zip(NAMES, x, strict=True)))

    start = [getattr(THESIS, name) for name in NAMES]
    return model(
        least_squares(lambda x: deviations(model(x), chosen), start, "3-point", diff_step=1e-3).x
    )


def rms(values: np.ndarray) -> str:
    return f"{100 * np.sqrt(np.mean(values**2)):.1f} %"


best = calibrated()
unseen = np.empty(authors.size)
left_out = []
for author in dict.fromkeys(owners):
    own = authors == author
    without = calibrated(~own)
    unseen[own] = deviations(without, own)
    errors = (deviations(THESIS, own), deviations(best, own), unseen[own])
    left_out.append(
        [
            author.capitalize(),
            str(own.sum()),
            *map(rms, errors),
            f"{without.distribution_index:.2f}",
        ]
    )
left_out.append(
    ["All", str(authors.size), *map(rms, (deviations(THESIS), deviations(best), unseen)), ""]
)
constants = [[name, f"{getattr(THESIS, name):g}", f"{getattr(best, name):.4g}"] for name in NAMES]
header = ["First author", "Rows", "porter", "Calibrated", "Left out", "XS without them"]
by_strips = rms(deviations(porter.ChannelModel(quadrature="strips")))
page = f"""# The calibration of porter-calibrated

Written by `reproductions/calibrate.py`. It minimises the RMS of (model − correlation)/model on
the {authors.size} rows of the 30 tables in the thesis's Tables 34 and 35, at those rows' Reynolds
numbers. No measurement is used. The 16-strip rule has {by_strips} on the same rows.

{markdown_table(["Constant", "Thesis", "Calibrated"], constants)}

*Left out* is the error on an author's rows when the fit has not seen them.

{markdown_table(header, left_out)}
"""
(destination() / "calibration.md").write_text(page, "utf-8")
print(page)
