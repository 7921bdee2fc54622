import dask.array
import numpy as np
import pytest
import xarray as xr
from distributed import Client, LocalCluster

import porter

REYNOLDS = xr.DataArray(np.geomspace(1, 100, 4000), dims="flow").chunk(500)
SCHMIDT = xr.DataArray([0.7, 7.0], coords={"fluid": ["gas", "liquid"]})


@pytest.mark.slow
@pytest.mark.parametrize("processes", [True, False])
def test_on_a_local_cluster_with_threaded_workers(processes):
    model = porter.ChannelModel(0.6)
    lazy = [
        porter.sherwood(REYNOLDS, SCHMIDT, 0.4, model),
        porter.nusselt(REYNOLDS, SCHMIDT, 0.4, "kusik-happel"),
        porter.friction_factor(REYNOLDS, 0.4),
    ]
    assert all(isinstance(result.data, dask.array.Array) for result in lazy)
    options = {
        "n_workers": 2,
        "threads_per_worker": 2,
        "dashboard_address": "127.0.0.1:0",
        "protocol": "tcp",
    }
    with LocalCluster(processes=processes, host="127.0.0.1", **options) as cluster, Client(cluster):
        sherwood, nusselt, friction = dask.compute(*lazy)
    assert sherwood.sel(fluid="liquid")[-1] == pytest.approx(28.052557074, rel=1e-6)
    assert friction[-1] == pytest.approx(2.59687673073, rel=1e-6)
    xr.testing.assert_equal(sherwood, porter.sherwood(REYNOLDS.compute(), SCHMIDT, 0.4, model))
    xr.testing.assert_equal(
        nusselt, porter.nusselt(REYNOLDS.compute(), SCHMIDT, 0.4, "kusik-happel")
    )


def test_nothing_is_computed_until_asked():
    lazy = porter.sherwood(-REYNOLDS, 7, 0.4)
    with pytest.raises(porter.InputError, match="reynolds"):
        lazy.compute()
    with pytest.raises(porter.InputError, match="porosity"):
        porter.sherwood(REYNOLDS, 7, 40)
