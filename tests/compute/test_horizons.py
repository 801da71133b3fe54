import numpy as np
import pytest

from seisgui.compute.errors import InputError
from seisgui.compute.horizons import grid_picks, track
from tests.compute.formulas import ricker_at
from tests.compute.inversion.earth import DT

TRACES = np.arange(120)
EVENT = 1.4 + 0.04 * np.sin(TRACES / 15)


def section(event, noise=0.05):
    lags = 1.0 + DT * np.arange(200) - event[:, None]
    signal = ricker_at(lags, 30) - 0.7 * ricker_at(lags - 0.12, 30)
    return signal + np.random.default_rng(0).normal(0, noise, signal.shape)


def test_scattered_picks_on_a_plane_give_the_plane():
    inner = np.random.default_rng(0).integers(0, 20, (25, 2))
    positions = np.vstack([inner, [[0, 0], [0, 19], [19, 0], [19, 19], [500, 3]]])
    grid = grid_picks(positions, 1 + positions @ [0.002, -0.001], (26, 20))
    rows, columns = np.indices((20, 20))
    np.testing.assert_allclose(grid[:20], 1 + 0.002 * rows - 0.001 * columns)
    np.testing.assert_allclose(grid[25], grid[19], atol=0.002)


def test_picks_along_a_line_are_joined_and_held():
    grid = grid_picks([6, 2, 2, 4], [2.0, 0.9, 1.1, np.nan], (9, 1))
    np.testing.assert_allclose(grid[:, 0], [1, 1, 1, 1.25, 1.5, 1.75, 2, 2, 2])
    np.testing.assert_allclose(grid_picks([[1, 1]], [1.5], (3, 4)), 1.5)
    across = grid_picks([[1, 0], [1, 4]], [1.0, 2.0], (3, 5))
    np.testing.assert_allclose(across, np.tile(np.linspace(1, 2, 5), (3, 1)))
    with pytest.raises(InputError, match="lies on the survey"):
        grid_picks([20], [1.0], (9, 1))


@pytest.mark.parametrize(("event", "offset"), [("peak", 0), ("trough", 0.12), ("nearest", 0.12)])
def test_an_event_is_followed_over_dead_traces(event, offset):
    traces = section(EVENT)
    traces[80:84] = 0
    picks = track(traces, DT, [(40, EVENT[40] + offset + 0.004)], t0=1.0, event=event)
    live = traces.any(axis=1)
    np.testing.assert_allclose(picks[live], EVENT[live] + offset, atol=0.002)
    assert np.isnan(picks[~live]).all()


def test_tracking_stops_at_a_fault_until_the_other_side_is_seeded():
    event = EVENT + 0.05 * (TRACES >= 70)
    one = track(section(event), DT, [(10, event[10])], t0=1.0)
    assert np.isfinite(one[:70]).all()
    assert np.isnan(one[70:]).all()
    both = track(section(event), DT, [(110, event[110]), (10, event[10])], t0=1.0)
    np.testing.assert_allclose(both, event, atol=0.002)
    with pytest.raises(InputError, match="outside the section"):
        track(section(event), DT, [(10, 0.2)], t0=1.0)
