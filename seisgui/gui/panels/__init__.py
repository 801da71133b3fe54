"""The dockable panels, and the steps that arrange them."""

from seisgui.gui.panels import bench, data, inversion, tie, wavelets

STEPS = (data.STEP, tie.STEP, wavelets.STEP, inversion.STEP, bench.STEP)
