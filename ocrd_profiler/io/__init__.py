"""A book's way in and out, which the processor and all commands share.

`files` describes where a book's files are, and `workspace` fills that in from a METS. `loader` makes pages of them,
with `pairing` for ground truth and witnesses and `scans` for the images. `publish` puts a run's files in
place. `folder` does that for an output folder, where `record` tells our files from the user's.
"""
