"""Making a language pack. No run of the profiler imports this.

`counts` counts clean text and `wordlists` fetches modern words. `discovery` and `mining` find spelling patterns
where no list exists. `draft` gathers a user's sources, and `compile` with `ngrams` turns them into a pack.
"""
