from dataclasses import replace

import pytest

from ocrd_profiler.api import profile_book
from ocrd_profiler.book.tokens import Page, Token
from ocrd_profiler.language.build.compile import pack_content
from ocrd_profiler.language.build.counts import TextCounts
from ocrd_profiler.language.pack_file import write_pack
from ocrd_profiler.language.patterns import parse_patterns
from ocrd_profiler.settings import Settings

MODERN = "Turm Teil spreißel Wasser Himmel Blume Kammer Haus Maus kalt halt und der ober Farbe Straße Kunst Kopf Korn"


@pytest.fixture(scope="session")
def small(tmp_path_factory):
    """Settings with a pack so small that every interpretation can be foreseen."""
    path = tmp_path_factory.mktemp("pack") / "small.pack"
    basic, extended = (parse_patterns(rules.replace(" ", "\n"), "") for rules in ("s:ſ ß:ss t:th i:y u:v n:nn", "ß:ſſ"))
    # One frequent word leaves the others as rare as real words are, and all equally so.
    counts = TextCounts()
    counts.add_word("der", 1000)
    write_pack(path, *pack_content("small", MODERN.split(), {"today": counts}, basic, extended, ""))
    return Settings(method="paper", language=str(path))


@pytest.fixture
def run(small):
    """Profile one page of tokens, or of words between spaces."""

    def run(tokens, start=None, **settings):
        tokens = tokens.split() if isinstance(tokens, str) else tokens
        page = Page("1", tuple(Token(token) if isinstance(token, str) else token for token in tokens))
        return profile_book([page], replace(small, **settings), start)

    return run
