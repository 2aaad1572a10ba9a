"""Making a language pack. No run of the profiler imports this.

`counts` counts clean text and `wordlists` fetches modern words. `discovery` and `mining` find spelling patterns
where no list exists. `texts` and `rules_file` read a user's files, `draft` gathers the sources, and `compile` with
`ngrams` turns them into a pack. `other_parts` adds what `modern` and `context` can fit on them.
"""
