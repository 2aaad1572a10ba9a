"""What becomes of a page that can't be profiled."""

import logging
from collections.abc import Collection
from concurrent.futures import TimeoutError as PageTimeout

from ocrd_utils import config

from ..book.profile import Problem
from ..errors import ProfilerError

log = logging.getLogger("ocrd.profiler")


def page_failed(page_id: str, error: Exception, is_missing: bool = False) -> Problem:
    """Name the page, or end the run if the user's OCRD_* settings ask for that."""
    cause = "it ran out of time" if isinstance(error, PageTimeout) else str(error) or type(error).__name__
    if config.OCRD_MISSING_OUTPUT == "ABORT" or (is_missing and config.OCRD_MISSING_INPUT == "ABORT"):
        raise ProfilerError(f"page {page_id}: {cause}") from error
    is_bug = not isinstance(error, ProfilerError | PageTimeout)
    log.error("page %s is left out: %s", page_id, cause, exc_info=error if is_bug else None)
    return Problem(page_id, cause)


def pass_over(group: str, selection: str) -> None:
    """A page-wise workflow makes jobs for covers and plates too, and one job that failed would end it."""
    cause = f"group {group} has no OCR for pages {selection}"
    if config.OCRD_MISSING_INPUT == "ABORT":
        raise ProfilerError(cause)
    log.warning("%s, so they get no output", cause)


def check_failure_rate(failures: Collection[Problem], selected: Collection[str]) -> None:
    """End a run that has nothing to show, or that lost more pages than the user allows.

    The framework's default of a tenth doesn't apply, since one bad page would sink any short work.
    """
    lost = [failure for failure in failures if failure.where in selected]
    limit = config.OCRD_MAX_MISSING_OUTPUTS if _is_set("OCRD_MAX_MISSING_OUTPUTS") else -1
    is_all = len(lost) == len(selected) and config.OCRD_MISSING_OUTPUT != "COPY"
    if lost and (is_all or 0 <= limit < len(lost) / len(selected)):
        raise ProfilerError(f"{len(lost)} of {len(selected)} pages failed, first {lost[0].where}: {lost[0].cause}")


def _is_set(name: str) -> bool:
    # Python callers set an attribute, and not the environment variable.
    return config.is_set(name) or name in vars(config)
