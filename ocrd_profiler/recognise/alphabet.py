"""The characters that a reader tells apart, and the labels that it is trained on."""

from ..book.frames import BLANK, OTHER_LETTER, OTHER_MARK, spelled

FIRST_CLASSES = BLANK + " .,;:!?-—'\"()/&" + OTHER_MARK + OTHER_LETTER
"""Every alphabet begins so."""
EITHER_S = "\N{LATIN SMALL LETTER ESH}"
"""In a label, this is an s that may be printed long or round."""


def label_of(text: str, *, knows_long_s: bool = True) -> str:
    """Turn a transcription into a label.

    >>> label_of("das iſt"), label_of("das ist", knows_long_s=False)
    ('das iſt', 'daʃ iʃt')
    """
    return spelled(text) if knows_long_s else spelled(text).replace("s", EITHER_S).replace("ſ", EITHER_S)
