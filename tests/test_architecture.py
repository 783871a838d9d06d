import ast
import graphlib
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
MAY_IMPORT = {
    "data": set(),
    "methods": {"data"},
    "library": {"data", "methods", "legacy_formats"},
    "output": {"data"},
    "routines": {"data", "methods", "library", "output"},
    "cli": {"data", "methods", "library", "output", "routines"},
    "app": {"data", "methods", "library", "output", "routines"},
}
ONLY_IN = {"textual": "app", "plotext": "app", "click": "cli", "matplotlib": "output", "numba": "methods"}


def imports_of(folder):
    for path in folder.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((path, alias.name.split(".")) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert not node.level, f"{path} has a relative import"
                yield from ((path, [*node.module.split("."), alias.name]) for alias in node.names)


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_point_one_way(layer):
    forbidden = {*MAY_IMPORT, "legacy_formats"} - MAY_IMPORT[layer] - {layer}
    for path, (package, *inner) in imports_of(ROOT / "elefan_tui" / layer):
        assert (inner[0] if package == "elefan_tui" else package) not in forbidden, path
        assert ONLY_IN.get(package, layer) == layer, path


def textual_internals_in(path):
    from textual.app import App
    from textual.widget import Widget

    source = path.read_text(encoding="utf-8")
    found = set(re.findall(r"TEXTUAL_\w+|ESCDELAY|\btextual\.(?:_\w+|drivers?|constants)\b", source))
    found.update(re.findall(r"from textual import .*\b(_\w+|drivers?|constants)\b", source))
    if re.search(r"^\s*(from|import) \S*textual", source, re.MULTILINE):
        private = {name for name in dir(App()) + dir(Widget()) if re.match("_[a-z]", name)}
        found.update({*private, "render_lines"} & set(re.findall(r"(?:\.|def )(\w+)", source)))
    return found


def test_one_module_uses_the_internals_of_textual():
    found = {path.name: names for path in (ROOT / "elefan_tui").rglob("*.py") if (names := textual_internals_in(path))}
    assert {"_driver", "render_lines", "textual.drivers", "constants"} <= found.pop("textual_internals.py")
    assert not found


def test_legacy_formats_stands_alone():
    assert not [path for path, (package, *_) in imports_of(ROOT / "legacy_formats") if package == "elefan_tui"]


@pytest.mark.parametrize("module", ["elefan_tui", "elefan_tui.cli.main", "elefan_tui.app.terminal"])
def test_starting_loads_no_science(module):
    probe = f"import sys, {module}; print(*{{'numpy', 'numba', 'scipy', 'matplotlib', 'plotext'}} & sys.modules.keys())"
    assert not subprocess.run([sys.executable, "-c", probe], capture_output=True, check=True).stdout.strip()


def test_there_is_no_import_circle():
    """Not even in the imports that are only for type checking."""
    files = [path for package in ("elefan_tui", "legacy_formats") for path in (ROOT / package).rglob("*.py")]
    modules = {
        path: (path.parent if path.stem == "__init__" else path.with_suffix("")).relative_to(ROOT).parts
        for path in files
    }
    known, graph = set(modules.values()), {}
    for path, parts in (*imports_of(ROOT / "elefan_tui"), *imports_of(ROOT / "legacy_formats")):
        module = tuple(parts) if tuple(parts) in known else tuple(parts[:-1])
        graph.setdefault(modules[path], set()).update({module} & known)
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) > 100
