"""Tying a project's wells. A tie follows from the well's settings, so it is never out of date."""

from dataclasses import replace

from seisgui.compute.progress import Progress, silent
from seisgui.compute.tie.auto import auto_tie
from seisgui.compute.tie.evaluate import Tie, evaluate
from seisgui.compute.tie.settings import TieSettings
from seisgui.compute.tie.time_depth import TimeDepth
from seisgui.compute.wavelet import Wavelet
from seisgui.project.fingerprint import Memo, fingerprint
from seisgui.project.model import NamedWavelet, Project, Well
from seisgui.project.survey import open_survey, time_axis
from seisgui.project.wells import prepared_well, well_inputs, well_trace

_ties = Memo(32)


def given_wavelet(project: Project, well: Well) -> Wavelet | None:
    """The project wavelet that the well's tie is held to, if any."""
    return project.get(NamedWavelet, well.tie_wavelet).wavelet if well.tie_wavelet else None


def tie_inputs(project: Project, well: Well) -> str:
    """The fingerprint of all that decides a well's tie."""
    named = project.find(NamedWavelet, well.tie_wavelet)
    wavelet = well.tie_wavelet if named is None else named.wavelet
    return fingerprint(project.seismic, well_inputs(well), well.location, well.tie, wavelet)


def tie_of(project: Project, well: Well, progress: Progress = silent) -> Tie:
    """The well's tie as its settings stand, with no search."""

    def tie() -> Tie:
        seismic = open_survey(project)
        trace, wavelet = well_trace(seismic, well), given_wavelet(project, well)
        axis = time_axis(seismic)
        found = evaluate(prepared_well(well), trace.samples, axis, well.tie, wavelet, progress)
        return replace(found, warnings=trace.warnings + found.warnings)

    return _ties.get(tie_inputs(project, well), tie)


def find_tie(
    project: Project, well: Well, *, stretch: bool = False, progress: Progress = silent
) -> TieSettings:
    """The settings that Auto-tie finds for a well."""
    seismic = open_survey(project)
    return auto_tie(
        prepared_well(well),
        well_trace(seismic, well).samples,
        time_axis(seismic),
        well.tie,
        given_wavelet(project, well),
        stretch=stretch,
        progress=progress,
    )


def time_depth_of(project: Project, well: Well) -> TimeDepth:
    """The tie's time-depth relation, or the well's own until it is tied."""
    return tie_of(project, well).time_depth if well.tied else prepared_well(well).time_depth
