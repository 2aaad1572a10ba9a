"""What a library's MODS record says of a book: its age, its language and its title page."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from .xmlfile import Element

PRINT_YEARS = range(1400, 2100)
"""Other numbers are from another calendar, or stand for "unknown", as 9999 does."""

FIRST_DIGITISATION = 1990
"""An earlier year is the print's, even where one `originInfo` describes both the print and its scans."""

_DIGITAL = re.compile(r"digit|ele[ck]troni|online|captur", re.I)
# 1650, 16500301, and with unknown digits: 165-, 16XX, 16uu.
_YEAR = re.compile(r"(?<!\d)(\d\d(?:\d\d|\d[-?xu]|[-?xu.]{2}))(?:[01]\d[0-3]\d)?(?!\d)", re.I)
_ROMAN_YEAR = re.compile(r"\bM[MDCLXVI. ]+\b", re.I)
_NUMERALS = {"M": 1000, "D": 500, "C": 100, "L": 50, "X": 10, "V": 5, "I": 1}
_CODES = re.compile(r"[a-z]{2,3}(?:[\s,;/]+[a-z]{2,3})+", re.I)


class Description(NamedTuple):
    """A book as a bibliography lists it."""

    title: str
    subtitles: tuple[str, ...] = ()
    authors: tuple[str, ...] = ()
    places: tuple[str, ...] = ()
    publishers: tuple[str, ...] = ()
    dates: tuple[str, ...] = ()
    identifiers: tuple[tuple[str, str], ...] = ()
    """Each has its type and its value."""
    licences: tuple[str, ...] = ()


def book_records(mets: Element) -> tuple[list[Element], list[Element]]:
    """A METS file's records with the book's own first, and those of its series. Chapters have records too."""
    records = {section.get("ID"): section.findall(".//{*}mods") for section in mets.iterfind("{*}dmdSec")}
    maps = (found for found in mets.iterfind("{*}structMap") if found.get("TYPE", "").lower() == "logical")
    divisions = [division for found in maps for division in found.iter("{*}div")]
    # A division with an `mptr` stands for another METS file, such as that of the series.
    volume = next((part for part in divisions if part.find("{*}mptr") is None and part.get("DMDID")), None)

    def named_by(parts: Iterable[Element]) -> list[Element]:
        return [record for part in parts for name in part.get("DMDID", "").split() for record in records.get(name, ())]

    series = named_by(part for part in divisions if part.find("{*}mptr") is not None)
    others = [record for record in mets.iterfind("{*}dmdSec//{*}mods") if record not in series]
    others.sort(key=lambda record: printing_year(record) is None)
    return [*named_by([] if volume is None else [volume]), *others], series


def describe(record: Element, title: str) -> Description:
    """`title` stands in if neither the record nor its series has one. The imprint is the print's, not the scans'."""

    def texts(parents: Iterable[Element], path: str) -> tuple[str, ...]:
        return tuple(dict.fromkeys(filter(None, (_text(found) for one in parents for found in one.iterfind(path)))))

    infos = sorted(record.iterfind("{*}titleInfo"), key=lambda info: "type" in info.attrib)
    infos = (infos or record.findall("{*}relatedItem[@type='host']/{*}titleInfo"))[:1]
    origins = [
        one for one in _origins(record) if not _is_digital(one) or (_year_issued(one) or 9999) < FIRST_DIGITISATION
    ]
    places = [term for one in origins for term in one.iterfind("{*}place/{*}placeTerm") if term.get("type") != "code"]
    return Description(
        " ".join((*texts(infos, "{*}nonSort"), *texts(infos, "{*}title"))) or title,
        texts(infos, "{*}subTitle"),
        tuple(filter(None, (_name(name) for name in record.iterfind("{*}name") if _is_author(name)))),
        texts(places, "."),
        texts(origins, "{*}publisher"),
        texts(origins, "{*}dateIssued"),
        tuple((found.get("type", ""), _text(found)) for found in record.iterfind("{*}identifier") if _text(found)),
        texts([record], "{*}accessCondition"),
    )


def _is_author(name: Element) -> bool:
    roles = {_text(term).lower() for term in name.iterfind("{*}role/{*}roleTerm")}
    return not roles or bool(roles & {"aut", "author", "cre", "creator", "verfasser", "verfasserin"})


def _name(name: Element) -> str:
    parts = [part for part in name.iterfind("{*}namePart") if part.get("type") != "date"]
    parts.sort(key=lambda part: part.get("type") != "family")
    return ", ".join(filter(None, map(_text, name.findall("{*}displayForm")[:1] or parts)))


def _origins(record: Element) -> list[Element]:
    return record.findall("{*}originInfo") + record.findall("{*}relatedItem[@type='original']/{*}originInfo")


def printing_year(record: Element) -> int | None:
    """The first year in which the print was issued. A series' dates and the digitisation's don't count."""
    years = ((_year_issued(origin), origin) for origin in _origins(record))
    return min(
        (year for year, origin in years if year and (year < FIRST_DIGITISATION or not _is_digital(origin))),
        default=None,
    )


def language_terms(record: Element) -> tuple[str, ...]:
    """The text's languages as the record names them, without those of a summary or of a translation's original."""
    terms: list[str] = []
    for language in record.iterfind("{*}language"):
        if language.get("objectPart", "text").lower() == "text":
            for term in map(_text, language.iterfind("{*}languageTerm")):
                terms += re.findall(r"\w+", term) if _CODES.fullmatch(term) else [term]
    return tuple(dict.fromkeys(filter(None, terms)))


def _is_digital(origin: Element) -> bool:
    labels = [origin.get("eventType", ""), origin.get("displayLabel", ""), *map(_text, origin.iterfind("{*}edition"))]
    return origin.find("{*}dateCaptured") is not None or any(map(_DIGITAL.search, labels))


def _year_issued(origin: Element) -> int | None:
    dates = sorted(origin.iterfind("{*}dateIssued"), key=lambda date: date.get("keyDate") != "yes")
    return next((year for date in dates for year in _years(_text(date)) if year in PRINT_YEARS), None)


def _years(date: str) -> list[int]:
    """Each number that may be a year. For a decade or a century, that is its middle."""
    known_digits = (re.sub(r"\D", "", year) for year in _YEAR.findall(date))
    return [int(f"{digits}50"[:4]) for digits in known_digits] + [
        roman_number(year) for year in _ROMAN_YEAR.findall(date)
    ]


def roman_number(numeral: str) -> int:
    values = [_NUMERALS[letter] for letter in numeral.upper() if letter in _NUMERALS]
    return sum(-value if value < after else value for value, after in zip(values, [*values[1:], 0], strict=True))


def _text(element: Element) -> str:
    return " ".join("".join(map(str, element.itertext())).split())
