"""Whether a stored result still follows from the project as it is now."""

from collections.abc import Callable
from typing import Any

from seisgui.project.model import Project
from seisgui.project.model.project import Item

# For each kind of stored result: the fingerprint of its inputs now, or None if it has none.
_INPUTS: dict[type, Callable[[Project, Any], str | None]] = {}


def is_out_of_date(project: Project, item: Item) -> bool:
    """Reads no file, so the window can ask at any time."""
    now = _INPUTS[type(item)](project, item) if type(item) in _INPUTS else None
    return now is not None and now != getattr(item, "inputs", None)
