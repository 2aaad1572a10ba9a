"""How the report and the table name a token, so that a corrections file finds it again."""

from collections import Counter

from ..book.tokens import Page


def word_names(page: Page) -> list[str]:
    """Each token's ID, or its number on the page where the ID is missing or shared."""
    uses = Counter(token.id for token in page.tokens)
    return [
        token.id if token.id and uses[token.id] == 1 else str(number) for number, token in enumerate(page.tokens, 1)
    ]
