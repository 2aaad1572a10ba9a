"""Packs as users build them. The weights have no priors for those, and they have no dates and no context model."""

from pathlib import Path

from ocrd_profiler.language.build.draft import Draft
from ocrd_profiler.language.build.wordlists import modern_words
from ocrd_profiler.language.orthography import shipped_orthography
from ocrd_profiler.language.pack import read_pack, write_pack
from ocrd_profiler.language.registry import BUILT_IN

from ..cache import cached, fingerprint
from ..sources import BUILD

FROM_TEXT, FROM_LIST = KINDS = ("text", "list")
"""The first is a built-in pack under another name. The second has the modern words alone, with no counts."""


def own_pack(language: str, kind: str) -> Path:
    path = BUILD / "own-packs" / f"{kind}-{language}.pack"

    def write() -> None:
        path.parent.mkdir(parents=True, exist_ok=True)
        if kind == FROM_TEXT:
            header, parts = read_pack(BUILT_IN / f"{language}.pack")
            write_pack(path, header | {"name": path.stem, "years": []}, parts)
        else:
            draft = Draft()
            draft.orthography, draft.modern = shipped_orthography(language), set(modern_words(language))
            draft.add_patterns(language)
            draft.write(path)

    inputs = fingerprint(f"ocrd_profiler/packs/{language}*", "ocrd_profiler/language/build/*.py")
    cached(f"own-packs/{path.stem}", inputs, write, force=not path.exists())
    return path
