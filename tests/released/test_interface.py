"""Programs written against a release keep working: its interface may grow, but nothing in it changes."""

import json
from pathlib import Path

import pytest
from released.interface import describe

RELEASED = json.loads((Path(__file__).parent / "0.1.0/interface.json").read_bytes())

CHANGED_DEFAULTS = {"read_scans": None}
"""Scans are now read unless a user says otherwise. The values `true` and `false` mean what they did."""


@pytest.fixture(scope="module")
def today():
    return describe()


def test_every_released_name_is_exported(today):
    assert set(RELEASED["names"]) <= set(today["names"])


@pytest.mark.parametrize("name", RELEASED["signatures"])
def test_arguments_and_fields_keep_their_names_places_and_defaults(name, today):
    released, arguments = RELEASED["signatures"][name], today["signatures"][name]
    if name == "Settings":
        changed = {field: {"default": repr(default)} for field, default in CHANGED_DEFAULTS.items()}
        released = [field | changed.get(field["name"], {}) for field in released]
    assert arguments[: len(released)] == released
    assert [new["name"] for new in arguments[len(released) :] if new["default"] is None] == []


@pytest.mark.parametrize("command", RELEASED["commands"])
def test_a_command_takes_its_released_flags_and_demands_no_others(command, today):
    released, options = RELEASED["commands"][command], today["commands"][command]
    assert set(released) <= set(options)
    for flag, old in released.items():
        new = options[flag]
        assert new["takes_value"] == old["takes_value"], flag
        assert new["repeats"] or not old["repeats"], flag
        assert not new["choices"] or (old["choices"] and set(old["choices"]) <= set(new["choices"])), flag
    demanded = {flag for flag, option in options.items() if option["required"]}
    assert demanded <= {flag for flag, option in released.items() if option["required"]}


def test_the_cis_command_takes_its_released_flags(today):
    assert set(RELEASED["cis_flags"]) <= set(today["cis_flags"])


@pytest.mark.parametrize("name", RELEASED["parameters"])
def test_a_processor_parameter_keeps_its_type_its_default_and_its_values(name, today):
    old, new = RELEASED["parameters"][name], today["parameters"][name]
    assert (new["type"], new.get("default")) == (old["type"], CHANGED_DEFAULTS.get(name, old["default"]))
    assert "enum" not in new or set(old["enum"]) <= set(new["enum"])
    assert "minimum" not in new or new["minimum"] <= old["minimum"]
    assert "maximum" not in new or new["maximum"] >= old["maximum"]


def test_the_processor_demands_no_new_parameter_and_takes_as_many_groups(today):
    assert [name for name, schema in today["parameters"].items() if schema.get("required")] == []
    (old_least, old_most), (least, most) = RELEASED["input_groups"], today["input_groups"]
    assert least <= old_least
    assert most == -1 or most >= old_most  # -1 is OCR-D's "any number"
