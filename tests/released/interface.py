"""Describe the public interface of whichever ocrd_profiler is importable, as JSON data."""

import dataclasses
import inspect
import io
import json
import re
from contextlib import redirect_stdout, suppress
from importlib.metadata import entry_points
from importlib.resources import files

import click

import ocrd_profiler

PRIVATE_FIELDS = {
    "Settings": ("extra_patterns", "extra_words"),
    "Page": ("layout",),
    "Token": ("choices", "testimony", "correction_confidence", "proofread", "written", "vetoed"),
    "Truth": ("written", "is_veto", "displaced"),
    "Candidate": ("exact",),
}
"""docs/api.md promises nothing of these."""


def describe():
    exported = {name: getattr(ocrd_profiler, name) for name in ocrd_profiler.__all__}
    tool = json.loads(files("ocrd_profiler").joinpath("ocrd-tool.json").read_bytes())["tools"]["ocrd-profiler"]
    return {
        "names": sorted(exported),
        "signatures": {
            name: [argument for argument in _arguments(value) if argument["name"] not in PRIVATE_FIELDS.get(name, ())]
            for name, value in exported.items()
            if inspect.isfunction(value) or dataclasses.is_dataclass(value)
        },
        "commands": dict(_commands("profile-ocr", program("profile-ocr"))),
        "cis_flags": _flags_in_help(program("profile-ocr-cis")),
        "parameters": {
            name: {key: value for key, value in schema.items() if key != "description"}
            for name, schema in tool["parameters"].items()
        },
        "input_groups": tool["input_file_grp_cardinality"],
    }


def _arguments(function):
    """A dataclass's are its fields."""
    for place, argument in enumerate(inspect.signature(function).parameters.values()):
        default = argument.default
        if dataclasses.is_dataclass(default) and default == type(default)():
            shown = f"{type(default).__name__}()"
        else:
            shown = None if default is argument.empty else repr(default)
        yield {"name": argument.name, "place": place, "kind": argument.kind.name, "default": shown}


def program(name):
    (entry,) = set(entry_points(group="console_scripts", name=name))
    return entry.load()


def _commands(name, command):
    context = click.Context(command)
    yield name, dict(_options(command))
    if isinstance(command, click.Group):
        for inner in command.list_commands(context):
            yield from _commands(f"{name} {inner}", command.get_command(context, inner))


def _options(command):
    """By each spelling of a flag, and by an argument's place."""
    arguments = [parameter for parameter in command.params if isinstance(parameter, click.Argument)]
    for parameter in command.params:
        spellings = (*parameter.opts, *parameter.secondary_opts)
        for spelling in [f"argument {arguments.index(parameter) + 1}"] if parameter in arguments else spellings:
            yield (
                spelling,
                {
                    "takes_value": not getattr(parameter, "is_flag", False),
                    "repeats": parameter.multiple or parameter.nargs == -1,
                    "required": parameter.required,
                    "choices": list(getattr(parameter.type, "choices", ())),
                },
            )


def _flags_in_help(main):
    with redirect_stdout(io.StringIO()) as text, suppress(SystemExit):
        main(["--help"])
    return sorted(set(re.findall(r"--\w+", text.getvalue())))
