"""Traces as pixels. Filled wiggles as Qt paths are too slow to pan, so numpy draws them."""

import numpy as np

from seisgui.compute import signals
from seisgui.compute.arrays import Array

BLANK = 255  # the colour index of a sample that has no value


def keep_peaks(values: Array, step: int) -> Array:
    """One sample in `step` along the last axis: that of largest magnitude, so no event is lost."""
    kept = values[..., ::step].copy()
    for offset in range(1, step):
        other = values[..., offset::step]
        head = kept[..., : other.shape[-1]]
        np.copyto(head, other, where=np.abs(other) > np.abs(head))
    return kept


def colour_indices(values: Array, low: float, high: float) -> Array:
    """Values as 0 to 254 between `low` and `high`, and `BLANK` for NaN."""
    scaled = (values - np.float32(low)) * np.float32(254 / ((high - low) or 1.0))
    np.clip(scaled, 0, 254, out=scaled)
    scaled += 0.5
    scaled[np.isnan(scaled)] = BLANK
    return scaled.astype(np.uint8)


def row_extremes(traces: Array, edges: Array) -> tuple[Array, Array]:
    """Least and greatest value of each trace between successive `edges` (sample positions)."""
    edges = np.clip(edges, 0, traces.shape[1] - 1)
    if edges[-1] - edges[0] < len(edges) / 3:  # zoomed in: straight segments would show
        at_edges = signals.interpolate(traces, edges)
    else:
        above = np.minimum(edges.astype(int), max(traces.shape[1] - 2, 0))
        below = np.minimum(above + 1, traces.shape[1] - 1)
        weight = (edges - above).astype(np.float32)
        at_edges = traces[:, above] * (1 - weight) + traces[:, below] * weight
    low = np.minimum(at_edges[:, :-1], at_edges[:, 1:])
    high = np.maximum(at_edges[:, :-1], at_edges[:, 1:])
    first, last = np.ceil(edges[:-1]).astype(int), np.floor(edges[1:]).astype(int)
    for offset in range(int((last - first).max(initial=-1)) + 1):
        rows = first + offset <= last
        inside = traces[:, np.minimum(first + offset, traces.shape[1] - 1)]
        np.minimum(low, inside, out=low, where=rows)
        np.maximum(high, inside, out=high, where=rows)
    return low, high


def wiggle_coverage(low: Array, high: Array, centres: Array, width: int, line: float) -> Array:
    """Ink from 0 to 255, (row, pixel), of wiggles with their positive lobes filled.

    `low` and `high` are each trace's excursions in each pixel row, in pixels from its centre.
    """
    rows = low.shape[1]
    centres = centres[:, None].astype(np.float32)
    left = centres + np.where(high > 0, np.minimum(low, 0), low) - line / 2
    right = centres + high + line / 2
    # Each span adds a step up and a step down, shared between two pixels; a running sum fills it.
    ends = np.clip(np.stack([left, right]), 0, width).transpose(2, 0, 1)
    whole = ends.astype(np.int32)
    sign = np.array([1, -1], np.int16)[:, None]
    spill = ((ends - whole) * 255).astype(np.int16) * sign
    index = (whole + (np.arange(rows, dtype=np.int32) * (width + 2))[:, None, None]).ravel()
    steps = np.zeros(rows * (width + 2), np.int16)
    np.add.at(steps, index, (255 * sign - spill).ravel())
    np.add.at(steps, index + 1, spill.ravel())
    ink = np.cumsum(steps.reshape(rows, -1), axis=1, dtype=np.int16)[:, :width]
    return np.minimum(ink, 255).astype(np.uint8)
