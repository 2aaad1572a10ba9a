"""On Windows, the install and every command stop with one line."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
ENTRY_POINTS = re.findall(r'^[\w-]+ = "(ocrd_profiler[\w.]+):(\w+)"$', (ROOT / "pyproject.toml").read_text(), re.M)


def assert_refused(program, before=""):
    script = f"{before}\nimport sys\nsys.platform = 'win32'\nsys.modules['fcntl'] = None\n{program}"
    result = subprocess.run([sys.executable, "-c", script, "--help"], cwd=ROOT, capture_output=True, text=True)
    (line,) = result.stderr.splitlines()
    assert (result.returncode, result.stdout) == (1, "")
    assert "does not run on Windows" in line


def test_every_command_stops():
    assert len(ENTRY_POINTS) == 3
    for module, function in ENTRY_POINTS:
        assert_refused(f"from {module} import {function}\n{function}()")


def test_the_install_stops_before_it_compiles():
    pytest.importorskip("pybind11.setup_helpers")
    assert_refused("runpy.run_path('setup.py')", before="import pkgutil, runpy, pybind11.setup_helpers")
