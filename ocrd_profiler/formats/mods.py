"""What a library's MODS record says of a book's age and language."""

import re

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


def printing_year(record: Element) -> int | None:
    """The first year in which the print was issued. A series' dates and the digitisation's don't count."""
    origins = record.findall("{*}originInfo") + record.findall("{*}relatedItem[@type='original']/{*}originInfo")
    years = ((_year_issued(origin), origin) for origin in origins)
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
    return [int(f"{digits}50"[:4]) for digits in known_digits] + [_roman(year) for year in _ROMAN_YEAR.findall(date)]


def _roman(numeral: str) -> int:
    values = [_NUMERALS[letter] for letter in numeral.upper() if letter in _NUMERALS]
    return sum(-value if value < after else value for value, after in zip(values, [*values[1:], 0], strict=True))


def _text(element: Element) -> str:
    return " ".join("".join(map(str, element.itertext())).split())
