"""The one exception that bad input raises."""


class ProfilerError(Exception):
    """Input or settings can't be used. The message is one line that names the file and the cause."""
