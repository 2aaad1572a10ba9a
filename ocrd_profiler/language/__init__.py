"""A language is data: its words, how often they occur, and the patterns of its old spelling.

`patterns`, `lexica` and `wordlists` read those resources, and `mining` finds patterns where no list
exists. `compile` puts them into a pack, the one file that `pack` maps into memory at run time.
"""
