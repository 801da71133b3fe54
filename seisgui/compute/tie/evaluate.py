"""From a well, a trace and settings to a tie: its wavelet, synthetic and scores."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from seisgui.compute.arrays import Array, correlation, frozen
from seisgui.compute.charts import Chart, Series
from seisgui.compute.errors import InputError
from seisgui.compute.progress import Progress, portion, silent
from seisgui.compute.statistics.live import live_samples
from seisgui.compute.tie import quality
from seisgui.compute.tie.alignment import Alignment, Interval, aligned, intervals, shift_all
from seisgui.compute.tie.centring import best_rotation, centred, phase_spread
from seisgui.compute.tie.logs import runs
from seisgui.compute.tie.settings import TieSettings
from seisgui.compute.tie.time_depth import TimeDepth
from seisgui.compute.tie.well import (
    PreparedWell,
    TimeAxis,
    TimeLogs,
    logs_in_time,
    reflectivity_in_time,
)
from seisgui.compute.wavelet import Wavelet
from seisgui.compute.wavelets.base import WaveletData
from seisgui.compute.wavelets.calibration import BLIND
from seisgui.compute.wavelets.methods import run_method, wavelet_method
from seisgui.compute.wavelets.regression import OFF_CENTRE, folds

FEWEST_SAMPLES = 24
_LOG_MARGIN = 0.03  # s: nearer the log's ends, the trace holds reflections that were not logged
_MEASURED_ENOUGH = 0.4  # s of measured density that make a window of their own
_SLIDING = 0.25  # s
_LAGS = 0.1  # s
_AS_CLOSE = 1.03  # residual energy over that of a wavelet fitted at the well
_OWN = (
    "This wavelet fits as closely as one estimated at this well, and may have been. It is scored "
    "as one, for the held-out correlation and the chance level."
)


@dataclass(frozen=True)
class Scores:
    """A tie in numbers, over `window` (s).

    `shift` (s) is the mean over the window, and `max_stretch` the largest strain between pins.
    Phases are in degrees. `held_out_correlation` is None in a preview.
    """

    correlation: float
    held_out_correlation: float | None
    pep: float
    nmse: float
    phase: float
    phase_error: float
    shift: float
    max_stretch: float
    window: tuple[float, float]


@dataclass(frozen=True, eq=False)
class Tie:
    """A well against a trace. Every series is on `axis`, and `window` is the part scored.

    `alignment` is that of the settings plus the wavelet's delay: draw it, and start gestures from
    it. `wavelet` convolved with `logs.reflectivity` is `synthetic`. `given` says that the wavelet
    was supplied, not estimated, and `own` that it nevertheless counts as fitted to this well.
    """

    settings: TieSettings
    axis: TimeAxis
    alignment: Alignment
    time_depth: TimeDepth
    logs: TimeLogs
    seismic: Array
    synthetic: Array
    wavelet: Wavelet
    given: bool
    scores: Scores
    intervals: tuple[Interval, ...]
    lags: Array
    lag_correlation: Array
    sliding_correlation: Array
    warnings: tuple[str, ...]
    own: bool = False

    @property
    def window(self) -> slice:
        return self.axis.between(*self.scores.window)

    @property
    def reflectivity(self) -> Array:
        return self.logs.reflectivity

    @property
    def residual(self) -> Array:
        return self.seismic - self.synthetic

    def lag_chart(self) -> Chart:
        series = (Series("", 1e3 * self.lags, self.lag_correlation),)
        return Chart("Cross-correlation", "Further shift (ms)", "Correlation", series)

    def sliding_chart(self) -> Chart:
        times = 1e3 * self.axis.times[self.window]
        series = (Series("", self.sliding_correlation[self.window], times),)
        return Chart("Sliding correlation", "Correlation", "Time (ms)", series, y_down=True)


@dataclass(frozen=True, eq=False)
class Fit:
    """A centred wavelet, the alignment that goes with it, and the reflectivity under that."""

    wavelet: Wavelet
    alignment: Alignment
    reflectivity: Array


def checked_trace(trace: ArrayLike, axis: TimeAxis) -> Array:
    """The trace as float64, with nulls muted."""
    samples = np.asarray(trace, dtype=float)
    if samples.shape != (axis.count,):
        raise InputError(f"A tie takes one trace of {axis.count} samples, not {samples.shape}.")
    return frozen(np.where(np.isfinite(samples), samples, 0.0))


def resolve_window(
    well: PreparedWell, trace: Array, axis: TimeAxis, settings: TieSettings
) -> slice:
    """The samples to tie: the user's window, or the logged ones, where the trace is live."""
    live = axis.times[live_samples(trace)]
    if not len(live):
        raise InputError("The trace at the well is dead. Move the well to a live trace.")
    logs, time_depth = well.logs, aligned(settings.alignment, well.time_depth)
    logged = well.timed & np.isfinite(logs.impedance)
    top, base = time_depth.time_at(logs.md[logged][[0, -1]])
    where = (
        f"The logs run from {1e3 * top:.0f} to {1e3 * base:.0f} ms and the live trace from "
        f"{1e3 * live[0]:.0f} to {1e3 * live[-1]:.0f} ms"
    )
    if settings.window is not None:
        first, last = max(min(settings.window), live[0]), min(max(settings.window), live[-1])
        if min(last, base) - max(first, top) < (FEWEST_SAMPLES - 1) * axis.dt:
            raise InputError(
                f"{where}: the window, {1e3 * settings.window[0]:g} to "
                f"{1e3 * settings.window[1]:g} ms, holds too little of both. Move or lengthen it."
            )
        return axis.between(first, last)
    measured = logs.md[logged & ~logs.density.filled]
    if len(measured):
        first, last = time_depth.time_at(measured[[0, -1]])
        if min(last, live[-1]) - max(first, live[0]) >= _MEASURED_ENOUGH:
            top, base = first, last
    margin = min(_LOG_MARGIN, (base - top) / 10)
    window = axis.between(max(top + margin, live[0]), min(base - margin, live[-1]))
    if window.stop - window.start < FEWEST_SAMPLES:
        raise InputError(
            f"{where}: they overlap too little to tie. Check the time-depth table, the KB and "
            "the logs' units."
        )
    return window


