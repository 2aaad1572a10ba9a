"""Rebuild ocrd_profiler/packs/neighbours.json: the commonest words of languages that look like a built-in one."""

import json
import re
import unicodedata

import wordfreq

from ocrd_profiler.model.prepare.neighbours import COMMON, NEIGHBOURS

CODES = ("ca", "pt", "ro", "da", "nb", "is", "cs", "sk", "sl", "sh", "el")
"""The neighbours of Spanish and Italian, of Swedish, of Polish and of Ancient Greek that wordfreq has."""
WITHOUT_ACCENTS = 0.3
"""Old print and bad OCR drop a word's accents about this often."""


def common_words(code: str) -> dict[str, int]:
    """Return how often each common word stands among a million, also as old print and bad OCR have it."""
    frequencies: dict[str, float] = {}
    for word in wordfreq.top_n_list(code, 1000):
        frequency, word = wordfreq.word_frequency(word, code), re.sub("σ$", "ς", word)
        bare = "".join(sign for sign in unicodedata.normalize("NFD", word) if not unicodedata.combining(sign))
        for form, share in {bare: WITHOUT_ACCENTS, word.replace("å", "aa"): 1, word: 1}.items():
            frequencies[form] = max(frequencies.get(form, 0), share * frequency)
    return {
        word: round(1e6 * frequency)
        for word, frequency in frequencies.items()
        if frequency > COMMON and len(word) > 1 and word.isalpha()
    }


if __name__ == "__main__":
    words = {code: common_words(code) for code in CODES}
    NEIGHBOURS.write_text(json.dumps(words, ensure_ascii=False, separators=(",", ":")) + "\n", encoding="utf-8")
