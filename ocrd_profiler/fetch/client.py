"""Fetch files over HTTP, politely and within limits."""

import secrets
import shutil
import threading
import time
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from urllib.parse import urljoin, urlsplit

import requests
import urllib3

from ..tool import VERSION
from .addresses import is_web_address
from .errors import FetchError
from .hosts import LONGEST_PAUSE, HostLimits

USER_AGENT = f"ocrd_profiler/{VERSION} (OCR post-correction; profile-ocr batch --download)"
TEXT_BYTES, SCAN_BYTES = 64 * 2**20, 256 * 2**20

ATTEMPTS = 4
FIRST_PAUSE = 1.0
"""The seconds before the second attempt. Each further one waits twice as long."""
SILENCE_SECONDS = 30.0
FILE_SECONDS = 300.0
_REDIRECTS = 8
_FAILURES_IN_A_ROW = 3  # after these the host is taken to be down, or a long book would take hours to fail
_PASSING = (408, 429, 500, 502, 503, 504)
_BLOCK_BYTES = 2**16


class _Failure(Exception):
    def __init__(self, cause: str, *, may_pass: bool = False) -> None:
        super().__init__(cause)
        self.may_pass = may_pass


class Client:
    """It serves one book. Clients that share a `scratch` folder share the limit of requests for each host."""

    def __init__(self, scratch: Path, requests_per_host: int) -> None:
        self._scratch, self._threads = scratch, requests_per_host
        self._hosts = HostLimits(scratch, requests_per_host)
        self._failures: dict[str, int] = {}
        self._of_thread = threading.local()

    def fetch_all(self, wanted: Mapping[Path, str], limit: int) -> dict[Path, FetchError]:
        """Fetch each URL to its path, unless that exists. Give the errors by their paths."""

        def attempt(path: Path) -> FetchError | None:
            try:
                self.fetch(wanted[path], path, limit)
            except FetchError as error:
                return error
            return None

        missing = [path for path in wanted if not path.exists()]
        with ThreadPoolExecutor(self._threads) as pool:
            return {path: error for path, error in zip(missing, pool.map(attempt, missing), strict=True) if error}

    def read(self, url: str, limit: int) -> tuple[bytes, str]:
        """A URL's content, and the URL at which the redirects ended."""
        path = self._scratch / secrets.token_hex(8)
        try:
            final = self.fetch(url, path, limit)
            return path.read_bytes(), final
        finally:
            path.unlink(missing_ok=True)

    def fetch(self, url: str, path: Path, limit: int) -> str:
        """Write a URL's content, of at most `limit` bytes, to `path`, whole or not at all. Give its final URL."""
        part = self._scratch / secrets.token_hex(8)
        try:
            final = self._with_retries(url, part, limit)
            path.parent.mkdir(parents=True, exist_ok=True)
            shutil.move(part, path)
        except _Failure as failure:
            raise FetchError(f"{url}: {failure}") from failure
        finally:
            part.unlink(missing_ok=True)
        return final

    def _with_retries(self, url: str, path: Path, limit: int) -> str:
        host = _host(url)
        if self._failures.get(host, 0) >= _FAILURES_IN_A_ROW:
            raise _Failure("not tried, since the server has failed for several files in a row")
        attempt = 1
        while True:
            try:
                final = self._follow(url, path, limit)
            except _Failure as failure:
                if not failure.may_pass:
                    raise
                if attempt == ATTEMPTS:
                    self._failures[host] = self._failures.get(host, 0) + 1
                    raise _Failure(f"{failure}, at the last of {ATTEMPTS} attempts") from failure
                time.sleep(FIRST_PAUSE * 2 ** (attempt - 1))
                attempt += 1
            else:
                self._failures[host] = 0
                return final

    def _follow(self, url: str, path: Path, limit: int) -> str:
        """Redirects are followed here, so that each host on the way gets its own limit."""
        for _ in range(_REDIRECTS + 1):
            host = _host(url)
            try:
                with self._hosts.turn(host):
                    if (rest := self._hosts.paused_for(host)) > LONGEST_PAUSE:
                        raise _Failure(f"the server has asked for a pause, which lasts another {rest:,.0f} s")
                    target = self._request(url, path, limit)
                if target is None:
                    return url
                url = urljoin(url, target)
            except (requests.RequestException, urllib3.exceptions.HTTPError, ValueError) as error:
                raise _failure_of(error) from error
        raise _Failure(f"more than {_REDIRECTS} redirects")

    def _request(self, url: str, path: Path, limit: int) -> str | None:
        """Save the answer, or give the address that it redirects to."""
        if not hasattr(self._of_thread, "session"):
            self._of_thread.session = _Session()
        session, end = self._of_thread.session, time.monotonic() + FILE_SECONDS
        with session.get(url, stream=True, timeout=SILENCE_SECONDS) as response:
            if response.is_redirect:
                return str(response.headers["Location"])
            if (status := response.status_code) != 200:
                if status in _PASSING:
                    with suppress(urllib3.exceptions.InvalidHeader, OverflowError):
                        seconds = urllib3.Retry().parse_retry_after(response.headers.get("Retry-After", "0"))
                        self._hosts.pause(_host(url), seconds)
                raise _Failure(f"the server answers {status} {response.reason}", may_pass=status in _PASSING)
            too_large = _Failure(f"larger than the limit of {limit // 2**20} MiB")
            if (response.raw.length_remaining or 0) > limit:
                raise too_large
            with path.open("wb") as file:
                # `read1` returns what has come, so that a server which drips bytes can't outlast the deadline.
                while block := response.raw.read1(_BLOCK_BYTES, decode_content=True):
                    if file.tell() + len(block) > limit:
                        raise too_large
                    if time.monotonic() > end:
                        raise _Failure(f"not complete after the limit of {FILE_SECONDS:g} s")
                    file.write(block)
        return None


class _Session(requests.Session):
    def __init__(self) -> None:
        super().__init__()
        self.headers["User-Agent"] = USER_AGENT

    def get_redirect_target(self, resp: requests.Response) -> None:
        """Leave redirects to the caller. Even with `allow_redirects=False`, requests would read their bodies whole."""


def _host(url: str) -> str:
    if not is_web_address(url):
        raise _Failure(f"only http and https are fetched, not {url.partition(':')[0]}")
    try:
        return urlsplit(url).hostname or ""
    except ValueError as error:
        raise _Failure("not a valid URL") from error


def _failure_of(error: Exception) -> _Failure:
    if isinstance(error, ValueError):
        return _Failure("not a valid URL")
    if isinstance(error, requests.Timeout | urllib3.exceptions.TimeoutError):
        return _Failure(f"no answer within {SILENCE_SECONDS:g} s", may_pass=True)
    cause: BaseException = error
    while inner := cause.__cause__ or cause.__context__:
        cause = inner
    text = getattr(cause, "strerror", None) or cause
    return _Failure(f"the connection failed: {text}", may_pass=not isinstance(error, requests.exceptions.SSLError))
