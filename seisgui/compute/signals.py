"""Band-limited interpolation, phase rotation and tapers, along the last axis."""

from typing import TypeVar

import numpy as np
import scipy

from seisgui.compute.arrays import Array

SINC_REACH = 8  # samples each side: under 0.1% error up to 70% of Nyquist

_Angles = TypeVar("_Angles", float, Array)


def sinc_kernel(distance: Array) -> Array:
    """A Kaiser-windowed sinc, with `distance` in samples."""
    inside = np.clip(1 - (distance / SINC_REACH) ** 2, 0, None)
    window = scipy.special.i0(7.0 * np.sqrt(inside)) / scipy.special.i0(7.0)
    return np.where(inside > 0, np.sinc(distance) * window, 0.0)


def interpolate(samples: Array, positions: Array, *, step: float = 1.0) -> Array:
    """Values at fractional sample `positions`, taking the series as zero beyond its ends.

    `step` is the spacing of the positions in samples. Above 1, what they would alias is removed.
    """
    width = max(step, 1.0)
    reach = int(np.ceil(SINC_REACH * width))
    taps = np.floor(positions).astype(int)[:, None] + np.arange(1 - reach, reach + 1)
    weights = sinc_kernel((positions[:, None] - taps) / width) / width
    count = samples.shape[-1]
    weights[(taps < 0) | (taps >= count)] = 0
    return np.einsum("...pt,pt->...p", samples[..., np.clip(taps, 0, count - 1)], weights)


def analytic(samples: Array) -> Array:
    """The analytic signal, padded so that the ends do not wrap round."""
    count = samples.shape[-1]
    size = 2 * scipy.fft.next_fast_len(max(count, 256))
    spectrum = scipy.fft.rfft(samples, size)
    spectrum[..., 1:-1] *= 2
    return scipy.fft.ifft(spectrum, size)[..., :count]


def rotate_phase(samples: Array, degrees: float) -> Array:
    """Add `degrees` to the phase of the positive frequencies (numpy's FFT sign)."""
    return np.real(analytic(samples) * complex(np.exp(1j * np.radians(degrees))))


def cosine_taper(count: int, fraction: float) -> Array:
    """A Tukey window whose two ramps together cover `fraction` of it. No weight is zero."""
    edge = np.minimum(np.arange(1, count + 1), np.arange(count, 0, -1))
    ramp = max(fraction * (count + 1) / 2, 1e-9)
    return np.sin(np.pi / 2 * np.minimum(edge / ramp, 1)) ** 2


def hann(count: int) -> Array:
    """A Hann window without its two zeros, so that every sample counts."""
    return np.hanning(count + 2)[1:-1]


def power_of_two(least: int) -> int:
    """The shortest transform length of that kind with `least` samples or more."""
    return 1 << int(np.ceil(np.log2(least)))


def band_edges(frequencies: Array, amplitude: Array, level: float) -> tuple[float, float]:
    """The lowest and highest frequency whose amplitude is `level` of the peak or more."""
    inside = frequencies[amplitude >= level * amplitude.max()]
    return float(inside[0]), float(inside[-1])


def wrapped(degrees: _Angles, period: float = 360) -> _Angles:
    """Angles within half a `period` of zero. That is 180 where polarity is unknown."""
    return (degrees + period / 2) % period - period / 2
