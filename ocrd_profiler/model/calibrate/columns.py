"""The form in which features reach the trees: a column of values under each name."""

from collections.abc import Callable
from dataclasses import dataclass, field

from ..arrays import Array
from ..parameters.background import Background
from ..parameters.book_model import BookModel
from ..weigh.analysis import Analysis

Columns = dict[str, Array]


@dataclass(frozen=True)
class FeatureGroup:
    """Every value depends on the page and the book's model alone, so that a page is judged alike without its book.

    A value is NaN where it is not known.
    """

    of_tokens: Columns = field(default_factory=dict)
    """Each column has a value for each place of the token sequence."""
    of_options: Columns = field(default_factory=dict)
    """Each column has a value for each option."""


FeatureExtractor = Callable[[Analysis, BookModel, Background], FeatureGroup]
