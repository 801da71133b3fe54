"""A well's path in pictures and words. Lengths are in `unit`, of which `scale` make a metre."""

import numpy as np

from seisgui.compute.arrays import Array
from seisgui.compute.charts import Chart, Series
from seisgui.compute.tie.well import PreparedWell
from seisgui.project.model import Well
from seisgui.project.wells import logged_range


def path_charts(
    well: Well, prepared: PreparedWell, unit: str = "m", scale: float = 1.0
) -> tuple[Chart, Chart]:
    """From above, and from the side along the path's own course."""
    path, logged = prepared.path, logged_range(prepared)
    md = np.linspace(0, max(path.md[-1], logged[1]), 400)
    east, north = path.offset_at(md)
    along = np.r_[0, np.cumsum(np.hypot(np.diff(east), np.diff(north)))]
    parts = [("Path", md, "reference", None)]
    parts.append(("Logged", np.linspace(*logged, 400), "line", well.colour))
    if well.tops is not None:
        parts.append(("Tops", well.tops.md[well.tops.md <= md[-1]], "points", well.colour))

    def series(x: Array, y: Array) -> tuple[Series, ...]:
        return tuple(
            Series(
                name, *(scale * np.interp(at, md, each) for each in (x, y)), style, colour=colour
            )  # type: ignore[arg-type,call-arg]
            for name, at, style, colour in parts
        )

    plan, side = series(east, north), series(along, path.tvd_at(md))
    return (
        Chart("From above", f"East ({unit})", f"North ({unit})", plan, equal_axes=True),
        Chart(
            "From the side", f"Distance along the path ({unit})", f"TVD ({unit})", side, y_down=True
        ),
    )


def path_sentence(prepared: PreparedWell, unit: str = "m", scale: float = 1.0) -> str:
    base = logged_range(prepared)[1]
    tvd, away = float(prepared.path.tvd_at(base)), float(np.hypot(*prepared.path.offset_at(base)))
    kb = prepared.datum.kb
    subsea = "" if kb is None else f", {scale * (tvd - kb):.0f} {unit} TVDSS"
    return (
        f"The logs end at {scale * base:.0f} {unit} MD, {scale * tvd:.0f} {unit} TVD{subsea}, "
        f"{scale * away:.0f} {unit} from the wellhead. The seismic is taken along the path."
    )
