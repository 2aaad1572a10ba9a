"""Read the scans. The model gets only *frames*: for each slice of a line, a cost for each character.

    choice       decides whether a run reads the scans, and by which reader
    book         has a book's pages read side by side, and keeps their frames
    cutting      cuts a page's lines out of its scan, with `images`, `outlines`, `placement` and `views`
    surroundings finds a table's rules, and print that an outline cuts off
    initials     shrinks a drop capital to the size of its line's type
    missed_text  measures the print that lies in no line
    straighten   finds the line in its picture, and brings it to one height, centre and contrast
    reader       is a network's weights with its alphabet, and its file
    inference    runs the network in 8 bits, as a `graph` for ONNX Runtime
    runtime      loads ONNX Runtime with its telemetry off
    summary      enters into the profile what the reading has shown

The network sees some eight letters at a time, so it learns shapes and hardly any words. Where the OCR has `Tnurm`, the
frames say `Thurm` because of the picture, and not because the word is likely.

Only `network`, `training` and `adaptation` import PyTorch, which the extra `scans` installs.
"""
