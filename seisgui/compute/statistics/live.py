"""Which samples are data: dead traces and mutes are left out of every statistic."""

import numpy as np
import scipy

from seisgui.compute.arrays import Array, evenly_spaced
from seisgui.compute.errors import InputError

# Integer formats round small amplitudes to zero, so a shorter run inside a trace is still data.
SHORTEST_MUTE = 8
FEWEST_SAMPLES = 16


def live_samples(traces: Array) -> Array:
    """False on constant traces, on the zeros at a trace's ends, and on long runs of zeros."""
    filled = traces != 0
    live = np.logical_or.accumulate(filled, axis=-1)
    live &= np.logical_or.accumulate(filled[..., ::-1], axis=-1)[..., ::-1]
    if (live & ~filled).any():
        run = (1,) * (traces.ndim - 1) + (SHORTEST_MUTE,)
        live &= ~scipy.ndimage.grey_opening(~filled, size=run)
    return live & (traces != traces[..., :1]).any(axis=-1, keepdims=True)


def balanced(traces: Array) -> tuple[Array, Array]:
    """The live traces, each of zero mean and unit variance with zeros in its mutes, and their mask.

    Balancing stops one loud trace from ruling an average, and uneven gain from passing for
    non-Gaussian reflectivity.
    """
    live = live_samples(traces)
    highest = np.where(live, traces, -np.inf).max(axis=-1, initial=-np.inf)
    lowest = np.where(live, traces, np.inf).min(axis=-1, initial=np.inf)
    keep = (highest > lowest) & (live.sum(axis=-1) >= FEWEST_SAMPLES)
    if not keep.any():
        raise InputError(
            f"The selection has no trace with {FEWEST_SAMPLES} or more live samples: it is dead, "
            "muted or too short. Choose other traces or a longer window."
        )
    live = live[keep]
    values = traces[keep] / (highest - lowest)[keep, None].astype(float)
    counts = live.sum(axis=-1, keepdims=True)
    values = (values - values.sum(axis=-1, keepdims=True) / counts) * live
    return values / np.sqrt(np.sum(values**2, axis=-1, keepdims=True) / counts), live


def thinned(traces: Array, most_samples: int) -> Array:
    """Evenly spaced traces that are not dead, with about `most_samples` samples at most."""
    if traces.size <= most_samples:
        return traces
    rows = np.flatnonzero(np.ptp(traces, axis=-1) > 0)
    return traces[rows[evenly_spaced(len(rows), max(most_samples // traces.shape[-1], 1))]]
