"""How the report and the table name a token, so that a corrections file finds it again."""

from collections import Counter
from itertools import accumulate

from ..book.tokens import Page


def word_names(page: Page) -> list[str]:
    """Name each token by its ID, or by its number on the page where the ID is missing or shared.

    A line without text has a token only in some runs. So it always goes by its ID, and is not counted.
    """
    uses = Counter(token.id for token in page.tokens if token.text)
    numbers = accumulate(int(bool(token.text)) for token in page.tokens)
    return [
        token.id if not token.text or (token.id and uses[token.id] == 1) else str(number)
        for number, token in zip(numbers, page.tokens, strict=True)
    ]
