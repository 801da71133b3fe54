import itertools

import numpy as np
import pytest

from seisgui.compute.statistics import cumulants
from seisgui.compute.statistics.live import live_samples, thinned

WAVELET = np.array([0.5, -1.0, 0.8, 0.3])


def moment(*lags):
    padded = np.pad(WAVELET, 9)
    return np.sum(padded * np.prod([np.roll(padded, -lag) for lag in lags], axis=0))


def test_distinct_lags_stand_for_the_whole_cube():
    whole = sum(moment(*lags) ** 2 for lags in itertools.product(range(-3, 4), repeat=3))
    repeats = cumulants.distinct_lags(3)[1]
    assert repeats @ cumulants.wavelet_moments(WAVELET, 3) ** 2 == pytest.approx(whole)
    assert cumulants.moment_slice(WAVELET, 3)[3 - 1, 3 + 2] == pytest.approx(moment(-1, 2, 0))


def test_cumulants_are_the_wavelets_moments_despite_gaussian_noise_and_mutes():
    generator = np.random.default_rng(0)
    series = generator.uniform(-1, 1, (400, 1003)) * 3**0.5
    traces = np.array([np.convolve(row, WAVELET, "valid") for row in series])
    traces += generator.normal(0, 0.4, traces.shape)
    traces[:, 300:500] = 0
    live = live_samples(traces)
    cube, plane = (
        -1.2 * cumulants.wavelet_moments(WAVELET, 4),
        -1.2 * cumulants.moment_slice(WAVELET, 4),
    )
    assert cumulants.trace_cumulants(traces, live, 4) == pytest.approx(cube, abs=0.08)
    assert cumulants.cumulant_slice(traces, live, 4) == pytest.approx(plane, abs=0.08)


def test_mutes_and_dead_traces_are_not_live_but_a_stray_zero_is():
    traces = np.tile(np.arange(1.0, 41), (3, 1))
    traces[0, [0, 1, 5, *range(10, 18), 39]] = 0
    traces[1] = 7
    live = live_samples(traces)
    assert np.flatnonzero(~live[0]).tolist() == [0, 1, *range(10, 18), 39]
    assert live.sum(axis=1).tolist()[1:] == [0, 40]
    assert np.array_equal(thinned(traces, 80), traces[[0, 2]])
