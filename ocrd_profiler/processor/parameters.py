"""From the processor's parameters to a job's options, with resources found where OCR-D installs them."""

from dataclasses import fields
from pathlib import Path

from ocrd import Processor
from ocrd.processor.base import ResourceNotFoundError
from ocrd_utils import VERSION as OCRD_VERSION

from ..errors import ProfilerError
from ..language.registry import BUILT_IN, local_source, resolve_language, split_languages
from ..options import JobOptions, split_exports
from ..settings import Settings

PACKS = BUILT_IN


def read_settings(processor: Processor) -> Settings:
    schema = processor.ocrd_tool["parameters"]
    values = {field.name: processor.parameter.get(field.name) for field in fields(Settings) if field.name in schema}
    for name, value in values.items():
        if name == "language":
            values[name] = _languages(value)
        elif name == "without":
            values[name] = tuple(part for part in _split(value) if part)
        elif schema[name].get("format") == "integer":
            values[name] = int(value)
        elif schema[name].get("format") == "uri" and value:
            values[name] = str(_resource(processor, name, value))
    return Settings(**values)


def job_options(processor: Processor, settings: Settings) -> JobOptions:
    """The options for the processor's current workspace."""
    parameter, index = processor.parameter, int(processor.parameter["ground_truth_index"])
    return JobOptions(
        settings,
        ground_truth_index=index if index >= 0 else None,
        corrections=_book_file(processor, "corrections"),
        profile=_book_file(processor, "profile"),
        start_profile=_book_file(processor, "start_profile"),
        learn_only=parameter["learn_only"],
        report=parameter["report"],
        export=split_exports(parameter["export"]),
        program=processor.executable,
        parameters=dict(parameter),
        versions={processor.executable: processor.version, "ocrd/core": OCRD_VERSION},
    )


def _book_file(processor: Processor, name: str) -> Path | None:
    """The file that a parameter names for the current book, which is looked for in its workspace first.

    A worker keeps one processor for all jobs with the same parameters, while `LEARNT/profile.json`
    is another file in each workspace. So this can't be settled in `setup`.
    """
    value = processor.parameter[name]
    if not value:
        return None
    in_workspace = Path(processor.workspace.directory, value).absolute()
    return in_workspace if in_workspace.is_file() else _resource(processor, name, value)


def _resource(processor: Processor, name: str, value: str) -> Path:
    path = _find(processor, value)
    if path is None:
        raise ProfilerError(f"{value}: no such file or installed resource (parameter {name})")
    return path


def _find(processor: Processor, value: str) -> Path | None:
    try:
        return Path(processor.resolve_resource(value)).absolute()
    except ResourceNotFoundError:
        return None


def _languages(value: str) -> str:
    """The same packs, named so that they are still found from inside the workspace."""
    names = []
    for name in split_languages(value):
        paths = resolve_language(name)
        # A folder in OCRD_PROFILER_PATH may be relative too.
        local = local_source(name) or (paths[0] if len(paths) == 1 and not paths[0].is_absolute() else None)
        names.append(str(local.absolute()) if local else name)
    for name in names:
        if "+" in name and len(names) > 1:
            raise ProfilerError(f"{name}: can't be joined with other packs, because its path holds a '+'")
    return "+".join(names)


def _split(value: str) -> list[str]:
    return [part.strip() for part in value.split("+")]
