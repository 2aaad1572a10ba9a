"""From the processor's parameters to `Settings`, with resources found where OCR-D installs them."""

from dataclasses import fields
from pathlib import Path

from ocrd import Processor
from ocrd.processor.base import ResourceNotFoundError

from ..errors import ProfilerError
from ..settings import Settings

PACKS = Path(__file__).parent.parent / "packs"


def read_settings(processor: Processor) -> Settings:
    schema = processor.ocrd_tool["parameters"]
    values = {field.name: processor.parameter[field.name] for field in fields(Settings) if field.name in schema}
    for name, value in values.items():
        if name == "language":
            values[name] = _languages(processor, value)
        elif name == "without":
            values[name] = tuple(part for part in _split(value) if part)
        elif schema[name].get("format") == "integer":
            values[name] = int(value)
        elif schema[name].get("format") == "uri" and value:
            values[name] = str(_resource(processor, name, value))
    return Settings(**values)


def book_file(processor: Processor, name: str) -> Path | None:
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


def _languages(processor: Processor, value: str) -> str:
    packs = [_pack(processor, name) for name in ([value] if Path(value).is_file() else _split(value))]
    if packs == ["auto"]:
        packs += _installed_packs(processor)
    for pack in packs:
        if "+" in pack and len(packs) > 1:
            raise ProfilerError(f"{pack}: can't be joined with other packs, because its path holds a '+'")
    return "+".join(packs)


def _pack(processor: Processor, name: str) -> str:
    if name.lower() in ("auto", *(path.stem for path in PACKS.glob("*.pack"))):
        return name.lower()
    for path in (_find(processor, f"{name}.pack"), _find(processor, name)):
        if path and path.is_file():
            return str(path)
    known = ", ".join(Path(pack).stem for pack in _pack_files(processor))
    raise ProfilerError(f"unknown language {name!r}: name a pack's file, or one of auto, {known}")


def _installed_packs(processor: Processor) -> list[str]:
    paths = (_pack(processor, name) for name in _pack_files(processor))
    return [path for path in paths if not Path(path).parent.samefile(PACKS)]


def _pack_files(processor: Processor) -> list[str]:
    return sorted({name for name in processor.list_all_resources() if name.endswith(".pack")})


def _split(value: str) -> list[str]:
    return [part.strip() for part in value.split("+")]
