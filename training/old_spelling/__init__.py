"""Give texts the spelling that their printers used, where the public texts are modernised or too late.

`CODE.toml` lists a language's habits, which are model-labelled. Each book takes some of the habits of its year. For a
period without texts of its own, passages of later books are dated back. So a pack knows Polish `iest` and `woysko`
with the frequencies and neighbours of `jest` and `wojsko`.
"""

from .habits import OldSpelling, old_spelling_of
from .texts import printed_texts

__all__ = ["OldSpelling", "old_spelling_of", "printed_texts"]