def is_fitted(settings: TieSettings, wavelet: Wavelet | None) -> bool:
    """Whether the wavelet's shape comes from the well."""
    return wavelet is None and wavelet_method(settings.method).source == "well"


def fitting(settings: TieSettings) -> TieSettings:
    """The settings with a method that fits the well, to stand in for a given wavelet's."""
    if is_fitted(settings, None):
        return replace(settings, rotation=0.0)
    return replace(settings, method="bayesian", values={}, rotation=0.0)


def _fits_as_own(well: PreparedWell, tie: Tie, progress: Progress) -> bool:
    """Whether a given wavelet fits as only one estimated here would.

    A wavelet saved from this tie and given back would otherwise pass for independent evidence.
    """
    settings, trace, window = fitting(tie.settings), tie.seismic, tie.window
    try:
        fit = fit_wavelet(well, trace, tie.axis, window, settings, None, progress, quick=True)
    except InputError:  # too short a window to have fitted one
        return False
    synthetic = fit.wavelet.convolve(fit.reflectivity, tie.axis.dt)
    least = 1 - correlation(trace[window], synthetic[window]) ** 2
    return 1 - max(tie.scores.correlation, 0) ** 2 <= _AS_CLOSE * least


def _steady_wavelet(
    well: PreparedWell,
    trace: Array,
    axis: TimeAxis,
    window: slice,
    settings: TieSettings,
    progress: Progress,
) -> Wavelet:
    """The wavelet of a method without a well, which may use the well's colour but not its times.

    It must not change with the alignment, or a search would align one wavelet and score another.
    """
    with suppress(InputError):
        window = resolve_window(well, trace, axis, replace(settings, alignment=Alignment()))
    reflectivity = reflectivity_in_time(well, well.time_depth, axis)[window]
    # One sample more puts it off the trace's axis, so it gives no polarity or delay.
    colour = np.r_[reflectivity, 0.0] if reflectivity.any() else None
    data = WaveletData(trace[None, window], axis.dt, colour)
    wavelet = run_method(settings.method, data, settings.values, progress)
    return replace(wavelet, warnings=tuple(each for each in wavelet.warnings if each != BLIND))


