"""The manifest's texts of one language, as a context model is trained on them."""

from ocrd_profiler.language.build.context.corpus import Corpus, number_items

from ..old_spelling import printed_texts


def read_corpus(language: str, held_out: bool = False) -> Corpus:
    return number_items(text.text for text in printed_texts(language, held_out=held_out))
