"""Write lines of words as PAGE files, and those as a METS workspace."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

from ocrd_profiler.book.tokens import Box

MIMETYPES = {".xml": "application/vnd.prima.page+xml", ".png": "image/png"}
DATE = "2000-01-01T00:00:00"
"""PAGE demands a date. A fixed one keeps the files equal from run to run."""


@dataclass(frozen=True, slots=True)
class Word:
    text: str
    box: Box
    confidence: float | None = None


Line = Sequence[Word]


def page_path(directory: Path, group: str, number: int, suffix: str = ".xml") -> Path:
    """Return the path at which a group keeps a page, and create the group's folder."""
    (directory / group).mkdir(parents=True, exist_ok=True)
    return directory / group / f"{number:04}{suffix}"


def write_page(directory: Path, group: str, number: int, lines: Sequence[Line], size: tuple[int, int]) -> None:
    region = ""
    if lines:
        region = (
            f'<TextRegion id="r1">{_coords(word for line in lines for word in line)}\n'
            + "".join(_line(f"l{n}", line) for n, line in enumerate(lines, 1))
            + _text_equiv("\n".join(map(_line_text, lines)))
            + "</TextRegion>\n"
        )
    page_path(directory, group, number).write_text(
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15" '
        f'pcGtsId="{group}_{number:04}">\n'
        f"<Metadata><Creator>ocrd_profiler</Creator><Created>{DATE}</Created><LastChange>{DATE}</LastChange>"
        f'</Metadata>\n<Page imageFilename="IMG/{number:04}.png" imageWidth="{size[0]}" imageHeight="{size[1]}">\n'
        f"{region}</Page>\n</PcGts>\n",
        encoding="utf-8",
    )


def _line(line_id: str, line: Line) -> str:
    words = "".join(
        f'  <Word id="{line_id}_w{n}">{_coords([word])}{_text_equiv(word.text, word.confidence)}</Word>\n'
        for n, word in enumerate(line, 1)
    )
    return f'<TextLine id="{line_id}">{_coords(line)}\n{words}  {_text_equiv(_line_text(line))}\n</TextLine>\n'


def _line_text(line: Line) -> str:
    return " ".join(word.text for word in line)


def _coords(words: Iterable[Word]) -> str:
    lefts, tops, rights, bottoms = zip(*(word.box for word in words), strict=True)
    left, top, right, bottom = min(lefts), min(tops), max(rights), max(bottoms)
    return f'<Coords points="{left},{top} {right},{top} {right},{bottom} {left},{bottom}"/>'


def _text_equiv(text: str, confidence: float | None = None) -> str:
    conf = "" if confidence is None else f' conf="{confidence:.2f}"'
    return f"<TextEquiv{conf}><Unicode>{escape(text)}</Unicode></TextEquiv>"


def write_mets(directory: Path, title: str, groups: dict[str, Sequence[int]]) -> Path:
    """List the given page numbers of each group. The group IMG holds images, every other PAGE."""
    files = "".join(_file_group(group, numbers) for group, numbers in groups.items())
    pointers: dict[int, str] = {}
    for group, numbers in groups.items():
        for number in numbers:
            pointers[number] = pointers.get(number, "") + f'<mets:fptr FILEID="{group}_{number:04}"/>'
    pages = "".join(
        f'      <mets:div TYPE="page" ID="PHYS_{n:04}" ORDER="{n}">{pointers[n]}</mets:div>\n' for n in sorted(pointers)
    )
    mets = directory / "mets.xml"
    mets.write_text(
        f"""<?xml version="1.0" encoding="UTF-8"?>
<mets:mets xmlns:mets="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink">
  <mets:dmdSec ID="DMDLOG_0001">
    <mets:mdWrap MDTYPE="MODS">
      <mets:xmlData>
        <mods:mods xmlns:mods="http://www.loc.gov/mods/v3">
          <mods:identifier type="purl">{escape(title)}</mods:identifier>
        </mods:mods>
      </mets:xmlData>
    </mets:mdWrap>
  </mets:dmdSec>
  <mets:fileSec>
{files}  </mets:fileSec>
  <mets:structMap TYPE="PHYSICAL">
    <mets:div TYPE="physSequence">
{pages}    </mets:div>
  </mets:structMap>
</mets:mets>
""",
        encoding="utf-8",
    )
    return mets


def _file_group(group: str, numbers: Sequence[int]) -> str:
    suffix = ".png" if group == "IMG" else ".xml"
    files = "".join(
        f'      <mets:file ID="{group}_{n:04}" MIMETYPE="{MIMETYPES[suffix]}">\n'
        f'        <mets:FLocat LOCTYPE="OTHER" OTHERLOCTYPE="FILE" xlink:href="{group}/{n:04}{suffix}"/>\n'
        "      </mets:file>\n"
        for n in numbers
    )
    return f"    <mets:fileGrp USE={quoteattr(group)}>\n{files}    </mets:fileGrp>\n"
