"""The Tie step: prepare a well, tie it by itself or by hand, and see whether the tie is real."""

from seisgui.gui.panels.tie.by_hand import TiePanel
from seisgui.gui.panels.tie.commands import COMMANDS
from seisgui.gui.panels.tie.evidence import EvidencePanel, WaveletPanel
from seisgui.gui.panels.tie.settings import TieSettingsPanel
from seisgui.gui.steps import Dock, Step

STEP = Step(
    name="tie",
    title="Tie",
    manual="ties.md",
    settings=TieSettingsPanel,
    main=(Dock("tie", "Tie", TiePanel),),
    side=(
        Dock("tie_wavelet", "Wavelet", WaveletPanel),
        Dock("tie_evidence", "Evidence", EvidencePanel),
    ),
    side_share=0.24,
    commands=COMMANDS,
)
