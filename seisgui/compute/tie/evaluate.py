"""From a well, a trace and settings to a tie: its wavelet, synthetic and scores."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from seisgui.compute import signals
from seisgui.compute.arrays import Array, correlation
from seisgui.compute.charts import Chart, Series
from seisgui.compute.errors import InputError
from seisgui.compute.progress import Progress, portion, silent
from seisgui.compute.tie import quality
from seisgui.compute.tie.alignment import Alignment, Interval, aligned, intervals
from seisgui.compute.tie.centring import phase_spread
from seisgui.compute.tie.fit import checked_trace, fit_wavelet, fitting, is_fitted, resolve_window
from seisgui.compute.tie.logs import runs
from seisgui.compute.tie.settings import TieSettings
from seisgui.compute.tie.time_depth import TimeDepth
from seisgui.compute.tie.well import (
    PreparedWell,
    TimeAxis,
    TimeLogs,
    logs_in_time,
)
from seisgui.compute.wavelet import Wavelet
from seisgui.compute.wavelets.regression import OFF_CENTRE, folds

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
        turns = signals.wrapped(np.array(phases) - tie.scores.phase)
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
