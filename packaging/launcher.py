"""The frozen program's entry point: it mends what freezing changes, then runs the command."""

import os
import sys
from collections.abc import MutableMapping

from seisgui.cli.main import main


def restore_library_path(environment: MutableMapping[str, str]) -> None:
    """Keep the bundle's libraries from the programs that we start, such as a browser.

    The loader has already read the variable for this process. A copy of this program, started to
    read DLIS, is told to set itself up afresh.
    """
    environment.pop("LD_LIBRARY_PATH", None)
    if original := environment.pop("LD_LIBRARY_PATH_ORIG", ""):
        environment["LD_LIBRARY_PATH"] = original
    environment["PYINSTALLER_RESET_ENVIRONMENT"] = "1"


def supply_streams() -> None:
    """A windowed program on Windows has no standard streams. Its messages go to console.log."""
    if sys.stdout is not None and sys.stderr is not None:
        return
    from seisgui.io.folders import user_folder

    try:
        log = (user_folder("state") / "console.log").open("a", buffering=1, encoding="utf-8")
    except OSError:
        log = open(os.devnull, "w", encoding="utf-8")  # noqa: SIM115
    sys.stdout, sys.stderr = sys.stdout or log, sys.stderr or log


if __name__ == "__main__":
    if sys.platform == "linux":
        restore_library_path(os.environ)
        if not any(map(os.environ.get, ("LC_ALL", "LC_CTYPE", "LANG"))):
            os.environ["LC_CTYPE"] = "C.UTF-8"  # as Python itself would; Qt complains otherwise
    supply_streams()
    main()
