"""Cut a changed word and its neighbours from the scan."""

from collections.abc import Sequence
from pathlib import Path

from PIL import Image, ImageOps

from ..book.tokens import Box, Page, union
from ..errors import ProfilerError
from ..formats.corrections import TextChange
from ..report.scans import data_url, readable_scan

Cut = tuple[str, tuple[float, ...]]
"""A picture's data URL, and where the word begins and ends in it, as shares of its width."""

_NO_CUT: Cut = "", ()
_WORD_HEIGHT = 30
_SIDE_MARGIN, _TOP_MARGIN = 3.5, 0.4  # in word heights
_LARGEST = 1200, 160  # pixels, for a restored line or a box that is far too large


def cut_changes(path: Path, page: Page, changes: Sequence[TextChange]) -> list[Cut]:
    """A scan that can't be read gives no pictures. The profile has said why already."""
    try:
        scan = readable_scan(path, page)
    except ProfilerError:
        scan = None
    cuts = []
    for places, _, correction in changes:
        box = union([correction.extent, *(page.tokens[place].box for place in places)])
        cuts.append(_cut(scan.picture, scan.placement.box(box), scan.word_height) if scan and box else _NO_CUT)
    return cuts


def _cut(scan: Image.Image, box: Box, word_height: float) -> Cut:
    across, down = round(_SIDE_MARGIN * word_height), round(_TOP_MARGIN * word_height)
    down += round(max(word_height - (box[3] - box[1]), 0))  # a comma's box is no guide to its line
    left, right = max(box[0] - across, 0), min(box[2] + across, scan.width)
    top, bottom = max(box[1] - down, 0), min(box[3] + down, scan.height)
    if left >= right or top >= bottom:
        return _NO_CUT
    width, height = right - left, bottom - top
    scale = min(_WORD_HEIGHT / word_height, _LARGEST[0] / width, _LARGEST[1] / height)
    size = max(round(width * scale), 1), max(round(height * scale), 1)
    picture = ImageOps.autocontrast(scan.crop((left, top, right, bottom)).resize(size, Image.Resampling.HAMMING))
    return data_url(picture), (round((box[0] - left) / width, 3), round((box[2] - left) / width, 3))