def fit_wavelet(
    well: PreparedWell,
    trace: Array,
    axis: TimeAxis,
    window: slice,
    settings: TieSettings,
    wavelet: Wavelet | None,
    progress: Progress = silent,
    *,
    keep: Array | None = None,
    quick: bool = False,
) -> Fit:
    """Estimate or scale the wavelet on the window's samples, or on those of them in `keep`."""
    alignment, fitted = settings.alignment, is_fitted(settings, wavelet)
    reflectivity = reflectivity_in_time(well, aligned(alignment, well.time_depth), axis)
    rows = np.arange(axis.count)[window] if keep is None else np.flatnonzero(keep)
    if fitted:
        data = WaveletData(trace[None], axis.dt, reflectivity, window, keep, quick)
        wavelet = run_method(settings.method, data, settings.values, progress)
    elif wavelet is None:
        wavelet = _steady_wavelet(well, trace, axis, window, settings, progress)
    wavelet, delay = centred(wavelet, axis.dt)
    if fitted and settings.exact:
        wavelet = best_rotation(wavelet, reflectivity, trace, rows)
    elif fitted:
        alignment = shift_all(alignment, delay)
        reflectivity = reflectivity_in_time(well, aligned(alignment, well.time_depth), axis)
    if settings.rotation:
        wavelet = wavelet.rotated(settings.rotation)
    if not fitted:
        synthetic = wavelet.convolve(reflectivity, axis.dt)
        gain = quality.matching_gain(trace[rows], synthetic[rows])
        wavelet = replace(wavelet.scaled(gain), true_scale=True)
    return Fit(wavelet, alignment, reflectivity)


def evaluate(
    well: PreparedWell,
    trace: ArrayLike,
    axis: TimeAxis,
    settings: TieSettings,
    wavelet: Wavelet | None = None,
    progress: Progress = silent,
) -> Tie:
    """Tie the well to the trace as `settings` say, with no search.

    A given `wavelet` takes the place of the method: it is centred and scaled to the trace. The
    held-out correlation predicts each fifth of the window with a wavelet fitted to the rest,
    its length and damping included. The alignment is not refitted.
    """
    samples = checked_trace(trace, axis)
    window = resolve_window(well, samples, axis, settings)
    fit = fit_wavelet(well, samples, axis, window, settings, wavelet, portion(progress, 0, 0.7))
    tie = _scored(well, samples, axis, window, settings, fit.alignment, fit.wavelet)
    # A wavelet that never saw the well has nothing to hold out.
    held_out, phases, wavelets = tie.scores.correlation, [], []
    own = wavelet is not None and _fits_as_own(well, tie, portion(progress, 0.7, 0.7))
    if own:
        tie, settings = replace(tie, own=True, warnings=(*tie.warnings, _OWN)), fitting(settings)
    if own or is_fitted(settings, wavelet):
        rows, predicted = np.arange(axis.count)[window], []
        for index, out in enumerate(parts := folds(len(rows))):
            start = 0.7 + 0.3 * index / len(parts)
            report = portion(progress, start, start + 0.3 / len(parts))
            keep = np.isin(np.arange(axis.count), rows[~out])
            try:
                part = fit_wavelet(
                    well, samples, axis, window, settings, None, report, keep=keep, quick=True
                )
            except InputError:  # the other fifths hold no log, so they predict nothing
                predicted.append(np.zeros(out.sum()))
            else:
                phases.append(part.wavelet.phase)
                wavelets.append(part.wavelet.shifted(part.alignment.shift - fit.alignment.shift))
                predicted.append(part.wavelet.convolve(part.reflectivity, axis.dt)[rows[out]])
        held_out = correlation(np.concatenate(predicted), samples[window])
    # White's error takes the shift as known, but phase and shift trade against each other. The
    # draws show that; without them, so does the jackknife over the fifths.
    spread = phase_spread(fit.wavelet) if phases else 0.0
    if spread is None:
        turns = (np.array(phases) - tie.scores.phase + 180) % 360 - 180
        spread = float(np.std(turns) * np.sqrt(len(turns) - 1))
    error = min(max(tie.scores.phase_error, spread), 180.0)
    # White's figure also takes the reflectivity as white, and the wavelet's length as known.
    nmse = max(tie.scores.nmse, quality.jackknife_error(wavelets))
    scores = replace(tie.scores, held_out_correlation=held_out, nmse=nmse, phase_error=error)
    return replace(tie, scores=scores, given=wavelet is not None)


