"""Turn `--config LANG.ini` into settings: its name picks the pack, and its contents the patterns and rounds."""

import configparser
import logging
import os
import re
from dataclasses import replace
from pathlib import Path

from ..errors import ProfilerError
from ..formats.textfile import read_text
from ..language.registry import find_pack
from ..language.tags import ENGLISH_NAMES
from ..settings import Settings

_VARIABLE = re.compile(r"\$\{([^:}]*):([^}]*)\}")
_TOP = "keys before the first section"
_MAX_NESTING = 10
_MAX_VALUE = 4096

log = logging.getLogger("ocrd.profiler")


def read_config(path: Path) -> Settings:
    """The file need not exist. It may also be a pack itself."""
    if path.suffix == ".pack":
        return Settings(language=str(path))
    settings = Settings(language=_language(path))
    if not os.path.exists(path):
        return settings
    ini = _Ini(path)
    if rounds := ini.value("global", "numberOfIterations"):
        if not re.fullmatch("[0-9]{1,2}|100", rounds):
            raise ProfilerError(f"{path}: numberOfIterations is {rounds!r}, but must be a number from 0 to 100")
        settings = replace(settings, rounds=int(rounds))
    if patterns := ini.value("language_model", "patternFile"):
        beside = path.parent / patterns
        settings = replace(settings, pattern_list="none", patterns=str(beside if os.path.exists(beside) else patterns))
    return settings


def _language(path: Path) -> str:
    stem = path.stem.lower()
    named = next((word for word in re.findall("[a-z]+", stem) if word in ENGLISH_NAMES), None)
    names = [path.stem, named, ENGLISH_NAMES[named]] if named else [path.stem]
    if file := find_pack(names, beside=path.parent):
        return str(file)
    if not named and os.path.isfile(path):
        log.warning("%s: the name tells no language, so the built-in packs are tried", path)
        return "auto"
    code = names[-1]
    sources = {"grc": "--words WORDS.txt --patterns grc"}.get(code, f"--language {code if named else 'CODE'}")
    raise ProfilerError(
        f"{path}: no language pack {code}.pack is installed; build it with "
        f"`profile-ocr build-language {sources} -o {path.parent / code}.pack`"
    )


class _Ini:
    """INI with quoted values, keys before the first section, and `${section:key}` for another value."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._parser = configparser.ConfigParser(
            delimiters="=", inline_comment_prefixes=("#", ";"), strict=False, interpolation=None, allow_no_value=True
        )
        lines = [line.strip() for line in read_text(path).splitlines()]
        try:
            self._parser.read_string("\n".join([f"[{_TOP}]", *lines]))
        except configparser.Error as error:
            raise ProfilerError(f"{path}: not an INI file") from error
        self._parser["INIConfig"] = {"iniDir": str(path.absolute().parent)}

    def value(self, section: str, key: str) -> str:
        value = self._raw(section, key) or ""
        for _ in range(_MAX_NESTING):
            value = _VARIABLE.sub(self._expand, value[:_MAX_VALUE])
        if _VARIABLE.search(value):
            raise ProfilerError(f"{self._path}: the value of {key} refers to itself")
        return value

    def _raw(self, section: str, key: str) -> str | None:
        value = self._parser.get(section or _TOP, key, fallback=None)
        return value and value.strip("\"'")

    def _expand(self, variable: re.Match[str]) -> str:
        value = self._raw(variable[1], variable[2])
        if value is None:
            raise ProfilerError(f"{self._path}: {variable[0]} is not defined")
        return value
