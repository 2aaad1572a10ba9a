"""The `profile-ocr-cis` program."""

import argparse
import gc
import logging
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NoReturn

from ..api import profile_book
from ..errors import ProfilerError
from ..formats.textfile import MAX_BYTES, decode
from .answers import answers
from .config import read_config
from .output import json_output, simple_output
from .token_list import parse_ext, parse_text

_PROGRAM = "profile-ocr-cis"
_FORMATS = {"EXT": parse_ext, "TXT": parse_text}
_MAX_CANDIDATES = 10


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ProfilerError(message)


def main(arguments: Sequence[str] | None = None) -> int:
    logging.basicConfig(level=logging.INFO, format="%(message)s", stream=sys.stderr)
    # One short run makes many objects and next to no cycles.
    gc.disable()
    try:
        _run(_options(arguments))
    except ProfilerError as error:
        print(f"{_PROGRAM}: {error}", file=sys.stderr)
        return 1
    finally:
        gc.enable()
    return 0


def _options(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = _Parser(
        _PROGRAM,
        description="Profile OCR tokens as the CIS Profiler does.",
        epilog=f"example:\n  echo 'Der Theyl des Waffers' | {_PROGRAM} --config german.ini \\\n"
        "      --sourceFormat TXT --sourceFile /dev/stdin --simpleOutput",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("--config", type=Path, metavar="LANG.ini", help="its name picks the language; the file need not exist")
    add("--sourceFile", metavar="FILE", help="the tokens, or /dev/stdin")
    add("--sourceFormat", type=str.upper, choices=_FORMATS, default="EXT", help="a token a line (default), or text")
    add("--jsonOutput", metavar="FILE", help="write JSON there, or to /dev/stdout")
    add("--simpleOutput", action="store_true", help="print a line for each candidate")
    add("--types", action="store_true", help="print each distinct token once")
    add("--adaptive", action="store_true", help="learn from the corrections in the input")
    add("--iterations", type=int, metavar="N", help="rounds of learning, in place of the configuration's")
    options, unknown = parser.parse_known_args(arguments)
    if unknown:
        raise ProfilerError(f"{unknown[0].partition('=')[0]} is not supported; see --help")
    for name in ("config", "sourceFile"):
        if not getattr(options, name):
            raise ProfilerError(f"--{name} is missing; see --help")
    if not 0 <= (options.iterations or 0) <= 100:
        raise ProfilerError(f"--iterations is {options.iterations}, but must lie between 0 and 100")
    if not options.jsonOutput and not options.simpleOutput:
        raise ProfilerError("no output is asked for; add --jsonOutput FILE or --simpleOutput")
    return options


def _run(options: argparse.Namespace) -> None:
    settings = read_config(options.config)
    source = _FORMATS[options.sourceFormat](_read(options.sourceFile))
    settings = replace(
        settings,
        rounds=settings.rounds if options.iterations is None else options.iterations,
        max_candidates=_MAX_CANDIDATES,
        read_scans=False,
        # The protocol answers token by token, so it can't say that two of them are one word.
        without=("borders",) if source.is_running_text() else ("borders", "context"),
        extra_words=source.lexicon,
    )
    found = answers(source, profile_book([source.page(options.adaptive)], settings).profile)
    if options.simpleOutput:
        names = [token.name for token in source.tokens]
        _write("/dev/stdout", simple_output(found, dict.fromkeys(names) if options.types else names))
    if options.jsonOutput:
        _write(options.jsonOutput, json_output(found))


def _read(name: str) -> str:
    """Clients look their tokens up as they sent them, so UTF-8 is left in its Unicode form."""
    try:
        with open(sys.stdin.fileno() if name in ("/dev/stdin", "-") else name, "rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise ProfilerError(f"{name}: {error.strerror}") from error
    if len(data) > MAX_BYTES:
        raise ProfilerError(f"{name}: larger than the limit of {MAX_BYTES // 2**20} MiB")
    try:
        return decode(data, name) if b"\0" in data else data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return decode(data, name)


def _write(name: str, text: str) -> None:
    """Standard output is used as it is, since opening it anew would truncate a file that it appends to."""
    try:
        if name in ("/dev/stdout", "-"):
            sys.stdout.buffer.write(text.encode())
            sys.stdout.buffer.flush()
        else:
            Path(name).write_bytes(text.encode())
    except OSError as error:
        raise ProfilerError(f"{name}: {error.strerror}") from error
