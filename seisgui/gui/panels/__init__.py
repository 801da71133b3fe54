"""The dockable panels, and the steps that arrange them."""

from seisgui.gui.panels import data

STEPS = (data.STEP,)
