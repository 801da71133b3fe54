"""Fourth-order cumulants of traces and moments of wavelets.

For independent reflectivity and Gaussian noise the two are proportional (Bartlett, Brillinger
and Rosenblatt): C4(a, b, c) = gamma sum_i w(i) w(i + a) w(i + b) w(i + c).
"""

import functools
from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from seisgui.compute.arrays import Array
from seisgui.compute.progress import Progress, silent

_BLOCK = 4096


def excess_kurtosis(values: Array) -> float:
    """The fourth cumulant over the squared variance: 0 for Gaussian values, 3 for Laplace."""
    spread = np.ptp(values)
    if spread == 0:
        return 0.0
    squares = ((values - np.mean(values)) / spread) ** 2
    return float(np.mean(squares**2) / np.mean(squares) ** 2 - 3)


@functools.cache
def distinct_lags(longest: int) -> tuple[Array, Array]:
    """The lags 0 <= a <= b <= c <= `longest`, (3, n), and each one's count by symmetry."""
    a, b, c = np.indices((longest + 1,) * 3).reshape(3, -1)
    lags = np.array([a, b, c])[:, (a <= b) & (b <= c)]
    repeats, run = np.ones(lags.shape[1]), np.ones(lags.shape[1])
    for equal in np.diff(lags, axis=0, prepend=0) == 0:
        run = np.where(equal, run + 1, 1)
        repeats *= run
    return lags, 24 / repeats


def wavelet_moments(samples: Array, longest: int) -> Array:
    """The fourth-order moments at `distinct_lags`."""
    lagged = np.concatenate([samples, np.zeros(longest)])[
        np.arange(longest + 1)[:, None] + np.arange(len(samples))
    ]
    a, b, pair, c = _pairs(longest)
    return (((lagged * samples)[a] * lagged[b]) @ lagged.T)[pair, c]


@functools.cache
def _pairs(longest: int) -> tuple[Array, Array, Array, Array]:
    (a, b, c), _ = distinct_lags(longest)
    codes, pair = np.unique(a * (longest + 1) + b, return_inverse=True)
    return codes // (longest + 1), codes % (longest + 1), pair, c


def trace_cumulants(values: Array, live: Array, longest: int, progress: Progress = silent) -> Array:
    """The cumulants at `distinct_lags`, of zero-mean traces that are zero where not `live`."""
    (a, b, c), _ = distinct_lags(longest)
    first, second, pair, _ = _pairs(longest)
    total = np.zeros((len(first), longest + 1))
    for rows in _lagged_blocks(values, 0, longest, progress):
        total += ((rows * rows[0])[first] * rows[second]) @ rows.T
    counts, r = _covariance(values, live, longest)
    return total[pair, c] / counts[c] - r[a] * r[c - b] - r[b] * r[c - a] - r[c] * r[b - a]


def cumulant_slice(values: Array, live: Array, longest: int, progress: Progress = silent) -> Array:
    """C4(a, b, 0) for a and b from -`longest` to `longest`, of traces as in `trace_cumulants`."""
    total = np.zeros((2 * longest + 1,) * 2)
    for rows in _lagged_blocks(values, longest, longest, progress):
        weighted = rows * rows[longest]
        total += weighted @ weighted.T
    b = np.arange(-longest, longest + 1)
    a = b[:, None]
    span: Array = np.maximum(np.maximum(abs(a), abs(b)), abs(a - b))
    counts, r = _covariance(values, live, 2 * longest)
    return total / counts[span] - 2 * r[abs(a)] * r[abs(b)] - r[0] * r[abs(a - b)]


def moment_slice(samples: Array, longest: int) -> Array:
    """A wavelet's moments at the lags of `cumulant_slice`."""
    weighted = sliding_window_view(np.pad(samples, longest), len(samples)) * samples
    return weighted @ weighted.T


def _lagged_blocks(values: Array, before: int, after: int, progress: Progress) -> Iterator[Array]:
    """Blocks of (lag, sample), with zeros between traces so that no product spans two."""
    joined = np.pad(values, ((0, 0), (before, after))).ravel()
    lagged = sliding_window_view(joined, before + after + 1).T
    for start in range(0, lagged.shape[1], _BLOCK):
        progress(start / lagged.shape[1])
        yield np.ascontiguousarray(lagged[:, start : start + _BLOCK])


def _covariance(values: Array, live: Array, longest: int) -> tuple[Array, Array]:
    """The count of live pairs at each lag, and their mean product."""
    size = 1 << int(values.shape[-1] + longest).bit_length()
    counts, sums = (
        np.fft.irfft(np.sum(np.abs(np.fft.rfft(each, size)) ** 2, axis=0))[: longest + 1]
        for each in (live.astype(float), values)
    )
    counts = np.maximum(np.round(counts), 1)
    return counts, sums / counts
