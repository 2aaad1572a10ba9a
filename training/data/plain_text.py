"""Turn printed lines into paragraphs, and read sources in plain text."""

import re
from collections.abc import Iterable, Sequence

_BROKEN_WORD = re.compile(r"[-¬⸗‑]? ?\u00ad\n\s*|(?<=[^\W\d])[-¬⸗‑]\n\s*(?=(\w))")
_GUTENBERG_BOOK = re.compile(
    r"^\*\*\* ?START OF TH.*?\*\*\*(.*?)^(?:\*\*\* ?END OF TH|End of (?:the )?Project Gutenberg)",
    re.DOTALL | re.MULTILINE,
)
_GUTENBERG_MARKUP = re.compile(r"\[[^\[\]]*\]|[_=~#*|]")
_GUTENBERG_CREDITS = re.compile(
    r"Produced by|E-?text prepared|Proofread|Gutenberg|pgdp\.net|Transcriber", re.IGNORECASE
)


def join_broken_words(lines: Iterable[str]) -> str:
    """Make one line of a paragraph's lines. A hyphen at a line's end goes, unless a capital or a digit follows."""
    text = "\n".join(" ".join(line.split()) for line in lines)
    if "\n" in text:
        text = _BROKEN_WORD.sub(lambda match: "-" if match[1] and not match[1].islower() else "", text)
        text = " ".join(text.split())
    return text.replace("\u00ad", "")


def gutenberg_text(content: str, without: Sequence[str] = ()) -> str:
    """The book alone, with a line for each paragraph: no licence, credits, bracketed notes or marks of emphasis.

    `without` are regular expressions for more that is left out.
    """
    book = _GUTENBERG_BOOK.search(content)
    if not book:
        raise ValueError("it lacks Project Gutenberg's lines for the start and the end of the book")
    body = book[1]
    for pattern in without:
        body = re.sub(pattern, "", body)
    paragraphs = re.split(r"\n\s*\n", _GUTENBERG_MARKUP.sub("", body).replace("--", "—"))
    return "\n".join(
        " ".join(text.split()) for text in paragraphs if text.strip() and not _GUTENBERG_CREDITS.search(text)
    )


def first_column(content: str) -> str:
    """The old spelling of a table that has it beside the modern one, with a tab between."""
    return "\n".join(filter(None, (row.partition("\t")[0].strip() for row in content.splitlines())))
