"""The OCR-D processor `ocrd-profiler`, and the only part of the project that imports `ocrd`.

The framework hands over one page at a time, but a profile needs the whole book. So a run (`run`) has
two passes. The first reads every page of the input groups (`roles`, `groups`) and profiles
them. The second is the framework's own loop, which annotates the selected pages, in parallel if asked.

Output is written aside and enters the METS only when all of it is there (`output_group`). A page
that fails is left out and named (`failures`).

On OCR-D's processing server, which must be told of the tool (`register`), a `worker` gets jobs for
single pages, often before the whole book has its OCR (`coverage`).
"""

from ..windows import refuse_windows

refuse_windows()
