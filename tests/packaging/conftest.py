import importlib.util
import sys
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[2]


@pytest.fixture
def script(root, monkeypatch):
    """Load a file of packaging/, which is no package: its name belongs to a library."""
    monkeypatch.syspath_prepend(root / "packaging")

    def load(name):
        spec = importlib.util.spec_from_file_location(name, root / "packaging" / f"{name}.py")
        module = importlib.util.module_from_spec(spec)
        monkeypatch.setitem(sys.modules, name, module)
        spec.loader.exec_module(module)
        return module

    return load
