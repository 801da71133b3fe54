import os
import re
import subprocess
import sys
from pathlib import Path

import segyio

from seisgui.project.storage import load_project


def test_with_no_screen_the_demo_writes_its_results(tmp_path):
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    environment = {key: value for key, value in os.environ.items() if key not in hidden}
    environment["PYTHONPATH"] = str(Path(__file__).parents[2])
    command = [sys.executable, "-m", "seisgui", "demo", *["--headless"] * (sys.platform != "linux")]
    done = subprocess.run(
        command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=280
    )
    assert done.returncode == 0, done.stderr
    assert "Traceback" not in done.stderr
    assert done.stdout.count(" good ") == 3
    assert float(re.search(r"a ratio of ([\d.]+),", done.stdout)[1]) < 0.7
    folder = tmp_path / "seisgui-demo"
    for name in ("data", "tie", "wavelets", "inversion"):
        assert (folder / f"{name}.png").stat().st_size > 50_000
    with segyio.open(folder / "impedance.sgy") as file:
        assert (len(file.xlines), file.samples[0]) == (161, 800)
    assert load_project(folder / "demo.seisgui").results[0].absolute


def test_the_package_imports_no_qt():
    code = "import sys; from seisgui import *; print(*sys.modules)"
    modules = subprocess.check_output(
        [sys.executable, "-c", code], cwd=Path(__file__).parents[2], text=True
    )
    assert "seisgui.project.scripting" in modules
    assert "PySide6" not in modules
