"""Small books of our own text, with errors planted where a test wants them."""

from dataclasses import dataclass
from functools import cache
from itertools import cycle
from pathlib import Path

from ocrd_profiler import Candidate, Interpretation, Page, ProfiledBook, Settings, Token, profile_book
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page
from ocrd_profiler.model.decide.context import PageContext
from ocrd_profiler.model.decide.decision import decide
from ocrd_profiler.model.parameters.style import Style
from ocrd_profiler.model.proposals import Assessment

ROOT = Path(__file__).parents[1]
TEXT = (ROOT / "training/practice/sample.txt").read_text(encoding="utf-8")


def planted(changes, text=TEXT):
    """The text with each phrase replaced, once."""
    for printed, ocr in changes.items():
        assert printed in text, printed
        text = text.replace(printed, ocr, 1)
    return text


def pages_of(text):
    """A form feed ends a page, and a line that begins with > stands in the margin."""
    return [
        Page(
            f"p{number}",
            tuple(
                Token(word, line=line, running=not words.startswith(">"))
                for line, words in enumerate(page.split("\n"))
                for word in words.lstrip(">").split()
            ),
        )
        for number, page in enumerate(text.split("\f"), 1)
    ]


@cache
def sample_pages(group="OCR"):
    files = page_files(ROOT / "tests/sample/mets.xml", group)
    return tuple(read_page(path, page_id).page for page_id, path in files.items())


@dataclass(frozen=True)
class Judged:
    book: ProfiledBook

    @property
    def pairs(self):
        pages = zip(self.book.pages, self.book.verdicts, strict=True)
        return [pair for page, verdicts in pages for pair in zip(page.tokens, verdicts, strict=True)]

    def all(self, text):
        return [verdict for token, verdict in self.pairs if token.text == text]

    def phrase(self, phrase):
        """The verdicts on the first run of tokens with these texts."""
        pairs, words = self.pairs, phrase.split()
        texts = [token.text for token, _ in pairs]
        start = next(i for i in range(len(texts)) if texts[i : i + len(words)] == words)
        return [verdict for _, verdict in pairs[start : start + len(words)]]

    def __getitem__(self, text):
        return self.all(text)[0]

    def flagged(self):
        return [token.text for token, verdict in self.pairs if verdict and verdict.suspicious]


def judge(text, start=None, **settings):
    return Judged(profile_book(pages_of(text) if isinstance(text, str) else text, Settings(**settings), start))


def judge_among_errors(text, **settings):
    """With a last page of poor OCR, since the model gives a faultless book the benefit of every doubt."""
    confusions = cycle([("e", "c"), ("n", "u"), ("ſ", "f"), ("h", "b"), ("i", "l"), ("t", "r"), ("u", "n")])
    words = [word for word in TEXT.split()[:300] if word not in ("Eſchelrode", "Eſchelrode.", "nicht")]
    misread = [word.replace(*next(confusions), 1) if len(word) > 3 else word for word in words]
    return judge(f"{text}\n\f{' '.join(misread)}", **settings)


def proposal(verdict):
    """The best candidate's text if the word is flagged, else None."""
    return verdict.candidates[0].text if verdict.suspicious and verdict.candidates else None


def own_text(name):
    return (ROOT / f"tests/model/texts/{name}.txt").read_text(encoding="utf-8")


def corrected(judged):
    """The words of the output."""
    words = []
    for token, verdict in judged.pairs:
        correction = verdict and verdict.correction
        if not correction or not correction.piece:
            words += (correction or token).text.split()
    return words


def decided(page, proposed, confidence=0.99, witnesses=(), settings=None, wrong=1, **context):
    """The text that the decision leaves of a page or a text, if some tokens have these candidates."""
    page = pages_of(page)[0] if isinstance(page, str) else page

    def assessment(token):
        if (text := proposed.get(token.text)) is None:
            return None
        interpretation = Interpretation(None, (), text, (), confidence)
        return Assessment(wrong, None, (Candidate(text, confidence, interpretation, witnesses=witnesses),))

    context = PageContext(page, settings or Settings(correct=True), Style(), **context)
    verdicts = decide(context, list(map(assessment, page.tokens)))
    texts = (
        (verdict and verdict.correction or token).text for token, verdict in zip(page.tokens, verdicts, strict=True)
    )
    return " ".join(filter(None, texts))
