"""SEG-Y, Seismic Unix and OpendTect text exports in; SEG-Y out."""

from seisgui.io.seismic.geometry import Geometry
from seisgui.io.seismic.options import SeismicOptions
from seisgui.io.seismic.reader import Seismic, describe_seismic, open_seismic
from seisgui.io.seismic.writer import write_like, write_new

__all__ = [
    "Geometry",
    "Seismic",
    "SeismicOptions",
    "describe_seismic",
    "open_seismic",
    "write_like",
    "write_new",
]
