"""The method of Fink, Schulz and Springmann, "Profiling of OCR'ed Historical Texts Revisited".

- `words` finds the words of more than three letters, and what feedback says about them;
- `cascade` looks each word type up in the five resources, and matches the rest against them;
- `text_channel` is the model (V, O, H) of words, OCR errors and patterns;
- `rounds` weighs the interpretations by that model and estimates it anew;
- `printing` puts interpretations into the book's case and long s, and `verdicts` makes them candidates.

With the full method it shares the packs and their choice, the test for a dividing hyphen (`prepare.hyphenation`), the
EM loop (`learn.em`), the alignment and counting of errors (`parameters.channel`), the decision to correct
(`explain.decision`) and the summing up. The rest is its own because the paper defines it so, and this method exists to
be compared with the paper: it inspects word types where we judge tokens in context, `kernel/match.h` lists all words
within a number of edits where we search by cost, and its model starts uniform where ours starts from fitted priors.

It departs from the paper in three ways. A word that is hyphenated at a line's end is rejoined. A
lexicon's s may be printed long without counting as a pattern. EM weighs only the likeliest of a
word's interpretations, of which a short word has thousands.
"""

from .method import apply, packs_of, profile

__all__ = ["apply", "packs_of", "profile"]
