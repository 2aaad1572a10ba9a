"""Show a profiled book to people: one self-contained HTML page, and a table of its suspects.

The page is written in every run, so Python does next to nothing: `data` packs the book into compact
JSON, and `html` inlines that with the files in assets/. The browser builds the concordances and draws
only what is on screen. The browser cuts the words' pictures from the scans, which `images` refers to and
`scans` shrinks to include them.

A corrector's decisions stay in the browser until they are exported in the format that
`align.corrections` reads.
"""
