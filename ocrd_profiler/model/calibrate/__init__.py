"""Turn the model's odds into probabilities, with boosted trees that were fitted on books with ground truth.

The lattice is too sure of itself: it takes any rare name for the common word next to it. So the modules
`*_features` describe the token and its options, `surroundings` adds the passage and the book, and `features` makes
columns of it all. For `Tnurm` they say that no period has the word, that `Thurm` is common and fits its neighbours,
and that one usual error lies between them. In `judgement`, three sets of trees then tell whether we can read the
passage at all, whether the token is wrong, and which option is the truth.

>>> from ocrd_profiler.model.calibrate.features import Features
>>> from ocrd_profiler.model.calibrate.judgement import predict_errors
>>> from ocrd_profiler.model.example import BACKGROUND, WEIGHTS, analysed
>>> from ocrd_profiler.model.rescore.ranking import Ranking
>>> analysis = analysed()
>>> ranking = Ranking(analysis, BACKGROUND.context_models)
>>> features = Features(analysis, ranking, analysis.language.model, BACKGROUND)
>>> wrong = predict_errors(analysis, ranking, features, WEIGHTS, threshold=0.5, threads=1).error_probabilities
>>> [text for text, probability in zip(analysis.sequence.texts, wrong) if probability > 0.5]
['Tnurm', 'uud', 'Kirchc']
"""
