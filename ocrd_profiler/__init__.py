"""Tell old spelling from OCR errors in historical prints.

The names in `__all__` are the public Python API, which docs/api.md describes. Every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .api import apply_profile, profile_book, profile_words
    from .book.interpretation import Edit, Interpretation
    from .book.profile import HistoricalPattern, OcrError, PageEstimate, Problem, Profile, ProfiledBook, WordType
    from .book.tokens import Page, Token, Truth
    from .book.verdict import Candidate, Verdict
    from .errors import ProfilerError
    from .formats.profile_json import dump_profile, load_profile
    from .settings import Settings

__all__ = [
    "Candidate",
    "Edit",
    "HistoricalPattern",
    "Interpretation",
    "OcrError",
    "Page",
    "PageEstimate",
    "Problem",
    "Profile",
    "ProfiledBook",
    "ProfilerError",
    "Settings",
    "Token",
    "Truth",
    "Verdict",
    "WordType",
    "apply_profile",
    "dump_profile",
    "load_profile",
    "profile_book",
    "profile_words",
]

# Cheapest first: the commands import this package, and must not pay for numpy and the kernel.
_MODULES = (
    "errors",
    "book.tokens",
    "book.interpretation",
    "settings",
    "book.verdict",
    "book.profile",
    "formats.profile_json",
    "api",
)


def __getattr__(name: str) -> Any:
    for module in _MODULES if name in __all__ else ():
        if value := getattr(import_module(f".{module}", __name__), name, None):
            return value
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
