"""Closed forms that the tests check against, written apart from the package's own."""

import numpy as np
import scipy


def ricker_at(times, frequency=28.0, phase=0.0):
    """A rotated Ricker wavelet in closed form."""
    x = np.pi * frequency * np.asarray(times)
    hilbert = 2 / np.sqrt(np.pi) * (x + (1 - 2 * x**2) * scipy.special.dawsn(x))
    angle = np.radians(phase)
    return (1 - 2 * x**2) * np.exp(-(x**2)) * np.cos(angle) - hilbert * np.sin(angle)
