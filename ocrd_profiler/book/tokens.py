"""What the model reads: pages of tokens, whatever file they came from."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import median
from typing import Literal, NamedTuple

MAX_WORD_LENGTH = 100
"""Longer tokens are flagged without a search for candidates."""

Box = tuple[int, int, int, int]
"""Left, top, right and bottom, in pixels of the page's image, or in the unit of `Page.size`."""

Origin = Literal["profile", "ground truth", "corrections"]


@dataclass(frozen=True, slots=True)
class Truth:
    """What a token really reads, from feedback.

    `text` is shaped like a candidate: it has its punctuation, a merge's holds a space, each piece
    of a split word has the joined word, and each half of a hyphenated word has its own half.
    It is empty for a token that is only noise.
    """

    text: str
    source: Origin = "ground truth"
    piece: int = 0
    """This token's place among the consecutive tokens that `text` replaces together."""
    pieces: int = 1
    written: str | None = field(default=None, compare=False)
    """A corrector's text with exactly the spaces that it was typed with, if that is not what the file has."""
    is_veto: bool = field(default=False, compare=False)
    """Whether it only strikes a change out. That keeps the token as it is, but does not say that it is right."""
    displaced: "Truth | None" = field(default=None, compare=False)
    """The ground truth that the token had before a veto took its place."""


class OtherWord(NamedTuple):
    """What another OCR has in a token's place."""

    witness: str
    text: str
    goes_on: bool = False
    """Whether its word goes on into the next token, with no space."""


class Choices(NamedTuple):
    """What the engine itself has said of a token, beside its text."""

    readings: tuple[str, ...] = ()
    """Other texts for the whole token, the likeliest first: its alternatives, and those of single characters."""
    confidences: tuple[float | None, ...] = ()
    """Each character of the token's text has a confidence from 0 to 1. It is empty if the engine gives none."""


@dataclass(frozen=True, slots=True)
class Token:
    """A piece of OCR text between white space, as the file has it, punctuation included.

    A *placeholder* has no text. It stands for a line in which the OCR read nothing, and has that line's ID and box.
    """

    text: str
    id: str = ""
    """The word element's ID. Tokens from one element that holds a space share it."""
    line: int = 0
    """The tokens of one line share this number, and no other line of the page has it."""
    running: bool = True
    """Headers, marginalia and catchwords are not running text, so a hyphenated word skips them."""
    confidence: float | None = None
    box: Box | None = None
    estimated: bool = False
    """Whether the box is estimated along the line, so that its gaps mean nothing."""
    truth: Truth | None = None
    choices: Choices | None = None
    testimony: tuple[OtherWord, ...] = ()
    correction_confidence: float | None = None
    """If the text is a correction that an earlier run of ours made, this is the confidence that it had then."""
    proofread: bool = False
    """Whether the file marks the text as corrected by hand. Only feedback changes it then."""
    written: str | None = field(default=None, compare=False)
    """The text with a space wherever the file has one between a word and its punctuation. None if it has none."""
    vetoed: bool = False
    """Whether the user has struck out its change. Only the model sets this, in place of a `Truth` that is a veto."""


class Segment(NamedTuple):
    """The geometry of a page, region or line, in PAGE's syntax. It is parsed only when a scan is cut."""

    points: str
    """Its outline. A page's is its Border, if it has one."""
    orientation: str | None
    """The clockwise angle in degrees that turns it upright."""
    images: tuple[tuple[str, str], ...] = ()
    """The file name and the comments of each AlternativeImage."""
    baseline: str = ""
    is_box: bool = False
    """Whether the outline is a mere bounding box, which the boxes of the words may follow more closely."""


class Segments(NamedTuple):
    """What a file says of its lines' pictures."""

    file: str
    image_name: str
    lines: tuple[tuple[Segment, ...], ...]
    """The entry for each `Token.line` ends with the line. In PAGE, the page and the regions around it come before."""


@dataclass(frozen=True, slots=True)
class Page:
    """A page's tokens in reading order."""

    id: str
    tokens: tuple[Token, ...]
    year: int | None = None
    """When the metadata says that it was printed. The model takes this as a hint, and goes by the text."""
    languages: tuple[str, ...] = ()
    """The language tags of the page or its book as the files have them, such as `ger` or `French`. A hint too."""
    size: tuple[int, int] | None = None
    """Its width and height in the unit of its boxes, if the file says so."""
    image: str = ""
    """The path of its scan, for `Settings.read_scans`. One that is missing or remote is kept for the message."""
    layout: Segments | None = field(default=None, repr=False, compare=False)
    """This is private to `formats` and `recognise`."""
    frame: int | None = None
    """Which image of a multi-image TIFF shows the page, from 0. With None, such a file is not used."""


def union(boxes: Sequence[Box | None]) -> Box | None:
    """The box around all that are given, or None if there are none."""
    edges = [edge for box in boxes if box for edge in box]
    xs, ys = edges[::2], edges[1::2]
    return (min(xs), min(ys), max(xs), max(ys)) if edges else None


def usual_height(boxes: Sequence[Box]) -> float:
    return max(median(box[3] - box[1] for box in boxes), 1)
