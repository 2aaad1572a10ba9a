"""The model: from pages of tokens to verdicts and a profile. It knows no file format.

A word passes two channels. Spelling patterns turn the modern `Turm` into the printed `Thurm`, and OCR errors turn
that into the token `Tnurm`. An *interpretation* is that whole story, and a *hypothesis* its second half: what a
token may have been in print. A *reading* is the text that a witness has for a token or a line.

`paper` is the method of Fink, Schulz and Springmann, and `full` is ours. It first learns the book:

    prepare     choose the packs, and string the tokens into chains
    learn       rounds of `search` and `weigh` that fit the book's `parameters`

Then `judge` takes each batch of pages through these stages. They only gather evidence and propose edits:

    search      find each token's hypotheses, by cost
    witnesses   score them by another OCR, the scan and the engine's alternatives, where there are any
    weigh       weigh them by their words, errors and neighbours, in a lattice
    rescore     let a context model with a wider window rank the options anew
    calibrate   gather all features, and let boosted trees turn them into probabilities
    revise      adjust those by what a page or the book shows, and propose the edits of a few rules
    explain     write the best hypotheses out as candidates, which gives each token an *assessment*
    punctuate   propose edits of the marks around the likeliest letters
    reread      compare each whole line with its scan, and propose the differences
    packless    judge what no pack fits, by the scan and the book's own words; with no pack, it is the only stage

Three steps make verdicts of that, and each is the only place for its job:

    merge       work the `proposals` into the assessments; it runs before `reread` too, which starts from its result
    typography  give each new character the shape that it has in this book
    decide      flag words and choose corrections, under all the safeguards and the user's vetoes

Last, `explain.tally` sums the verdicts up into the profile. Each stage's docstring follows one word through it.

A new feature of a token goes into `calibrate.features`, a new witness into `witnesses.combined`, a new rule into
`revise.rules`, and a new safeguard into `decide.safeguards` or `decide.deliberate`.
"""
