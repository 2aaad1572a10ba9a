"""Weigh the hypotheses against each other.

`vocabulary` gives each word its probability: `Thurm` is a counted word of some periods, and also `Turm` with
t -> th. `lattice` multiplies that by the probabilities of its case and of the error h -> n, and lays an *arc* for each
hypothesis. The forward-backward algorithm sums over all ways to read the chain, with word pairs such as `hoher Thurm`
as context. `options` merges the arcs that give a token the same letters, and `analysis` hands all this on.

>>> from ocrd_profiler.model.example import analysed
>>> analysis = analysed()
>>> options = analysis.options
>>> own = options.places == analysis.sequence.texts.index("Tnurm")
>>> arc = options.arcs[own][options.posteriors[own].argmax()]
>>> analysis.hypotheses.printed[analysis.lattice.arc_hypotheses[arc]]
'Thurm'
"""
