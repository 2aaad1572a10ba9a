"""The manifest's texts of one language, as a context model is trained on them."""

from ocrd_profiler.language.build.context.corpus import Corpus, number_items

from ..texts import language_texts


def read_corpus(language: str, held_out: bool = False) -> Corpus:
    return number_items(text.text for text in language_texts(language) if text.held_out == held_out)
