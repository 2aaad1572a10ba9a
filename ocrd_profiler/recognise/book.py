"""A book's scans with the reader that reads them."""

from collections.abc import Sequence

from ..book.frames import Costs, ScanFrames, complain
from ..book.profile import Problem
from ..book.tokens import Page
from ..errors import ProfilerError
from .cutting import line_strips
from .frames import letter_alphabet, letter_costs
from .reader import Reader, repeatable
from .straighten import Strip


class BookScans:
    """The pages that are learnt from are `kept`, since they are read several times. Any other is cut when it is due."""

    def __init__(self, kept: Sequence[Page] = ()) -> None:
        self.problems: dict[str, Problem] = {}
        self._kept = {id(page): page for page in kept}
        self._strips: dict[int, dict[int, Strip]] = {}

    def strips(self, page: Page) -> dict[int, Strip]:
        if id(page) in self._strips:
            return self._strips[id(page)]
        try:
            strips = line_strips(page) if page.tokens else {}
        except ProfilerError as error:
            complain(self.problems, page, str(error))
            strips = {}
        if id(page) in self._kept:
            self._strips[id(page)] = strips
        return strips

    def read_by(self, reader: Reader, same_capitals: str) -> ScanFrames:
        read: dict[int, dict[int, Costs]] = {}

        def frames(page: Page) -> dict[int, Costs]:
            if id(page) in read:
                return read[id(page)]
            with repeatable():
                lines = self.strips(page).items()
                found = {line: letter_costs(reader.frames(own), reader.alphabet, same_capitals) for line, own in lines}
            if id(page) in self._kept:
                read[id(page)] = found
            return found

        return ScanFrames(letter_alphabet(reader.alphabet), frames, self.problems)
