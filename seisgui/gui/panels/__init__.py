"""The dockable panels, and the steps that arrange them."""

from seisgui.gui.panels import bench, data, tie, wavelets

STEPS = (data.STEP, tie.STEP, wavelets.STEP, bench.STEP)
