"""One sentence taken through the stages, for the examples in their docstrings. No run imports this."""

from ..book.tokens import Page, Token
from ..language.resources import load_resources
from ..settings import Settings
from .full import wide_searcher
from .judge import analyse
from .learn.rounds import learn
from .parameters.background import Background
from .parameters.book_model import BookModel
from .parameters.weights import load_weights
from .prepare.token_sequence import TokenSequence
from .weigh.analysis import Analysis

SENTENCE = "Mitten auff dem Marckte ſtehet ein hoher Tnurm , uud dabey eine Kirchc"

_SETTINGS = Settings(language="de")
WEIGHTS = load_weights("")
BACKGROUND = Background(load_resources(_SETTINGS), WEIGHTS.priors, _SETTINGS)


def analysed(text: str = SENTENCE) -> Analysis:
    pages = [Page("1", tuple(map(Token, text.split())))]
    model = learn(pages, BACKGROUND, BookModel())
    sequence = TokenSequence(pages, model.borders, BACKGROUND.orthography, BACKGROUND.scripts)
    return analyse(sequence, BACKGROUND, wide_searcher(BACKGROUND, model))
