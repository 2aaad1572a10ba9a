"""A book's way in and out, which the processor and all commands share.

`files` describes where a book's files are, and `workspace` fills that in from a METS. `downloads` knows the folders of
the Internet Archive and Transkribus. `imports` converts other formats to PAGE, and `archives` unpacks scans, both into
an `import_folder`. `loader` makes pages of the files, with `pairing` for ground truth and witnesses and `scans` for the
images. `publish` puts a run's files in place. `folder` does that for an output folder, where `record` tells our files
from the user's.
"""
