"""PyInstaller's recipe. Run it through build.py, which checks the machine and draws the icons."""

import sys
from pathlib import Path

HERE = Path(SPECPATH)
ROOT = HERE.parent
WORK = ROOT / "build"
# The checkout is what is frozen, whatever copy of seisgui is installed.
sys.path[:0] = [str(ROOT), str(HERE)]

import libraries
import notices
import python_modules
from PyInstaller.depend.bindepend import get_imports

import seisgui

hidden, left_out = python_modules.choose_modules(ROOT)
analysis = Analysis(
    [str(HERE / "launcher.py")],
    pathex=[str(ROOT)],
    datas=[(str(ROOT / name), f"seisgui/_{name}") for name in ("resources", "docs")],
    hiddenimports=hidden,
    excludes=left_out,
    # As plain files, not inside the program, so that a user can replace them (LGPL).
    module_collection_mode=dict.fromkeys(("PySide6", "shiboken6", "dlisio", "segyio"), "py"),
)
binaries = libraries.without_unused_qt(analysis.binaries)
datas = libraries.without_unused_qt(analysis.datas)
if sys.platform == "linux":
    binaries = libraries.linked_libraries(binaries, get_imports)
datas = libraries.without_broken_links(datas, binaries)

sources = [
    source
    for _, source, kind in [*analysis.scripts, *analysis.pure, *binaries, *datas]
    if source and kind != "SYMLINK"
]
notice = WORK / "4-bundled.txt"
notice.write_text(notices.notice_text(notices.components(sources, [ROOT])), encoding="utf-8")
datas.append((f"seisgui/_resources/licences/{notice.name}", str(notice), "DATA"))

modules = PYZ(analysis.pure)


def program(name, *, console):
    icon = str(WORK / "seisgui.ico") if sys.platform == "win32" else None
    return EXE(
        modules, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon
    )


# Only Windows needs two: its console program opens a terminal, and its windowed one cannot print.
programs = [program("seisgui", console=sys.platform != "darwin")]
if sys.platform == "win32":
    programs.append(program("seisgui-window", console=False))
folder = COLLECT(*programs, binaries, datas, name="seisgui")
if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="seisgui.app",
        icon=str(WORK / "seisgui.icns"),
        bundle_identifier="org.seisgui.seisgui",
        version=seisgui.__version__,
        info_plist={"NSHighResolutionCapable": True},
    )
