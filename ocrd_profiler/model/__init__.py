"""The model: from pages of tokens to verdicts and a profile. It knows no file format.

A word passes two channels, modern -> printed -> OCR. Both methods find the interpretations of each
word type once, and then learn this book's words, patterns and OCR errors by expectation maximisation.
They share `resources`, the kernel's lexica and traces, the EM counts of `channel`, and `estimates`.

`paper` is the method of Fink, Schulz and Springmann. `full` departs from it, stage by stage:

- `layout` strings the tokens of a page into chains, so that words can be joined and have neighbours;
- `hypotheses` searches by cost for what each token, or run of tokens, may have been in print;
- `vocabulary` and `lattice` weigh those hypotheses by the book's words and by their context;
- `learning` runs the EM rounds that give a `BookModel`, and `discovery` adds patterns to it;
- `options` and `features` describe each token to the boosted trees of `weights`, which calibrate;
- `explanation`, `verdicts` and `tally` turn the winners into candidates and word types, with both traces.
"""
