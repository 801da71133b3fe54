"""All that the display of a tie draws, and its preview during a gesture."""

from dataclasses import dataclass, replace

import numpy as np

from seisgui.compute.arrays import Array
from seisgui.compute.errors import InputError
from seisgui.compute.progress import Progress, silent
from seisgui.compute.tie.evaluate import Tie, preview
from seisgui.compute.tie.settings import TieSettings
from seisgui.compute.tie.well import PreparedWell
from seisgui.project.fingerprint import fingerprint
from seisgui.project.model import Project, Well
from seisgui.project.survey import open_survey
from seisgui.project.tie_location import trace_beside
from seisgui.project.ties import tie_inputs, tie_of
from seisgui.project.wells import prepared_well, well_trace

BESIDE = 2  # traces each side of the well's


@dataclass(frozen=True, eq=False)
class TieDisplay:
    """`traces`, (trace, sample), has the well's own in the middle.

    `basis` is the fingerprint of all its inputs that no gesture changes.
    """

    well: Well
    prepared: PreparedWell
    tie: Tie
    traces: Array
    basis: str

    def previewed(self, settings: TieSettings) -> "TieDisplay | None":
        """Under another alignment, window or rotation; None if that leaves nothing to tie."""
        try:
            return replace(self, tie=preview(self.prepared, self.tie, settings))
        except InputError:
            return None


def display_basis(project: Project, well: Well) -> str:
    still = replace(well, tie=TieSettings(well.tie.method, well.tie.values))
    return fingerprint(tie_inputs(project, still), well.id, well.name, well.colour, well.tops)


def tie_display(project: Project, well: Well, progress: Progress = silent) -> TieDisplay:
    tie, seismic = tie_of(project, well, progress), open_survey(project)
    indices, reach = well_trace(seismic, well).indices, BESIDE * (seismic.n_traces > 1)
    traces = np.array([trace_beside(seismic, indices, 0, i) for i in range(-reach, reach + 1)])
    return TieDisplay(well, prepared_well(well), tie, traces, display_basis(project, well))
