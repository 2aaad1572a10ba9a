"""What `api` asks of a method. The modules `full` and `paper` each provide it."""

from collections.abc import Sequence
from typing import Protocol

from ..book.frames import ScanFrames
from ..book.profile import Profile, ProfiledBook
from ..book.tokens import Page
from ..language.resources import Resources
from ..settings import Settings


class Method(Protocol):
    def packs_of(self, profile: Profile) -> tuple[str, ...]:
        """Name the packs that a profile was learnt with, its main language first."""

    def profile(
        self,
        pages: Sequence[Page],
        resources: Resources,
        settings: Settings,
        start: Profile | None,
        scans: ScanFrames | None = None,
    ) -> ProfiledBook:
        """Learn a book's model, beginning from that of `start`, and judge its words."""

    def apply(
        self,
        pages: Sequence[Page],
        profile: Profile,
        resources: Resources,
        settings: Settings,
        scans: ScanFrames | None = None,
    ) -> ProfiledBook:
        """Judge pages by a saved model."""
