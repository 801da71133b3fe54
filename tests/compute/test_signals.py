import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seisgui.compute import signals

AXIS = np.arange(400)


def packet(positions, cycles, degrees=0.0):
    envelope = np.exp(-(((positions - 200) / 40) ** 2))
    return envelope * np.cos(2 * np.pi * cycles * positions + np.radians(degrees))


@given(st.floats(0, 0.35), st.floats(-3, 3))
def test_interpolation_is_exact_inside_the_band(cycles, shift):
    found = signals.interpolate(packet(AXIS, cycles), AXIS + shift)
    assert found == pytest.approx(packet(AXIS + shift, cycles), abs=2e-3)


def test_decimation_removes_what_it_would_alias():
    found = signals.interpolate(packet(AXIS, 0.05) + packet(AXIS, 0.4), AXIS[::2] * 1.0, step=2)
    assert found == pytest.approx(packet(AXIS[::2], 0.05), abs=2e-3)


@given(st.floats(-180, 180))
def test_rotation_adds_to_the_phase(degrees):
    found = signals.rotate_phase(packet(AXIS, 0.1), degrees)
    assert found == pytest.approx(packet(AXIS, 0.1, degrees), abs=1e-6)


@given(st.integers(1, 99), st.floats(0, 1))
def test_taper_is_symmetric_and_never_zero(count, fraction):
    taper = signals.cosine_taper(count, fraction)
    assert np.array_equal(taper, taper[::-1])
    assert 0 < taper.min() <= taper.max() <= 1
    assert np.sum(taper < 1 - 1e-12) <= fraction * (count + 1)


def test_angles_are_wrapped_about_zero():
    assert signals.wrapped(np.array([190.0, -190, 725, 180])).tolist() == [-170, 170, 5, -180]
    assert signals.wrapped(100.0, 180) == -80
