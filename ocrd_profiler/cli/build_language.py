"""`profile-ocr build-language`: a language pack from word lists, clean text and patterns."""

import logging
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path

import click

from ..book.conventions import has_letter
from ..errors import ProfilerError

log = logging.getLogger("ocrd.profiler")

_PATH = click.Path(path_type=Path)


@click.command("build-language")
@click.argument("texts", metavar="[TEXT]...", nargs=-1, type=_PATH)
@click.option("-o", "--output", type=_PATH, metavar="NAME.pack", help="The pack to write.  [default: CODE.pack]")
@click.option("-l", "--language", "code", metavar="CODE", help="Start from a language's words on PyPI: fr, en, ...")
@click.option("-w", "--words", type=_PATH, multiple=True, help="A list of modern words, with or without counts.")
@click.option("-p", "--patterns", metavar="PATH|CODE", multiple=True, help="A pattern file, or ours for a language.")
@click.option("--pairs", type=_PATH, multiple=True, help="Old words and their modern forms, to find patterns in.")
@click.option("--find/--no-find", default=True, help="Whether to find patterns in TEXT.  [default: find]")
@click.option("--save-patterns", type=_PATH, help="Also write the pack's patterns to this new file, for editing.")
@click.option("--credits", default="", metavar="NOTE", help="Sources and licences, to be stored in the pack.")
def command(
    texts: Sequence[Path],
    output: Path | None,
    code: str | None,
    words: Sequence[Path],
    patterns: Sequence[str],
    pairs: Sequence[Path],
    find: bool,
    save_patterns: Path | None,
    credits: str,
) -> None:
    """Build a language pack from word lists, clean text and spelling patterns.

    TEXT is clean text or ground truth in its old spelling: plain, PAGE, ALTO or hOCR files, or folders of them.
    """
    from ..language.build.draft import Draft
    from ..language.patterns import format_pattern

    if not (code or words or texts):
        raise ProfilerError("there are no words to build a pack from; give --language, --words or TEXT")
    output = _pack_path(output, code)
    if save_patterns and (save_patterns.exists() or not save_patterns.parent.is_dir()):
        raise ProfilerError(f"{save_patterns}: --save-patterns needs a new file's name in an existing folder")
    draft = Draft(credits)
    for source in patterns:
        draft.add_patterns(source)
    for path in words:
        draft.add_word_list(path)
    for book in _books(texts):
        draft.add_text(book)
    if code:
        draft.add_language(code.lower())
    for path in pairs:
        draft.learn_from_pairs(path)
    if find and (code or words):
        draft.learn_from_text()
    draft.write(output)
    if save_patterns:
        save_patterns.write_text("".join(format_pattern(p) + "\n" for p in draft.patterns()), encoding="utf-8")


def _pack_path(output: Path | None, code: str | None) -> Path:
    from ..language.pack import BUILT_IN

    if not output and not code:
        raise ProfilerError("name the pack, as in -o greek.pack")
    path = output or Path(f"{code}.pack".lower())
    if path.suffix != ".pack" or "+" in path.name:
        raise ProfilerError(f"{path}: a pack's name ends in .pack, and holds no '+', which joins languages")
    if path.stem == "auto" or (BUILT_IN / path.name).exists():
        raise ProfilerError(f"{path}: the language {path.stem!r} is built in; choose another name with -o")
    if not path.parent.is_dir():
        raise ProfilerError(f"{path}: there is no folder {path.parent}")
    return path


def _books(sources: Sequence[Path]) -> Iterator[str]:
    """A plain text is a book. The other formats hold pages, so those of one folder make a book."""
    from ..formats.files import read_document
    from ..formats.plain import PlainDocument

    paged = defaultdict(list)
    for path in dict.fromkeys(path for source in sources for path in _files(source)):
        document = read_document(path, path.stem)
        tokens = (token for page in document.pages for token in page.tokens)
        text = "\n".join(" ".join(t.text for t in line) for _, line in groupby(tokens, key=lambda token: token.line))
        if not has_letter(text):
            log.warning("%s: holds no words", path)
        elif isinstance(document, PlainDocument):
            yield text
        else:
            paged[path.parent].append(text)
    yield from map("\n".join, paged.values())


def _files(source: Path) -> list[Path]:
    from ..formats.files import MARKUP_SUFFIXES

    if not source.is_dir():
        return [source]
    if (source / "mets.xml").exists():
        raise ProfilerError(f"{source}: a whole workspace; name the folder of its ground truth, such as {source}/GT")
    wanted = (".txt", *MARKUP_SUFFIXES)
    files = sorted(path for path in source.iterdir() if path.suffix.lower() in wanted and path.name[0] != ".")
    if not files:
        raise ProfilerError(f"{source}: the folder holds no text, PAGE, ALTO or hOCR file")
    return files
