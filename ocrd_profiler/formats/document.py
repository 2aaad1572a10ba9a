"""What an OCR file of any format offers once it is read."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol

from ..book.tokens import Page
from ..book.verdict import PageVerdicts
from .blocks import Blocks, read_blocks
from .tokenise import PageText


class Document(Protocol):
    """A file as tokens, which can be annotated once and written out."""

    pages: tuple[Page, ...]
    image_names: tuple[str, ...]
    """What the file calls each page's scan, or ""."""
    page_numbers: tuple[int | None, ...]
    """Each page's place in the scanned document, where the file gives one, as hOCR's `ppageno` does."""
    _page_texts: list[PageText[Any]]

    @property
    def image_filename(self) -> str:
        """What the file calls the scan of its first page."""
        return next(iter(self.image_names), "")

    def blocks(self) -> list[Blocks]:
        """For each page, the region or paragraph of each line. Ask before the file is annotated."""
        return list(map(read_blocks, self._page_texts))

    def annotated(self, verdicts: Sequence[PageVerdicts], threshold: float, alternatives: str = "candidates") -> bytes:
        """The file with each page's corrections applied, and as much else as `alternatives` asks and it can hold.

        A corrected word stays suspicious if the chance that the correction is wrong reaches `threshold`.
        """

    def add_processing_step(self, name: str, parameters: Mapping[str, object], versions: Mapping[str, str]) -> None:
        """Record the run in the file's metadata. `name` is the executable's, and is a key of `versions`."""

    def written_verdicts(self) -> tuple[PageVerdicts, ...]:
        """Read our own verdicts back. Raises ProfilerError if the file has words but no marks of ours."""
