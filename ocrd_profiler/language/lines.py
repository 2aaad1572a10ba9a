"""The lines of a resource file, which know where they stand so that messages can say it."""

from collections.abc import Iterator
from typing import NamedTuple

from ..errors import ProfilerError

_QUOTED_LENGTH = 40
# Invisible, and left behind by word processors and by joining files that have byte-order marks.
_INVISIBLE = "\ufeff\u200b\u2060\x1a"


class ResourceLine(NamedTuple):
    file: str
    number: int
    text: str

    def error(self, cause: str) -> ProfilerError:
        """An error that quotes the line. `cause` continues the sentence."""
        quoted = self.text if len(self.text) <= _QUOTED_LENGTH else self.text[:_QUOTED_LENGTH] + "…"
        return ProfilerError(f"{self.file}: line {self.number} ({quoted!r}) {cause}")


def content_lines(text: str, name: str) -> Iterator[ResourceLine]:
    """The trimmed lines, without blank ones, comments and what spreadsheets add around the cells."""
    for sign in _INVISIBLE:
        text = text.replace(sign, "")
    for number, line in enumerate(text.replace("\xa0", " ").split("\n"), 1):
        trimmed = line.strip().strip(",;\t ")
        if trimmed.strip('",;\t ') and not trimmed.startswith(("#", '"#', "sep=")):
            yield ResourceLine(name, number, trimmed)
