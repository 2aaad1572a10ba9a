import json
from dataclasses import fields
from pathlib import Path

from ocrd_validators import OcrdToolValidator

from ocrd_profiler.processor.parameters import read_settings
from ocrd_profiler.processor.profiler import Profiler
from ocrd_profiler.settings import _RANGES, PARTS, Settings

ROOT = Path(__file__).parents[2]
TOOL = json.loads((ROOT / "ocrd-tool.json").read_text())
PARAMETERS = TOOL["tools"]["ocrd-profiler"]["parameters"]


def test_the_tool_description_is_valid():
    report = OcrdToolValidator.validate(json.loads((ROOT / "ocrd-tool.json").read_text()))
    assert report.is_valid, report.errors


def test_the_tool_and_the_package_have_one_version():
    assert f'\nversion = "{TOOL["version"]}"\n' in (ROOT / "pyproject.toml").read_text()


def test_every_setting_is_a_parameter_with_the_same_default():
    assert {field.name for field in fields(Settings)} - set(PARAMETERS) == {"extra_patterns", "extra_words"}
    assert read_settings(Profiler(None, parameter={})) == Settings()


def test_parameters_have_the_ranges_and_parts_of_the_settings():
    assert {name: (PARAMETERS[name]["minimum"], PARAMETERS[name]["maximum"]) for name in _RANGES} == _RANGES
    assert PARAMETERS["without"]["description"].endswith(", ".join(PARTS))


def test_parameters_are_scalars_because_a_worker_hashes_them():
    assert {parameter["type"] for parameter in PARAMETERS.values()} == {"string", "number", "boolean"}


def test_every_parameter_is_in_the_manual():
    manual = (ROOT / "docs/processor.md").read_text(encoding="utf-8")
    assert [name for name in PARAMETERS if f"| `{name}` |" not in manual] == []
