"""Programs written against a release keep working: its interface may grow, but nothing in it changes."""

import json
from pathlib import Path

import pytest
from released.interface import describe

RELEASES = {
    path.parent.name: json.loads(path.read_bytes()) for path in sorted(Path(__file__).parent.glob("*/interface.json"))
}

CHANGED_DEFAULTS = {"read_scans": None}
"""Scans are now read unless a user says otherwise. The values `true` and `false` mean what they did."""


def each(part, argument):
    """Run a test on every entry that a release has in that part of its interface."""
    cases = [
        pytest.param(name, old, id=f"{release}-{name}")
        for release, interface in RELEASES.items()
        for name, old in interface[part].items()
    ]
    return pytest.mark.parametrize((argument, "released"), cases)


@pytest.fixture(params=RELEASES)
def release(request):
    return RELEASES[request.param]


@pytest.fixture(scope="module")
def today():
    return describe()


def test_every_released_name_is_exported(release, today):
    assert set(release["names"]) <= set(today["names"])


@each("signatures", "name")
def test_arguments_and_fields_keep_their_names_places_and_defaults(name, released, today):
    arguments = today["signatures"][name]
    if name == "Settings":
        changed = {field: {"default": repr(default)} for field, default in CHANGED_DEFAULTS.items()}
        released = [field | changed.get(field["name"], {}) for field in released]
    assert arguments[: len(released)] == released
    assert [new["name"] for new in arguments[len(released) :] if new["default"] is None] == []


@each("commands", "command")
def test_a_command_takes_its_released_flags_and_demands_no_others(command, released, today):
    options = today["commands"][command]
    assert set(released) <= set(options)
    for flag, old in released.items():
        new = options[flag]
        assert new["takes_value"] == old["takes_value"], flag
        assert new["repeats"] or not old["repeats"], flag
        assert not new["choices"] or (old["choices"] and set(old["choices"]) <= set(new["choices"])), flag
    demanded = {flag for flag, option in options.items() if option["required"]}
    assert demanded <= {flag for flag, option in released.items() if option["required"]}


def test_the_cis_command_takes_its_released_flags(release, today):
    assert set(release["cis_flags"]) <= set(today["cis_flags"])


@each("parameters", "name")
def test_a_processor_parameter_keeps_its_type_its_default_and_its_values(name, released, today):
    old, new = released, today["parameters"][name]
    assert (new["type"], new.get("default")) == (old["type"], CHANGED_DEFAULTS.get(name, old.get("default")))
    assert "enum" not in new or set(old["enum"]) <= set(new["enum"])
    assert "minimum" not in new or new["minimum"] <= old["minimum"]
    assert "maximum" not in new or new["maximum"] >= old["maximum"]


def test_the_processor_demands_no_new_parameter_and_takes_as_many_groups(release, today):
    assert [name for name, schema in today["parameters"].items() if schema.get("required")] == []
    (old_least, old_most), (least, most) = release["input_groups"], today["input_groups"]
    assert least <= old_least
    assert most == -1 or most >= old_most  # -1 is OCR-D's "any number"
