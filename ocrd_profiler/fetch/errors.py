"""The error of a failed download. It stands apart, so that catching it needs no HTTP library."""

from ..errors import ProfilerError


class FetchError(ProfilerError):
    """A file could not be fetched. The message has its URL and the cause."""
