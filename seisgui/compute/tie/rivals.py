"""What else might be true: the well a cycle away in time, or at another trace."""

from dataclasses import dataclass, replace

import numpy as np

from seisgui.compute.arrays import Array, correlation
from seisgui.compute.charts import Chart, Series, Table
from seisgui.compute.errors import InputError
from seisgui.compute.progress import Progress, portion, silent
from seisgui.compute.tie.alignment import Alignment, shift_all
from seisgui.compute.tie.evaluate import Scores, Tie, checked_trace, evaluate, is_fitted
from seisgui.compute.tie.search import Search
from seisgui.compute.tie.settings import Freedom, TieSettings
from seisgui.compute.tie.well import PreparedWell


@dataclass(frozen=True)
class Rival:
    """Another alignment, `lag` seconds later. Evaluating `settings` gives `scores`."""

    lag: float
    settings: TieSettings
    scores: Scores


def rival_alignments(
    well: PreparedWell, tie: Tie, progress: Progress = silent
) -> tuple[Rival, ...]:
    """The tie half a cycle away (reversed) and a whole cycle away, each way; best first."""
    rises = np.diff(tie.lag_correlation) > 0
    turns = np.flatnonzero(rises[:-1] != rises[1:]) + 1
    clear = 0.2 / max(tie.wavelet.peak_frequency, 5.0)
    turns = np.r_[turns[tie.lags[turns] < -clear][-2:], turns[tie.lags[turns] > clear][:2]]
    # A given wavelet is rotated afresh by `evaluate`, so it goes in without the tie's rotation.
    given = tie.wavelet.rotated(-tie.settings.rotation) if tie.given else None
    rivals = []
    for number, index in enumerate(turns):
        lag = float(tie.lags[index])
        alignment = shift_all(tie.alignment, lag)
        freedom = replace(tie.settings.freedom, shift=True)
        settings = replace(tie.settings, alignment=alignment, freedom=freedom, exact=True)
        if rises[index] and not is_fitted(settings, given):
            settings = replace(settings, rotation=settings.rotation % 360 - 180)
        report = portion(progress, number / len(turns), (number + 1) / len(turns))
        try:
            scores = evaluate(well, tie.seismic, tie.axis, settings, given, report).scores
        except InputError:  # the rival leaves the window
            continue
        rivals.append(Rival(lag, settings, scores))
    return tuple(sorted(rivals, key=lambda rival: -rival.scores.correlation))


def rival_table(rivals: tuple[Rival, ...]) -> Table:
    headings = ("Move (ms)", "Shift (ms)", "Phase (°)", "Correlation", "Held out")
    rows = tuple(
        (
            f"{1e3 * rival.lag:+.0f}",
            f"{1e3 * rival.scores.shift:+.1f}",
            f"{round(rival.scores.phase):+d}",
            f"{rival.scores.correlation:.2f}",
            f"{rival.scores.held_out_correlation:.2f}",
        )
        for rival in rivals
    )
    return Table("Rival alignments", headings, rows)


@dataclass(frozen=True, eq=False)
class Location:
    """For each trace offered: the correlation, and the further shift (s). NaN where it is dead."""

    correlation: Array
    shift: Array
    best: int

    def chart(self, positions: Array, label: str, well_position: float) -> Chart:
        """A profile, with each trace at its position along a line."""
        best = slice(self.best, self.best + 1)
        span = np.array([np.nanmin(self.correlation), np.nanmax(self.correlation)])
        series = (
            Series("Correlation", positions, self.correlation),
            Series("Well", np.full(2, well_position), span, "reference"),
            Series("Best match", positions[best], self.correlation[best], "points"),
        )
        return Chart("Best-match location", label, "Correlation", series)


def best_location(
    well: PreparedWell,
    tie: Tie,
    traces: Array,
    max_shift: float = 0.04,
    progress: Progress = silent,
) -> Location:
    """Match the tied well to each of `traces`, (trace, sample), on the tie's axis.

    Each gets its own bulk shift, up to `max_shift` (s), and its own wavelet of one length, so
    that the trace which the tie's wavelet came from has no advantage.
    """
    window, axis = tie.window, tie.axis
    moved = replace(well, time_depth=tie.time_depth)
    freedom = Freedom(shift=True, max_shift=max_shift)
    search = Search(moved, tie.seismic, axis, window, freedom, Alignment())
    scores, shifts = np.full((2, len(traces)), np.nan)
    for index, trace in enumerate(traces):
        progress(index / len(traces))
        samples = checked_trace(trace, axis)[window]
        if np.ptp(samples) > 0 and np.mean(samples != 0) > 0.5:
            found = search.run(samples)
            scores[index], shifts[index] = correlation(found.synthetic, samples), found.shifts[0]
    if np.isnan(scores).all():
        raise InputError("Every trace around the well is dead in the tie's window.")
    return Location(scores, shifts, int(np.nanargmax(scores)))
