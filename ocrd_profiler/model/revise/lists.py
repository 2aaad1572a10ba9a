"""Find the number 1 where it was read as `I` or `l`. Old-style figures make it look like a small capital."""

import re

from ..prepare.token_sequence import TokenSequence

_ABBREVIATED = re.compile(r"[^\W\d]\.,?")  # The c. of l. c.
_ONE = re.compile(r"(\(?)[Il]([.,)]{0,2})")


def misread_ones(sequence: TokenSequence) -> dict[int, str]:
    """Propose 1 where the next item with the same marks is 2, and not 1 or II. A bare `I` needs 2 and 3 behind it."""
    texts, proposed = sequence.texts, {}
    ones = {text: found for text in sequence.types if (found := _ONE.fullmatch(text))}
    for place in [place for place, text in enumerate(texts) if text in ones and sequence.judged[place]]:
        lead, trail = ones[texts[place]].groups()
        if trail in ("", ","):
            following = [text.rstrip(",.") for text in texts[place + 1 : place + 3]]
            counts_on = following == ["2", "3"] or (bool(trail) and following[:1] == ["2"])
        else:
            # After a capitalised word, as in `Carl I.`, it is a Roman numeral.
            opens_item = sequence.line_start[place] or not texts[place - 1].istitle() or texts[place - 1][-1] in ".:"
            opens_item = opens_item and not _ABBREVIATED.fullmatch(texts[place + 1])
            item = re.compile(rf"{re.escape(lead)}([Il1-9]|II){re.escape(trail)}")
            later = (item.fullmatch(text) for text in texts[place + 1 : texts.index("", place)])
            counts_on = opens_item and next((found[1] for found in later if found), "") == "2"
        if counts_on:
            proposed[place] = f"{lead}1{trail}"
    return proposed
