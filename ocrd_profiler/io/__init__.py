"""The job on one book outside OCR-D, as `profile-ocr run` and `batch` both do it.

`source` finds the book's files, and `workspace` finds them in a METS. `reading` makes pages of them. `task` says what
is to be done and makes the output files, which `folder` puts in the place of an earlier run's.
"""
