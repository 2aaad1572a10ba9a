"""The model: from pages of tokens to verdicts and a profile. It knows no file format.

A word passes two channels. Spelling patterns turn the modern `Turm` into the printed `Thurm`, and OCR errors turn
that into the token `Tnurm`. An *interpretation* is that whole story, and a *hypothesis* its second half: what a
token may have been in print. (A *reading* is a text in a file, such as a TextEquiv, and never occurs here.)

`paper` is the method of Fink, Schulz and Springmann. `full` is ours, and calls these stages in order:

    prepare     choose the packs, and string the tokens into chains
    learn       rounds of `search` and `weigh` that fit the book's `parameters`
    search      find each token's hypotheses, by cost
    witnesses   score them by another OCR, the scan and the engine's alternatives, where there are any
    weigh       weigh them by their words, errors and neighbours, in a lattice
    rescore     let a context model with a wider window rank the options anew
    calibrate   gather all features, and let boosted trees turn it into probabilities
    revise      adjust them by what a page or the book shows: a local spelling, reflowed text, running heads
    punctuate   correct the marks around the likeliest letters
    explain     write the winners out as candidates with both traces, and sum up the profile

Each stage's docstring follows one word through it. Further features of a token go into `calibrate.features`, a further
witness into `witnesses.combined`, and a further rescorer into `rescore.ranking`.
"""
