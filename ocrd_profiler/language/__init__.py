"""A language is data: its words, how often they occur, the patterns of its old spelling, and its rules.

`registry` finds a language's pack, and `pack` maps it into memory. `parts` finds the pack's context model and modern
spelling, and `orthography` and `rules` hold what word counts can't tell. `patterns` and `lexica` read a user's own
lists, `resources` gathers all this for a run, and `build` makes a pack.
"""
