"""The scan as a witness. A small reader learns this book's type from the book's own corrected OCR.

    cutting      cuts a page's lines out of its scan, as OCR-D does
    straighten   brings a line's picture to one height, centre and contrast
    network      turns a picture into *frames*: for each slice of it, a probability for each character
    reader       is a network with its alphabet, and its file
    training     trains a reader on pictures and labels
    book         has a book's lines read, and `frames` hands the result to the model

`adaptation` runs the training on the model's transcriptions.

The network sees some five letters at a time, so it learns shapes and hardly any words. Where the OCR has `Tnurm`,
the labels have a thousand right `h` and `n` from other words, and the frames say `Thurm`.

Only `network`, `reader`, `training`, `adaptation` and `book` import PyTorch, which the extra `scans` installs.
"""
