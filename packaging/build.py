"""Build dist/seisgui, a program that needs no Python, and a versioned archive of it.

Run `python packaging/build.py` with the `dev` extra installed, on the platform to build for.
"""

import importlib.util
import platform
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import libraries

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
WORK, DIST = ROOT / "build", ROOT / "dist"
ICON = ROOT / "resources" / "icons" / "seisgui.svg"


def draw_icons(folder: Path) -> None:
    """The icon in the formats of Windows and macOS."""
    from PySide6.QtCore import Qt
    from PySide6.QtGui import QImage, QPainter
    from PySide6.QtSvg import QSvgRenderer

    for name, size in {"seisgui.ico": 256, "seisgui.icns": 512}.items():
        image = QImage(size, size, QImage.Format.Format_ARGB32)
        image.fill(Qt.GlobalColor.transparent)
        with QPainter(image) as painter:
            QSvgRenderer(str(ICON)).render(painter)
        if not image.save(str(folder / name)):
            raise SystemExit(f"Qt could not write {folder / name}.")


def add_extras(folder: Path) -> None:
    """What a user looks for beside the program."""
    shutil.copytree(folder / "_internal/seisgui/_resources/licences", folder / "licences")
    shutil.copy(ROOT / "LICENSE", folder)
    shutil.copy(ROOT / "docs" / "install.md", folder)
    if sys.platform == "linux":
        for path in (ICON, HERE / "seisgui.desktop", HERE / "add-to-menu"):
            shutil.copy(path, folder)


def write_archive(folder: Path, version: str) -> Path:
    system = {"win32": "windows", "darwin": "macos"}.get(sys.platform, sys.platform)
    stem = folder.parent / f"seisgui-{version}-{system}-{platform.machine().lower()}"
    if system == "windows":
        return Path(shutil.make_archive(str(stem), "zip", folder.parent, folder.name))
    # Tar keeps the bundle's symbolic links, which zip would turn into copies.
    target = Path(f"{stem}.tar.gz")
    with tarfile.open(target, "w:gz", compresslevel=6) as archive:
        if system == "macos":
            for path in (folder.with_suffix(".app"), folder / "licences", folder / "LICENSE"):
                archive.add(path, f"seisgui/{path.name}", filter=_ownerless)
        else:
            archive.add(folder, "seisgui", filter=_ownerless)
    return target


def _ownerless(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member


def main() -> None:
    if not all(map(importlib.util.find_spec, ("PyInstaller", "PySide6"))):
        raise SystemExit(f'The build needs the dev extra. In {ROOT}, run: pip install ".[dev]"')
    sys.path.insert(0, str(ROOT))
    import seisgui

    if sys.platform == "linux":
        try:
            libraries.check_build_machine()
        except seisgui.InputError as error:
            raise SystemExit(f"The build bundles this machine's libraries. {error}") from None
    WORK.mkdir(exist_ok=True)
    draw_icons(WORK)
    options = ["--noconfirm", "--clean", "--log-level=WARN", f"--workpath={WORK}"]
    command = [sys.executable, "-m", "PyInstaller", *options, f"--distpath={DIST}"]
    print("Freezing seisgui. This takes a few minutes.", flush=True)
    if subprocess.run([*command, str(HERE / "seisgui.spec")], cwd=WORK).returncode:
        raise SystemExit("The build failed: see the message above.")
    folder = DIST / "seisgui"
    # Listing the commands imports every one of them.
    if subprocess.run([folder / "seisgui", "--help"], stdout=subprocess.DEVNULL).returncode:
        raise SystemExit("The frozen program does not start: see the message above.")
    add_extras(folder)
    archive = write_archive(folder, seisgui.__version__)
    size = sum(path.lstat().st_size for path in folder.rglob("*"))
    print(f"{folder}: {size / 1e6:.0f} MB\n{archive}: {archive.stat().st_size / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
