"""Small profiled books, built by hand, for the tests of the report and of corrections."""

import pytest

from ocrd_profiler.align.corrections import attach_corrections, read_corrections
from ocrd_profiler.book.conventions import has_letter
from ocrd_profiler.book.interpretation import Edit, Interpretation
from ocrd_profiler.book.profile import HistoricalPattern, OcrError, PageEstimate, Profile, ProfiledBook, WordType
from ocrd_profiler.book.tokens import Page, Token
from ocrd_profiler.book.verdict import Candidate, Verdict

TH = Edit("t", "th", 0)


def only_in(name):
    """Run a test in one browser: because its subject is no browser's matter, or another browser can't do it."""
    return pytest.mark.parametrize("browser", [name], indirect=True)


def page_of(text, page_id="P1"):
    """Each line of the text is a line of the page, and the words' IDs are w1, w2 and so on."""
    words = [(word, line) for line, content in enumerate(text.splitlines()) for word in content.split()]
    return Page(page_id, tuple(Token(word, f"w{n}", line) for n, (word, line) in enumerate(words, 1)))


def candidate(text, *errors, modern=None, spelling=(), confidence=0.9, **rest):
    printed = text.strip(",.!?„“")
    why = Interpretation(modern or printed, spelling, printed, tuple(Edit(*error) for error in errors), confidence)
    return Candidate(text, confidence, why, **rest)


def suspect(*candidates):
    return Verdict(True, 0.95, candidates)


def book_of(pages, verdicts, **profile):
    """`verdicts` go by the token's text. Every other word is sound."""
    judged = tuple(
        tuple(
            verdicts.get(token.text, Verdict(False, 0.01) if has_letter(token.text) else None) for token in page.tokens
        )
        for page in pages
    )
    estimates = tuple(PageEstimate(page.id, len(page.tokens), 0, 0.25 if page.tokens else None) for page in pages)
    defaults = {
        "method": "full",
        "languages": {"de": 1.0},
        "language_fits": True,
        "words": sum(verdict is not None for page in judged for verdict in page),
        "estimated_word_error_rate": 0.25,
        "ocr_errors": (),
        "historical_patterns": (),
        "pages": estimates,
        "word_types": (),
        "model": {},
    }
    return ProfiledBook(tuple(pages), judged, Profile(**defaults | profile))


def tower_book():
    pages = (
        page_of("Der Tnurm, nnd das Thal\nnnr der Berg hatte Waſ ſer\noberfarbe vnter dem Haus"),
        page_of("„Thal“ nnd Berg nnd, aber\nnicht xqz", "P2"),
    )
    tower = candidate("Thurm,", ("h", "n", 1), modern="Turm", spelling=(TH,))
    verdicts = {
        "Tnurm,": suspect(tower, candidate("Sturm,", ("St", "Tn", 0), confidence=0.05)),
        "nnd": suspect(candidate("und", ("u", "n", 0))),
        "nnd,": suspect(candidate("und,", ("u", "n", 0))),
        "nnr": suspect(candidate("nur", ("u", "n", 1))),
        "Waſ": suspect(candidate("Waſſer", ("", " ", 3), pieces=2)),
        "ſer": suspect(candidate("Waſſer", ("", " ", 3), piece=1, pieces=2)),
        "oberfarbe": suspect(candidate("ober farbe", (" ", "", 4))),
        "vnter": suspect(candidate("unter", ("u", "v", 0))),
        "nicht": Verdict(False, 0.1, (candidate("uicht", ("u", "n", 0), confidence=0.1),)),
        "xqz": suspect(),
    }
    return book_of(
        pages,
        verdicts,
        ocr_errors=(OcrError("u", "n", 3.9), OcrError("h", "n", 0.9)),
        historical_patterns=(HistoricalPattern("t", "th", 2.9),),
        word_types=(WordType("Thal", 2, (Interpretation("Tal", (TH,), "Thal", (), 1.0),)),),
    )


def truths_from(path, pages):
    """What a corrections file says of the pages, as {(page ID, word ID): text}, and its problems' causes."""
    attached, problems = attach_corrections(pages, read_corrections(path))
    truths = {(page.id, token.id): token.truth.text for page in attached for token in page.tokens if token.truth}
    return truths, [problem.cause for problem in problems]
