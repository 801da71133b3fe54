"""Checkshots, deviation surveys, tops, horizons and wellheads, from any table."""

from seisgui.io.options import TableOptions
from seisgui.io.tables.checkshots import read_checkshots
from seisgui.io.tables.columns import preview_table
from seisgui.io.tables.deviation import read_deviation
from seisgui.io.tables.horizons import read_horizon
from seisgui.io.tables.records import Checkshots, Deviation, Horizon, Tops, Wellhead
from seisgui.io.tables.wells import read_tops, read_wellheads

__all__ = [
    "Checkshots",
    "Deviation",
    "Horizon",
    "TableOptions",
    "Tops",
    "Wellhead",
    "preview_table",
    "read_checkshots",
    "read_deviation",
    "read_horizon",
    "read_tops",
    "read_wellheads",
]
