"""Before the search: choose the book's packs, and string its tokens into chains.

`languages` picks the packs that the words call for, and `language_fit` refuses a book that none of them can read.
`token_sequence` then lays all tokens in one row of *places*. The running text of a page is one chain and its margins
are another, so `Stun-` finds its `de` across a marginal note. An empty place ends each chain.

>>> from ocrd_profiler import Page, Token
>>> from ocrd_profiler.model.example import BACKGROUND
>>> from ocrd_profiler.model.prepare.token_sequence import TokenSequence
>>> page = Page("1", (Token("Stun⸗"), Token("Jahr", line=1, running=False), Token("de¹", line=2)))
>>> TokenSequence([page], {}, BACKGROUND.orthography, BACKGROUND.scripts).texts
['Stun-', 'de†', '', 'Iahr', '']

These are the texts as the channel sees them: with one hyphen, a footnote's number as a mark, and in German one
capital for I and J.
"""
