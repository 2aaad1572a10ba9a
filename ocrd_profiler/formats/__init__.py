"""Read OCR files into tokens, and write verdicts back into them.

Each format (`page`, `alto`, `hocr`, `plain`) finds its lines and their word elements, here called
cells. The rest is shared, so that one text gives the same tokens in every format:

- `cells` turns cells into tokens. The two differ where a cell holds a space, or where punctuation
  has a cell of its own.
- `choices` gives the tokens the engine's own alternatives and character confidences.
- `notes` turns verdicts on tokens back into notes on cells, and `rewrites` corrections into new text for cells.
- `changes` finds the letters that differ, which glyphs, offsets and markup then follow.

`files` tells the formats apart, and `mets` lists a workspace's files without importing `ocrd`.
"""