def preview(well: PreparedWell, tie: Tie, settings: TieSettings) -> Tie:
    """The tie under another alignment, window or rotation, keeping its wavelet: for a drag."""
    wavelet = replace(tie.wavelet, draws=None)
    if settings.rotation != tie.settings.rotation:
        wavelet = wavelet.rotated(settings.rotation - tie.settings.rotation)
    window = resolve_window(well, tie.seismic, tie.axis, settings)
    # Only an alignment that the gesture did not touch still lacks the wavelet's delay.
    untouched = settings.alignment == tie.settings.alignment
    alignment = tie.alignment if untouched else settings.alignment
    moved = _scored(well, tie.seismic, tie.axis, window, settings, alignment, wavelet)
    scores = replace(
        moved.scores,
        nmse=max(moved.scores.nmse, tie.scores.nmse),
        phase_error=max(moved.scores.phase_error, tie.scores.phase_error),
    )
    return replace(moved, given=tie.given, own=tie.own, scores=scores)


def _scored(
    well: PreparedWell,
    trace: Array,
    axis: TimeAxis,
    window: slice,
    settings: TieSettings,
    alignment: Alignment,
    wavelet: Wavelet,
) -> Tie:
    time_depth = aligned(alignment, well.time_depth)
    logs = logs_in_time(well, time_depth, axis)
    synthetic = wavelet.convolve(logs.reflectivity, axis.dt)
    times, changes = axis.times[window], intervals(alignment, well)
    accuracy = quality.accuracy(
        trace[window], synthetic[window], len(times) * axis.dt, quality.lag_window(wavelet)
    )
    scores = Scores(
        correlation=correlation(trace[window], synthetic[window]),
        held_out_correlation=None,
        pep=accuracy.pep,
        nmse=accuracy.nmse,
        phase=wavelet.phase,
        phase_error=accuracy.phase_error,
        shift=float(np.mean(times - well.time_depth.time_at(logs.md[window]))),
        max_stretch=max((abs(each.strain) for each in changes), default=0.0),
        window=(round(float(times[0]), 9), round(float(times[-1]), 9)),
    )
    lags, by_lag = quality.cross_correlation(trace, synthetic, window, axis.dt, _LAGS)
    sliding = np.full(axis.count, np.nan)
    sliding[window] = quality.sliding_correlation(
        trace[window], synthetic[window], round(_SLIDING / axis.dt)
    )
    tie = Tie(
        settings,
        axis,
        alignment,
        time_depth,
        logs,
        trace,
        synthetic,
        wavelet,
        False,
        scores,
        changes,
        lags,
        by_lag,
        sliding,
        (),
    )
    warnings = dict.fromkeys((*well.warnings, *wavelet.warnings, *_problems(tie)))
    return replace(tie, warnings=tuple(warnings))


def _problems(tie: Tie) -> list[str]:
    window, scores, settings = tie.window, tie.scores, tie.settings
    times, trace, lags, by_lag = tie.axis.times[window], tie.seismic, tie.lags, tie.lag_correlation
    warnings = [
        f"The pins change the velocity by {each.velocity_change:+.0%}, to {each.velocity:.0f} m/s, "
        f"from {each.top_md:.0f} to {each.base_md:.0f} m MD. That is implausible: check them."
        for each in tie.intervals
        if each.implausible
    ]
    gaps = [
        (a, b)
        for a, b in runs(np.isnan(tie.logs.impedance[window]))
        if (b - a) * tie.axis.dt > 0.02
    ]
    if gaps:
        where = ", ".join(f"{1e3 * times[a]:.0f} to {1e3 * times[b - 1]:.0f}" for a, b in gaps[:3])
        warnings.append(f"The window has no log from {where} ms, which lowers the scores.")
    if abs(trace[window].mean()) > 0.3 * trace[window].std():
        warnings.append(OFF_CENTRE)
    lag = lags[np.argmax(by_lag)]
    if by_lag.max() > scores.correlation + 0.05:
        warnings.append(
            f"A further shift of {1e3 * lag:+.0f} ms would raise the correlation to "
            f"{by_lag.max():.2f}."
        )
    if -by_lag.min() > max(by_lag.max(), 0) + 0.05:
        warnings.append(
            f"The reversed wavelet fits better: {-by_lag.min():.2f} at a further shift of "
            f"{1e3 * lags[np.argmin(by_lag)]:+.0f} ms. Rotate it by 180°."
        )
    reach = settings.freedom.max_shift
    if settings.freedom.shift and not settings.exact and 0.95 < abs(scores.shift) / reach < 1.2:
        warnings.append(
            f"The shift, {1e3 * scores.shift:+.0f} ms, is at the limit of the search. Check the "
            "datum and the time-depth relation, or drag the synthetic nearer and search again."
        )
    return warnings
