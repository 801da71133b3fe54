"""Which Python modules the frozen program needs, and which it leaves out.

PyInstaller follows import statements. It misses `scipy.linalg.x` after a plain `import scipy`,
and whatever seisgui or a library imports by name. So the source is scanned for the modules that it
names, they are imported in a fresh interpreter, and everything that loads there is bundled.
"""

import ast
import json
import subprocess
import sys
import tomllib
from collections.abc import Iterable, Iterator
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

# Libraries mention these and run without them. GNU readline would put the program under the GPL.
UNUSED = {
    "PySide6.QtNetwork",
    "PySide6.QtTest",
    "pydoc_data",
    "pyqtgraph.opengl",
    "readline",
    "tkinter",
}

_PROBE = """
import importlib, json, os, sys
root, wanted, left_out = json.load(sys.stdin)
sys.path.insert(0, root)
for name in left_out:
    sys.modules[name] = None
for name in wanted:
    try:
        importlib.import_module(name)
    except ModuleNotFoundError as error:
        # The name goes on past its module, as scipy.fft.rfft does, or is left out on purpose.
        if not f"{name}.".startswith(f"{error.name}."):
            raise
specs = [getattr(module, "__spec__", None) for module in list(sys.modules.values())]
print(json.dumps([spec.name for spec in specs if spec and os.path.isfile(spec.origin or "")]))
"""


def requirements(root: Path) -> list[str]:
    """What pyproject.toml says that seisgui needs at run time."""
    project = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return project["dependencies"]


def required_distributions(lines: Iterable[str]) -> set[str]:
    """The distributions that these requirements bring in on this platform."""
    seen: set[tuple[str, str]] = set()
    waiting = [(line, "") for line in lines]
    while waiting:
        line, asked = waiting.pop()
        requirement = Requirement(line)
        if requirement.marker and not requirement.marker.evaluate({"extra": asked}):
            continue
        name = canonicalize_name(requirement.name)
        for extra in {"", *requirement.extras}:
            if (name, extra) not in seen:
                seen.add((name, extra))
                waiting += [(each, extra) for each in metadata.requires(name) or ()]
    return {name for name, _ in seen}


def unrequired_packages(lines: Iterable[str]) -> set[str]:
    """Installed packages that these requirements do not bring in: Dask, PyLops, test tools."""
    required = required_distributions(lines) | {"seisgui"}
    return {
        package
        for package, owners in metadata.packages_distributions().items()
        if package.isidentifier()
        and package not in sys.stdlib_module_names
        and required.isdisjoint(map(canonicalize_name, owners))
    }


def named_modules(source: str) -> set[str]:
    """Every dotted name in the source that may be a module."""
    nodes = list(ast.walk(ast.parse(source)))
    imported = {
        alias.asname or alias.name.partition(".")[0]: (
            alias.name if alias.asname else alias.name.partition(".")[0]
        )
        for node in nodes
        if isinstance(node, ast.Import)
        for alias in node.names
    }
    return {name for node in nodes for name in _names(node, imported)}


def _names(node: ast.AST, imported: dict[str, str]) -> Iterator[str]:
    match node:
        case ast.Import(names=aliases):
            yield from (alias.name for alias in aliases)
        case ast.ImportFrom(module=str(module), names=aliases, level=0):
            yield module
            yield from (f"{module}.{alias.name}" for alias in aliases)
        case ast.Call(func=function, args=[ast.Constant(value=str(name)), *_]):
            if ast.unparse(function).endswith("import_module"):
                yield name
        case ast.Attribute():
            first, *rest = ast.unparse(node).split(".")
            if first in imported and all(part.isidentifier() for part in rest):
                yield ".".join([imported[first], *rest])


def loaded_modules(package: Path, left_out: Iterable[str]) -> set[str]:
    """What loads with every module of the package, and every module that its source names."""
    own, named = set(), set()
    for path in package.rglob("*.py"):
        parts = path.relative_to(package.parent).with_suffix("").parts
        if parts[-1] != "__main__":
            own.add(".".join(parts).removesuffix(".__init__"))
        named |= named_modules(path.read_text(encoding="utf-8"))
    request = json.dumps([str(package.parent), sorted(own | named), sorted(left_out)])
    probe = subprocess.run(
        [sys.executable, "-I", "-c", _PROBE], input=request, capture_output=True, text=True
    )
    if probe.returncode:
        raise SystemExit(f"{probe.stderr}\n{package.name} does not import, so cannot be frozen.")
    loaded = set(json.loads(probe.stdout.splitlines()[-1]))
    if missing := own - loaded:
        raise SystemExit(f"These modules did not load: {', '.join(sorted(missing))}.")
    return loaded


def choose_modules(root: Path) -> tuple[list[str], list[str]]:
    """PyInstaller's hidden imports and its excludes."""
    import scipy

    left_out = UNUSED | unrequired_packages(requirements(root))
    loaded = loaded_modules(root / "seisgui", left_out)
    unused_scipy = {f"scipy.{name}" for name in scipy.submodules} - loaded
    return sorted(loaded), sorted((left_out | unused_scipy) - loaded)
