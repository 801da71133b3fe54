"""The Tie step: prepare a well, tie it by itself or by hand, and see whether the tie is real."""

from seisgui.gui.panels.tie.all_wells import AllWellsPanel, JointPanel
from seisgui.gui.panels.tie.by_hand import TiePanel
from seisgui.gui.panels.tie.checkshots import CheckshotsPanel, PathPanel
from seisgui.gui.panels.tie.commands import COMMANDS
from seisgui.gui.panels.tie.evidence import EvidencePanel, WaveletPanel
from seisgui.gui.panels.tie.location import LocationPanel
from seisgui.gui.panels.tie.logs import LogsPanel
from seisgui.gui.panels.tie.section import InsetPanel
from seisgui.gui.panels.tie.settings import TieSettingsPanel
from seisgui.gui.steps import Dock, Step

STEP = Step(
    name="tie",
    title="Tie",
    manual="ties.md",
    settings=TieSettingsPanel,
    main=(
        Dock("tie", "Tie", TiePanel),
        Dock("logs", "Logs", LogsPanel),
        Dock("checkshots", "Checkshots", CheckshotsPanel),
        Dock("path", "Path", PathPanel),
        Dock("tie_section", "Section", InsetPanel),
        Dock("location", "Best match", LocationPanel),
        Dock("all_wells", "All wells", AllWellsPanel),
        Dock("joint", "Joint wavelet", JointPanel),
    ),
    side=(
        Dock("tie_wavelet", "Wavelet", WaveletPanel),
        Dock("tie_evidence", "Evidence", EvidencePanel),
    ),
    side_share=0.24,
    commands=COMMANDS,
)
