"""The manual names the whole public surface."""

import re
from pathlib import Path

import pytest
from released.interface import describe

ROOT = Path(__file__).parents[2]


def named_in(*pages):
    """The names and options that stand in code, inline or fenced."""
    text = "".join(page.read_text(encoding="utf-8") for page in pages)
    code = re.findall(r"^```.*?^```|`[^`]+`", text, re.M | re.S)
    return set(re.findall(r"--[\w-]+|\w+", " ".join(code)))


@pytest.fixture(scope="module")
def interface():
    return describe()


def test_every_field_and_argument_of_the_api_is_documented(interface):
    named = named_in(*(ROOT / f"docs/{page}.md" for page in ("api", "output", "processor")))
    fields = [(name, field["name"]) for name, signature in interface["signatures"].items() for field in signature]
    assert [field for field in fields if field[1] not in named] == []


def test_every_option_is_documented_or_is_a_parameter(interface):
    named = named_in(*ROOT.glob("docs/*.md")) | {f"--{name.replace('_', '-')}" for name in interface["parameters"]}
    flags = {flag for options in interface["commands"].values() for flag in options} | set(interface["cis_flags"])
    long_flags = {flag.replace("--no-", "--") for flag in flags if flag.startswith("--")}
    assert long_flags - {name.replace("--no-", "--") for name in named} == set()
