"""Making a language pack. No run of the profiler imports this.

`counts` counts clean text and `wordlists` fetches modern words. `discovery` and `mining` find spelling patterns
where no list exists. `texts` reads a user's files, `draft` gathers the sources, and
`compile` with `ngrams` turns them into a pack.
"""
