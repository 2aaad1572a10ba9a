"""Compare each line, as the other stages would correct it, with what the reader reads in its picture.

The other stages ask the scan about one word's letters. This one finds what they can't: dropped words, lines that the
OCR left empty, stretches too garbled to be taken word by word, and wrong punctuation, digits and case.

    corrected_lines  gives a line's text with its worthwhile candidates: `Der Thurm ſteht`
    lines            pairs it with the text of its picture, the *reading*: `Der alte Thurm ſteht.`
    no_text          finds the words that are made of specks, ornaments or rules
    scripts          keeps Greek and Latin letters of the same shape apart
    respelling       lets the language choose among the reader's readings of a doubtful word
    differences      aligns the two, and lists the edits between them: `alte` is inserted, and `.` appended
    features         computes each edit's features, for the trees that say how likely it is right
    proposals        hands the edits on as proposals that `scan` backs
    stage            calls these in order
"""
