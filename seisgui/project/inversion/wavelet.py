"""The wavelet that an inversion uses, and its scale."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from seisgui.compute.arrays import correlation
from seisgui.compute.progress import Progress, silent
from seisgui.compute.tie.centring import centred
from seisgui.compute.tie.evaluate import Tie
from seisgui.compute.tie.wells import joint_wavelet
from seisgui.compute.wavelet import Wavelet
from seisgui.compute.wavelets.methods import estimate_wavelet
from seisgui.project.inversion.inverter import sampled_traces
from seisgui.project.model import NamedWavelet, Project, Well
from seisgui.project.survey import open_survey
from seisgui.project.ties import joint_method, joint_wavelet_of, ties_of

_WEAKEST = 0.25  # correlation under which the wells give no scale
_WORSE = 0.1  # than the ties' own wavelets, which is worth a warning


@dataclass(frozen=True, eq=False)
class ChosenWavelet:
    """The wavelet, where it came from in words, and the doubts about using it here."""

    wavelet: Wavelet
    origin: str
    warnings: tuple[str, ...] = ()


def names_of(items: Sequence[object]) -> str:
    return ", ".join(getattr(item, "name", "") for item in items)


def choose_wavelet(
    project: Project,
    wavelet_id: str,
    wells: Sequence[Well],
    progress: Progress = silent,
    *,
    quick: bool = False,
) -> ChosenWavelet:
    """A project wavelet scaled at the wells; or else theirs; or else one from the seismic alone."""
    named = project.get(NamedWavelet, wavelet_id) if wavelet_id else None
    if named is not None and wells:
        return _scaled_at(named, ties_of(project, wells, progress))
    if named is not None:
        return ChosenWavelet(named.wavelet, f"{named.name}, with no well to scale it at")
    if quick and len(wells) > 1:
        ties = ties_of(project, wells, progress)
        joint = joint_wavelet(ties, *joint_method(wells), quick=True, progress=progress)
        return ChosenWavelet(joint.wavelet, f"From the ties of {names_of(wells)}")
    if wells:
        wavelet = joint_wavelet_of(project, wells, progress)
        origin = f"From the tie{'s' * (len(wells) > 1)} of {names_of(wells)}"
        return ChosenWavelet(wavelet, origin, wavelet.warnings)
    seismic = open_survey(project)
    traces = sampled_traces(seismic)[1].reshape(-1, seismic.n_samples)
    wavelet = estimate_wavelet("autocorrelation", traces, seismic.require_usable())
    doubt = (
        "No well is tied, so the wavelet comes from the seismic's spectrum and is taken as zero "
        "phase with normal polarity. If it is not, high and low impedance may be swapped."
    )
    origin = "Statistical (autocorrelation), zero phase assumed"
    return ChosenWavelet(replace(wavelet, true_scale=False), origin, (doubt,))


def _scaled_at(named: NamedWavelet, ties: Mapping[str, Tie]) -> ChosenWavelet:
    """The least-squares gain over all the ties. Their alignments assume a centred wavelet."""
    dt = next(iter(ties.values())).axis.dt
    wavelet = centred(named.wavelet, dt)[0]
    seismic = np.concatenate([tie.seismic[tie.window] for tie in ties.values()])
    own = np.concatenate([tie.synthetic[tie.window] for tie in ties.values()])
    synthetic = np.concatenate(
        [wavelet.convolve(tie.reflectivity, dt)[tie.window] for tie in ties.values()]
    )
    match, best, where = correlation(seismic, synthetic), correlation(seismic, own), ", ".join(ties)
    if match < _WEAKEST:
        remedy = "Reverse its polarity" if match < -_WEAKEST else "Choose another wavelet"
        doubt = (
            f"With {named.name} the synthetics correlate at only {match:.2f} at {where}, so the "
            f"wells cannot scale it and the result is relative. {remedy}, or tie the wells with it."
        )
        return ChosenWavelet(
            replace(wavelet, true_scale=False), f"{named.name}, unscaled", (doubt,)
        )
    gain = match * float(seismic.std() / synthetic.std())
    doubts = (
        f"{named.name} correlates at {match:.2f} at the wells, and their own wavelets at "
        f"{best:.2f}. Its phase may not suit the ties: use the wells' wavelet, or tie with it.",
    ) * (match < best - _WORSE)
    origin = f"{named.name}, multiplied by {gain:.4g} to match the seismic at {where}"
    return ChosenWavelet(replace(wavelet.scaled(gain), true_scale=True), origin, doubts)
