"""A library's web server on loopback, which records its requests and can be told to misbehave."""

import io
import threading
import time
from contextlib import contextmanager, suppress
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from cli_books import PAGE, mets
from PIL import Image

SAMPLE = Path(__file__).with_name("sample")


class Library(ThreadingHTTPServer):
    """`files` has bytes by path, or a function that answers for itself. `once` has answers that go before those."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.files, self.once, self.requests, self.agents = {}, {}, [], set()
        self.delay = self.busy = self.most_busy = 0
        self.lock = threading.Lock()

    def add(self, path, content):
        self.files[path] = content.encode() if isinstance(content, str) else content
        return self.url + path

    def asked(self, part=""):
        return [path for path, _ in self.requests if part in path]

    def add_book(self, name, numbers=(1,), sizes=None):
        """Serve pages of the sample, with scans that are shrunk by each group's factor. Give the METS's URL."""
        groups = {"FULLTEXT": []}
        for n in numbers:
            url = self.add(f"/{name}/ocr/{n:08}.xml", (SAMPLE / f"OCR/000{n}.xml").read_bytes())
            groups["FULLTEXT"].append((f"PHYS_000{n}", PAGE, url))
            for group, factor in (sizes or {"MAX": 1}).items():
                url = self.add(f"/{name}/{group.lower()}/{n:08}.png", scan(n, factor))
                groups.setdefault(group, []).append((f"PHYS_000{n}", "image/png", url))
        return self.add(f"/{name}/mets.xml", mets(groups))


@cache
def scan(number, factor=1):
    content = io.BytesIO()
    with Image.open(SAMPLE / f"IMG/000{number}.png") as image:
        (image if factor == 1 else image.convert("L").reduce(factor)).save(content, "PNG")
    return content.getvalue()


def answer(status, **headers):
    def send(handler):
        handler.send_response(status)
        for name, value in {"Content-Length": "0", **headers}.items():
            handler.send_header(name.replace("_", "-"), value)
        handler.end_headers()

    return send


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        with server.lock:
            server.requests.append((self.path, time.monotonic()))
            server.agents.add(self.headers["User-Agent"])
            server.busy += 1
            server.most_busy = max(server.most_busy, server.busy)
        time.sleep(server.delay)
        with server.lock:
            server.busy -= 1
        content = server.once.pop(self.path, None) or server.files.get(self.path, answer(404))
        with suppress(ConnectionError):
            if callable(content):
                content(self)
            else:
                answer(200, **{"Content-Length": str(len(content))})(self)
                self.wfile.write(content)

    def log_message(self, *_):
        pass


@contextmanager
def serving():
    with Library() as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
