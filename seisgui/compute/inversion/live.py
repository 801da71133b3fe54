"""Which samples are data, as opposed to dead traces, nulls, mutes and what the window omits."""

from typing import TypeAlias

import numpy as np
import scipy
from numpy.typing import ArrayLike

from seisgui.compute.arrays import Array
from seisgui.compute.errors import InputError

# First and last sample, inclusive: two numbers, or two arrays with one value a trace.
Window: TypeAlias = tuple[ArrayLike, ArrayLike]

_NULL = 1e25  # exports mark missing samples with 1e30 and the like
_LOG_NULL = -999.25  # and with this, which does harm where it is the lowest value
_MUTE = 7  # this many zeros in a row are a mute; fewer happen by chance in integer data


def as_traces(traces: ArrayLike) -> Array:
    """Check that this is one trace, a section or a cube of real numbers."""
    try:
        array = np.ma.filled(traces, 0) if np.ma.isMaskedArray(traces) else np.asarray(traces)
    except ValueError:
        raise InputError("The traces differ in length. Give them one time axis.") from None
    if array.dtype.kind not in "fiu":
        raise InputError("The traces must be an array of real numbers.")
    if not 1 <= array.ndim <= 3 or array.size == 0 or array.shape[-1] < 4:
        raise InputError(
            f"The traces have the shape {array.shape}. Give one trace, (trace, sample) or "
            "(inline, crossline, sample), with at least 4 samples and time last."
        )
    return array


def window_bounds(window: Window | None, shape: tuple[int, ...]) -> Array | None:
    """(..., 2) first and last samples of traces of `shape`. A NaN bound leaves its trace out."""
    if window is None:
        return None
    try:
        ends = [np.broadcast_to(np.asarray(end, float), shape[:-1]) for end in window]
        first, last = ends
    except ValueError:
        raise InputError(
            "The window needs a first and a last sample: two numbers, or one pair for each trace."
        ) from None
    return np.stack([np.ceil(first - 1e-6), np.floor(last + 1e-6)], axis=-1)


def not_null(traces: Array) -> Array:
    """False where a sample is NaN, infinite or a marker of missing data."""
    return (np.abs(traces) < np.float64(_NULL)) & (traces != _LOG_NULL)


def samples_to_invert(
    rows: Array, bounds: Array | None, *, noise_free: bool = False
) -> Array | None:
    """A mask of the data in (trace, sample) rows, or None when every sample is data.

    In `noise_free` data, zeros that the events fade into are silence between reflectors.
    Unlike `statistics.live.live_samples`, this knows of nulls and of the window.
    """
    live, least = rows != 0, float(rows.min())
    if not (least > -_NULL and float(rows.max()) < _NULL) or least == _LOG_NULL:
        valid = not_null(rows)
        rows = np.where(valid, rows, 0)
        live = _without_mutes(rows, live & valid, noise_free) & valid
    elif not live.all():
        live = _without_mutes(rows, live, noise_free)
    elif bounds is None:
        return None
    if bounds is not None:
        index = np.arange(rows.shape[1], dtype=np.float32)
        ends = bounds.astype(np.float32)
        live &= (index >= ends[:, :1]) & (index <= ends[:, 1:])
    return None if live.all() else live


def extent(live: Array) -> tuple[Array, Array]:
    """Each row's first live sample, and one past its last. Both are 0 in a dead row."""
    stop = live.shape[1] - live[:, ::-1].argmax(axis=1)
    return live.argmax(axis=1), np.where(live.any(axis=1), stop, 0)


def _without_mutes(rows: Array, nonzero: Array, noise_free: bool) -> Array:
    first, stop = (end.astype(np.int32) for end in extent(nonzero))
    index = np.arange(rows.shape[1], dtype=np.int32)
    live = (index >= first[:, None]) & (index < stop[:, None])
    gappy = np.flatnonzero(stop - first - np.count_nonzero(nonzero, axis=1) >= _MUTE)
    if len(gappy):
        near = scipy.ndimage.maximum_filter1d(nonzero[gappy], _MUTE)
        live[gappy] &= scipy.ndimage.minimum_filter1d(near, _MUTE)
    if noise_free:
        size = np.abs(rows.astype(np.float64))
        at_edge = live & ~scipy.ndimage.minimum_filter1d(live, 3)
        live[(size * at_edge).max(axis=1) < 2e-3 * size.max(axis=1)] = True
    return live
