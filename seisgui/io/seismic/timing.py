"""The vertical axis: time or depth, the sample interval, and each trace's delay."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from seisgui.compute.arrays import Array
from seisgui.io.seismic.findings import GIVEN, SeismicFindings
from seisgui.io.seismic.headers import (
    DELAY,
    INTERVAL,
    LAG,
    TIME_SCALAR,
    TRACE_KIND,
    apply_scalar,
    column,
    is_scalar,
    unpack,
)
from seisgui.io.seismic.index import Field
from seisgui.io.seismic.options import MAX_SAMPLES, SeismicOptions
from seisgui.io.seismic.storage import Layout

TIMING_FIELDS = ((DELAY, "i2"), (TIME_SCALAR, "i2"))
_DEPTH_TRACE_KIND = 25
_SAYS_TIME = r"domain\W+(?:time|twt)\b|\b(?:time|twt)[ -]domain\W*$|\btime min\b|\b(?:to|in) time\b"
_SAYS_DEPTH = (
    r"domain\W+depth\b|^c? ?\d* *(?:data\W+)?depth[ -]domain\W*$|^c? ?\d* *depth min\b"
    r"|\bz[ -](?:axis|domain|unit)s?\W+(?:is )?(?:depth|m|meters?|metres?|ft|feet)\b"
    r"|\bsample (?:interval|rate|step)\W+\d[\d.]* *(?:m|meters?|metres?|ft|feet)\b"
    r"(?![./]| ?s(?:ecs?)?\b)"
)
_HINTS_DEPTH = r"\bpsdm\b|\bdepth[ -](?:migrat|conver|domain)|\b(?:to|in) depth\b"


@dataclass(frozen=True, eq=False)
class Timing:
    """`shifts` is how many samples after `t0` each trace starts, or None if all start together."""

    domain: str
    dt: float | None
    t0: float
    shifts: Array | None = None


def find_timing(
    layout: Layout,
    head: bytes,
    text: str,
    headers: Array,
    index: Mapping[Field, Array],
    options: SeismicOptions,
    findings: SeismicFindings,
) -> Timing:
    """Work out the axis from the file header `head`, some trace `headers` and the index."""
    if _domain(layout, text, headers, options, findings) == "depth":
        return Timing("depth", None, 0.0)
    dt = _interval(layout, head, headers, options, findings)
    scalars = index[TIME_SCALAR, "i2"]
    usable = layout.file_format == "segy" and is_scalar([scalars.min(), scalars.max()]).all()
    scaled = usable and (scalars.min() < -1 or scalars.max() > 1)
    delays = apply_scalar(index[DELAY, "i2"], scalars if scaled else 1) / 1e3
    first, last = float(delays.min()), float(delays.max())
    t0 = first if options.t0 is None else options.t0
    why = "delay in the trace headers" + (", with the time scalar" if scaled else "")
    why = "assumed: the file has none" if layout.file_format == "ascii" and not first else why
    findings.note("First sample", f"{t0 * 1e3:g} ms", why if options.t0 is None else GIVEN)
    differ = f"Traces start at different times, from {first * 1e3:g} to {last * 1e3:g} ms"
    if options.t0 is not None:
        if first != last:
            findings.warnings.append(f"{differ}, but all are taken to start at t0, as you set.")
        return Timing("time", dt, t0)
    lag = int(column(headers, LAG, "i2", layout.order)[0])
    if lag and first == last == 0:
        findings.warnings.append(
            f"The delay is 0 but lag time A is {lag} ms, which some programs use for the start "
            "time. The first sample is taken to be at 0 ms; set t0 if it is not."
        )
    if scaled and layout.revision == 0 and (first or last):
        findings.warnings.append(
            f"The delay is scaled by bytes 215-216 to {t0 * 1e3:g} ms, though revision 0 does not "
            "define them. Set t0 if that is wrong."
        )
    if first == last or dt is None:
        return Timing("time", dt, t0)
    shifts = (delays - first) / dt
    if (
        np.abs(shifts - shifts.round()).max() > 0.01
        or layout.n_samples + shifts.max() > MAX_SAMPLES
    ):
        findings.questions.append(
            f"{differ}, and do not fit one axis of whole samples. Resample them to one start "
            "time, or set t0 if the delays are not real."
        )
        return Timing("time", dt, t0)
    findings.warnings.append(f"{differ}. They are put on one time axis and padded with zeros.")
    return Timing("time", dt, t0, shifts.round().astype(np.int32))


def _domain(
    layout: Layout, text: str, headers: Array, options: SeismicOptions, findings: SeismicFindings
) -> str:
    says_time, says_depth, hint = (
        re.search(pattern, text, re.IGNORECASE | re.MULTILINE)
        for pattern in (_SAYS_TIME, _SAYS_DEPTH, _HINTS_DEPTH)
    )
    kinds = column(headers, TRACE_KIND, "i2", layout.order)
    domain, why = "time", "nothing in the file says depth"
    if options.domain:
        domain, why = options.domain, GIVEN
    elif says_depth and not (says_time and says_time[0].lower().startswith("domain")):
        domain, why = "depth", f'the text header says "{says_depth[0].strip()}"'
    elif says_time:
        why = "text header"
    elif layout.file_format == "segy" and np.all(kinds == _DEPTH_TRACE_KIND):
        domain, why = "depth", "trace identification code 25"
    elif hint:
        findings.warnings.append(
            f'The text header mentions "{hint[0]}", but the data are taken to be in time. '
            "Set domain to confirm or correct this."
        )
    findings.note("Domain", domain, why)
    if domain == "depth":
        findings.warnings.append(
            f"The data are in depth ({why}). Ties and inversion need two-way time: convert the "
            "data, or set domain to time if this is wrong."
        )
    return domain


def _interval(
    layout: Layout, head: bytes, headers: Array, options: SeismicOptions, findings: SeismicFindings
) -> float | None:
    if options.dt is not None:
        findings.note("Sample interval", f"{options.dt * 1e3:g} ms", GIVEN)
        return options.dt
    in_binary: float = unpack(head, 3217, "H", layout.order)
    intervals = np.sort(column(headers, INTERVAL, "u2", layout.order))
    intervals = intervals[intervals > 0]
    in_traces = float(intervals[len(intervals) // 2]) if len(intervals) else 0.0
    if layout.revision == 2 and 1 <= (exact := unpack(head, 3273, "d", layout.order)) <= 1e5:
        in_binary, in_traces = exact, 0.0  # it overrides the whole microseconds
    microseconds = in_binary or in_traces
    if not microseconds:
        problem = "The file does not give the sample interval."
    elif in_traces and in_traces != microseconds:
        problem = (
            f"The binary header gives a sample interval of {in_binary / 1e3:g} ms and the trace "
            f"headers {in_traces / 1e3:g} ms."
        )
    elif microseconds <= 16:
        problem = f"The sample interval is {microseconds:g} microseconds, which may mean ms or m."
    else:
        why = "binary header" if in_binary else "trace headers"
        findings.note("Sample interval", f"{microseconds / 1e3:g} ms", why)
        return microseconds / 1e6
    findings.note("Sample interval", "unknown", problem)
    findings.questions.append(f"{problem} Set dt.")
    return None
