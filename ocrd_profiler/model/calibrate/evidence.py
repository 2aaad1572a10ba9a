"""What a source of evidence tells the trees."""

from collections.abc import Callable
from dataclasses import dataclass, field

from ..arrays import Array
from ..parameters.background import Background
from ..parameters.book_model import BookModel
from ..weigh.analysis import Analysis

Columns = dict[str, Array]


@dataclass(frozen=True)
class Evidence:
    """Every value depends on the page and the book's model alone, so that a page is judged alike without its book.

    A value is NaN where the source has nothing to say.
    """

    of_tokens: Columns = field(default_factory=dict)
    """With a value for each place of the layout."""
    of_options: Columns = field(default_factory=dict)
    """With a value for each option."""


Source = Callable[[Analysis, BookModel, Background], Evidence]
