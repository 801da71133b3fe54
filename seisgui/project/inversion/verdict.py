"""An inversion's worth in two or three sentences."""

from dataclasses import dataclass
from typing import Literal

from seisgui.compute.progress import Progress, portion, silent
from seisgui.project.inversion.provenance import tie_doubts
from seisgui.project.inversion.setup import setup_of
from seisgui.project.inversion.wells import blind_obstacle, blind_well_test, well_matches
from seisgui.project.model import InversionSettings, Project


@dataclass(frozen=True)
class Verdict:
    """It is `sound` if it is absolute, beats the background, and rests on no doubtful tie."""

    text: str
    sound: bool | None
    blind: bool = False

    @property
    def tone(self) -> Literal["plain", "good", "caution"]:
        """Only a `blind` test earns "good": a well that was used is bound to match."""
        if self.sound is False:
            return "caution"
        return "good" if self.sound and self.blind else "plain"


def verdict_of(
    project: Project, settings: InversionSettings | None = None, progress: Progress = silent
) -> Verdict:
    """By the blind-well test where there are wells enough.

    A partial result comes before the ties are judged, so its `sound` is None.
    """
    settings = settings or project.inversion
    setup = setup_of(project, settings, portion(progress, 0, 0.1))
    share = portion(progress, 0.1, 0.6)
    parts = ["Absolute impedance." if setup.absolute else "Relative impedance only."]
    blind = bool(setup.wells) and not blind_obstacle(project, settings)
    if not setup.wells:
        parts.append("No tied well is in use, so nothing checks it.")
        better = False
    elif blind:
        test = blind_well_test(project, settings, share, every_method=False)
        better = not test.beaten
        parts.append(test.verdict)
    else:
        match = next(each for each in well_matches(project, settings, share) if each.used)
        better = match.score is not None and match.score.relative_error < 1
        parts.append(
            match.problem
            if match.score is None
            else f"At {match.name} the error is {match.score.error:.1%}, and the background's "
            f"{match.score.background_error:.1%}{'' if better else ': no gain'}. With one well "
            "this is no blind test."
        )
    progress(0.6, Verdict(" ".join(parts), None))
    doubts = tie_doubts(project, settings, portion(progress, 0.6, 1))
    parts += ["It rests on a doubtful tie."] * bool(doubts)
    return Verdict(" ".join(parts), setup.absolute and better and not doubts, blind)
