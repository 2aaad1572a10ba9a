"""Read OCR files into tokens, and write verdicts back into them.

Each format (`page`, `alto`, `hocr`, `plain`) finds its lines and their word elements.
The rest is shared, so that one text gives the same tokens in every format:

- `tokenise` turns elements into tokens. The two differ where an element holds a space, or where punctuation
  has an element of its own.
- `choices` gives the tokens the engine's own alternatives and character confidences.
- `notes` turns verdicts on tokens back into notes on elements, and `rewrites` corrections into new text for elements.
- `corrections` says which corrections take effect, `word_boxes` where restored words lie, and `search_terms` by which
  forms an index should find a word.
- `same_print` finds the old and new words that belong together, and `changes` the letters that differ, which glyphs,
  offsets and markup then follow.

`known` is the table of formats, by which `sniff` tells them apart. `files` opens each as a `Document`, `imported`
converts the others to PAGE, and `mets` lists a workspace's files without importing `ocrd`.
"""
