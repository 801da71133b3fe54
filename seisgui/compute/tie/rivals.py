"""What else might be true: the well half a cycle or a whole one away in time."""

from dataclasses import dataclass, replace

import numpy as np

from seisgui.compute.errors import InputError
from seisgui.compute.progress import Progress, share, silent
from seisgui.compute.tie.alignment import shift_all
from seisgui.compute.tie.evaluate import Scores, Tie, evaluate
from seisgui.compute.tie.fit import is_fitted
from seisgui.compute.tie.settings import TieSettings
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
        report = share(progress, number, len(turns))
        try:
            scores = evaluate(well, tie.seismic, tie.axis, settings, given, report).scores
        except InputError:  # the rival leaves the window
            continue
        rivals.append(Rival(lag, settings, scores))
    return tuple(sorted(rivals, key=lambda rival: -rival.scores.correlation))
