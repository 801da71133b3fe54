"""Where the application keeps its own files."""

import os
from pathlib import Path
from typing import Literal

import platformdirs


def user_folder(kind: Literal["cache", "config", "state"]) -> Path:
    """The platform's folder of that kind, or one under `SEISGUI_HOME` where that is set."""
    home = os.environ.get("SEISGUI_HOME")
    platform = platformdirs.PlatformDirs("seisgui", appauthor=False)
    folder = Path(home, kind) if home else getattr(platform, f"user_{kind}_path")
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def _shipped(name: str) -> Path:
    """A top folder of the checkout, or its copy inside the wheel or the frozen program."""
    package = Path(__file__).resolve().parents[1]
    return package / f"_{name}" if (package / f"_{name}").is_dir() else package.parent / name


def resource(*parts: str) -> Path:
    return _shipped("resources").joinpath(*parts)


def manual_folder() -> Path:
    return _shipped("docs")
