"""Time shifts between neighbouring traces, by local cross-correlation."""

import numpy as np
import scipy

from seisgui.compute.arrays import Array
from seisgui.compute.progress import Progress, silent


def local_correlation(
    first: Array,
    second: Array,
    lags: int,
    hop: int,
    smoothing: tuple[float, ...],
    progress: Progress = silent,
) -> Array:
    """Correlation of first(t) with second(t + lag), as (lag, ..., cell of `hop` samples).

    Lags run from -`lags` to `lags`. `smoothing` is a Gaussian's width along each axis, in traces
    and cells.
    """
    cells = -(-first.shape[-1] // hop)
    length = cells * hop
    lateral = [(0, 0)] * (first.ndim - 1)
    extra = length - first.shape[-1]
    one = np.pad(first, [*lateral, (0, extra)]).reshape(*first.shape[:-1], cells, hop)
    other = np.pad(second, [*lateral, (lags, extra + lags)])

    def local(left: Array, right: Array) -> Array:
        sums = np.einsum("...h,...h->...", left, right)
        return scipy.ndimage.gaussian_filter(sums, smoothing, mode="constant", truncate=2.5)

    energy, correlations = local(one, one), []
    for lag in range(2 * lags + 1):
        progress(lag / (2 * lags + 1))
        moved = other[..., lag : lag + length].reshape(one.shape)
        norm = np.sqrt(energy * local(moved, moved) + np.float32(1e-20))
        correlations.append(local(one, moved) / norm)
    return np.array(correlations)


def refine(correlation: Array, best: Array) -> tuple[Array, Array]:
    """The shift (samples) and height of the parabola through the correlations at index `best`."""
    best = np.clip(best, 1, len(correlation) - 2)
    before, at, after = (
        np.take_along_axis(correlation, best[None] + offset, 0)[0] for offset in (-1, 0, 1)
    )
    bend = np.minimum(before - 2 * at + after, -1e-6)
    offset = np.clip(0.5 * (before - after) / bend, -1, 1)
    return best - len(correlation) // 2 + offset, np.clip(at - (before - after) * offset / 4, 0, 1)


def per_sample(values: Array, hop: int, count: int) -> Array:
    """Interpolate values at the centres of cells to every sample."""
    position = np.clip((np.arange(count) - (hop - 1) / 2) / hop, 0, values.shape[-1] - 1)
    below = position.astype(int)
    above = np.minimum(below + 1, values.shape[-1] - 1)
    share = (position - below).astype(np.float32)
    values = values.astype(np.float32)
    return values[..., below] * (1 - share) + values[..., above] * share


def local_dip(data: Array, axis: int, period: float, progress: Progress) -> tuple[Array, Array]:
    """Shift (samples) from each trace to the next along `axis`, and their correlation there.

    `period` is the dominant one, in samples. Only traces within 4 of each other are combined.
    """
    first, second = np.delete(data, -1, axis), np.delete(data, 0, axis)
    lags, hop = max(round(period / 2.5), 2), max(round(period / 3), 1)
    smoothing = (*[1.2] * (data.ndim - 1), 1.5)
    correlation = local_correlation(first, second, lags, hop, smoothing, progress)
    # Where nothing correlates, flat wins.
    cost = (0.1 * np.linspace(-1, 1, 2 * lags + 1) ** 2).astype(np.float32)
    best = np.argmax(correlation - cost.reshape(-1, *[1] * data.ndim), axis=0)
    progress(1.0)
    shift, height = refine(correlation, best)
    return per_sample(shift, hop, data.shape[-1]), per_sample(height, hop, data.shape[-1])
