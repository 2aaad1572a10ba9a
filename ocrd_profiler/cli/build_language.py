"""`profile-ocr build-language`: a language pack from word lists, clean text and patterns."""

import logging
import os
from collections.abc import Sequence
from pathlib import Path

import click

from ..errors import ProfilerError
from .options import PATH

log = logging.getLogger("ocrd.profiler")


@click.command("build-language")
@click.argument("texts", metavar="[TEXT]...", nargs=-1, type=PATH)
@click.option("-o", "--output", type=PATH, metavar="NAME.pack", help="The pack to write.  [default: CODE.pack]")
@click.option("-l", "--language", "code", metavar="CODE", help="Start from a language's words on PyPI: pt, cs, ...")
@click.option("-w", "--words", type=PATH, multiple=True, help="A list of modern words, with or without counts.")
@click.option("-p", "--patterns", metavar="PATH|CODE", multiple=True, help="A pattern file, or ours for a language.")
@click.option("--pairs", type=PATH, multiple=True, help="Old words and their modern forms, to find patterns in.")
@click.option("--rules", type=PATH, help="A JSON file with the language's rules for capitals, numbers and long s.")
@click.option("--context/--no-context", default=True, help="Whether to train a context model.  [default: context]")
@click.option("--find/--no-find", default=True, help="Whether to find patterns in TEXT.  [default: find]")
@click.option("--save-patterns", type=PATH, help="Also write the pack's patterns to this new file, for editing.")
@click.option("--credits", default="", metavar="NOTE", help="Sources and licences, to be stored in the pack.")
def command(
    texts: Sequence[Path],
    output: Path | None,
    code: str | None,
    words: Sequence[Path],
    patterns: Sequence[str],
    pairs: Sequence[Path],
    rules: Path | None,
    context: bool,
    find: bool,
    save_patterns: Path | None,
    credits: str,
) -> None:
    """Build a language pack from word lists, clean text and spelling patterns.

    TEXT is clean text or ground truth in its old spelling: plain, PAGE, ALTO or hOCR files, or folders of them.
    The pack is one file, which includes modern forms and a context model as far as the sources allow.

    \b
    For Portuguese, from its modern words and a folder of transcriptions:
      profile-ocr build-language --language pt transcriptions/
      ocrd-profiler -I OCR -O PROFILED -P language ./pt.pack
    """
    from ..language.build.draft import Draft
    from ..language.build.rules_file import read_rules_file
    from ..language.build.texts import read_books, text_files
    from ..language.patterns import format_pattern
    from ..language.registry import BUILT_IN

    if not (code or words or texts):
        raise ProfilerError("there are no words to build a pack from; give --language, --words or TEXT")
    output = _pack_path(output, code)
    if save_patterns:
        if save_patterns.exists() or save_patterns.resolve() == output.resolve():
            raise ProfilerError(f"{save_patterns}: --save-patterns needs a new file's name")
        _check_writable(save_patterns)
    files = text_files(texts)
    for path in (*words, *pairs):
        path.stat()
    draft = Draft(credits)
    for source in patterns:
        draft.add_patterns(source)
    for path in words:
        draft.add_word_list(path)
    if code:
        draft.add_language(code.lower())
    if rules:
        draft.orthography = read_rules_file(rules, draft.orthography)
    for path in pairs:
        draft.learn_from_pairs(path)
    if (BUILT_IN / output.name).exists():
        log.warning("%s is built in; %s takes its place wherever you install or name it", output.stem, output)
    # The text comes last: it takes longest, and all else has been checked by now.
    for book in read_books(files):
        draft.add_text(book)
    if find and (code or words):
        draft.learn_from_text()
    draft.write(output, with_context=context)
    if save_patterns:
        save_patterns.write_text("".join(format_pattern(p) + "\n" for p in draft.patterns()), encoding="utf-8")


def _pack_path(output: Path | None, code: str | None) -> Path:
    from ..language.registry import BUILT_IN

    if not output and not code:
        raise ProfilerError("name the pack, as in -o greek.pack")
    path = output or Path(f"{code}.pack".lower())
    if path.suffix != ".pack" or "+" in path.name:
        raise ProfilerError(f"{path}: a pack's name ends in .pack, and holds no '+', which joins languages")
    if path.stem.lower() == "auto":
        raise ProfilerError(f"{path}: the language 'auto' is built in; choose another name with -o")
    if path.parent.resolve() == BUILT_IN:
        raise ProfilerError(f"{path}: this is the folder of the built-in packs; choose another with -o")
    _check_writable(path)
    return path


def _check_writable(path: Path) -> None:
    if not path.parent.is_dir():
        raise ProfilerError(f"{path}: there is no folder {path.parent}")
    if path.is_dir():
        raise ProfilerError(f"{path}: is a folder")
    if not os.access(path.parent, os.W_OK):
        raise ProfilerError(f"{path}: the folder {path.parent} is not writable")
