"""The characters that a reader tells apart, and the labels that it is trained on."""

from ..book.frames import BLANK, OTHER_LETTER, OTHER_MARK, spelled

FIRST_CLASSES = BLANK + " .,;:!?-—'\"()/&" + OTHER_MARK + OTHER_LETTER
"""Every alphabet begins so."""
EITHER_S = "\N{LATIN SMALL LETTER ESH}"
"""In a label, this is an s that may be printed long or round."""

_VARIANTS = str.maketrans({"ϑ": "θ", "ϱ": "ρ", "ϰ": "κ", "ϐ": "β", "ϕ": "φ", "᾽": "'", "−": "—", "…": "...", "º": "°"})
"""Other shapes of a character, which transcribers seldom tell apart."""


def label_of(text: str, *, knows_long_s: bool = True) -> str:
    """Turn a transcription into a label.

    >>> label_of("das iſt"), label_of("das ist", knows_long_s=False)
    ('das iſt', 'daʃ iʃt')
    """
    # Between spaces, `=` is the sign of equality, and not a blackletter hyphen.
    label = " = ".join(map(spelled, text.translate(_VARIANTS).split(" = ")))
    return label if knows_long_s else label.replace("s", EITHER_S).replace("ſ", EITHER_S)
