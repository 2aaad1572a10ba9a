"""Compare each line, as the other stages have corrected it, with what the reader reads in its picture.

The other stages ask the scan about one word's letters. This one finds what they can't: dropped words, lines that the
OCR left empty, stretches too garbled to be taken word by word, and wrong punctuation, digits and case.

    drafts       a line's text with the safe corrections applied: `Der Thurm ſteht`
    readings     its picture's text: `Der alte Thurm ſteht.`
    respelling   lets the language choose among the reader's readings of a doubtful word
    differences  aligns the two, and lists the edits between them: `alte` is inserted, and `.` appended
    features     describes each edit to the trees, which say how likely it is right
    verdicts     adds the likely edits to the verdicts, as candidates that `scan` backs
    long_s       gives the candidates of the other stages the print's shapes of s
    stage        calls these in order
"""
