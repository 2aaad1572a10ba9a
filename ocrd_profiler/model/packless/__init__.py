"""Judge the words that no pack fits, by their scan and by the book itself.

The engine and the reader seldom make the same mistake. So the words on which they agree are a lexicon of the book's
language, and show its letter sequences. Where they differ, the rest of the book tells which of them tends to be right.
Say the OCR has `omat` and the reader `owat`. The two agree on `owat` elsewhere and never on `omat`, and many other
words have an `m` in the OCR for the reader's `w`. So `owat` is proposed.

    comparison    aligns each line of the OCR with its reading, as `reread` does
    counts        learns from that which words the two agree on and which they dispute; the profile stores this
    letters       models the letter sequences of the book's words
    evidence      says what the counts hold for a word or an edit, leaving out what the word itself has added
    alternatives  lists the texts that a disputed word may have, beside the reading
    features      describes the disputed and the undisputed words to the trees
    trees         loads those trees
    stage         calls these in order, and gives assessments as the other stages do
    assessor      runs the stage for one book, and sets its candidates in the book's typography
    caution       raises the threshold for corrections on a page of poor OCR

`transcriptions` gives the sure words to the reader that adapts to the book.

The stage serves a whole book, or the foreign passages of a book that has packs. `decide` has the last word in both.
"""
