"""Time shifts between neighbouring traces, by local cross-correlation."""

from collections.abc import Iterator

import numpy as np
import scipy

from seisgui.compute.arrays import Array
from seisgui.compute.inversion.patches import inner, patches
from seisgui.compute.progress import Progress, share, silent

_PATCH = 600_000  # samples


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
        product = left * right
        sums = product.reshape(-1, hop) @ np.ones(hop, product.dtype)
        return _smoothed(sums.reshape(product.shape[:-1]), smoothing)

    energy, correlations = local(one, one), []
    for lag in range(2 * lags + 1):
        progress(lag / (2 * lags + 1))
        moved = other[..., lag : lag + length].reshape(one.shape)
        norm = np.sqrt(energy * local(moved, moved) + np.float32(1e-20))
        correlations.append(local(one, moved) / norm)
    return np.array(correlations)


def _smoothed(values: Array, widths: tuple[float, ...]) -> Array:
    """A Gaussian filter with zeros beyond the edges. Short axes are quicker as matrix products."""
    for axis, width in enumerate(widths):
        length = values.shape[axis]
        if length <= 64 and axis < values.ndim - 1:
            matrix = _gaussian(np.eye(length, dtype=values.dtype), width, 0)
            values = (matrix @ values.reshape(*values.shape[: axis + 1], -1)).reshape(values.shape)
        else:
            values = _gaussian(values, width, axis)
    return values


def _gaussian(values: Array, width: float, axis: int) -> Array:
    return scipy.ndimage.gaussian_filter(values, width, mode="constant", truncate=2.5, axes=[axis])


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
    fraction = (position - below).astype(np.float32)
    values = values.astype(np.float32)
    return values.take(below, -1) * (1 - fraction) + values.take(above, -1) * fraction


def dip_patches(
    data: Array, axis: int, period: float, progress: Progress
) -> Iterator[tuple[tuple[slice, ...], Array, Array]]:
    """Patches of traces, the shift (samples) from each to the next along `axis`, and their
    correlation there.

    `period` is the dominant one, in samples. Only traces within 4 of each other are combined, so
    the patches agree with the whole.
    """
    before = (slice(None),) * axis
    first, second = data[*before, :-1], data[*before, 1:]
    *lateral, count = first.shape
    lags, hop = max(round(period / 2.5), 2), max(round(period / 3), 1)
    smoothing = (*[1.2] * len(lateral), 1.5)
    # Where nothing correlates, flat wins.
    cost = (0.1 * np.linspace(-1, 1, 2 * lags + 1) ** 2).astype(np.float32)
    side = max(int((_PATCH / count) ** (1 / len(lateral))), 8)
    pieces = list(patches(lateral, side, 3))
    for number, (outer, kept) in enumerate(pieces):
        report = share(progress, number, len(pieces))
        correlation = local_correlation(first[outer], second[outer], lags, hop, smoothing, report)
        correlation = correlation[:, *kept]
        best = np.argmax(correlation - cost.reshape(-1, *[1] * data.ndim), axis=0)
        report(1.0)
        shift, height = refine(correlation, best)
        report(1.0)
        yield inner(outer, kept), per_sample(shift, hop, count), per_sample(height, hop, count)
