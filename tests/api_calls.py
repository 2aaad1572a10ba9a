"""Watch what the commands hand to the API, and let it answer with a reader of the test's choice."""

from dataclasses import dataclass, field, replace

from ocrd_profiler import api


@dataclass
class Calls:
    """What the last call was given. The model itself runs without scans."""

    reader: bytes | None = None
    """The reader that the profiles to come will have."""
    pages: list = field(default_factory=list)
    witnesses: dict = field(default_factory=dict)
    saved: object = None
    read_scans: bool | None = False

    @property
    def images(self):
        return [page.image for page in self.pages]

    @property
    def witness_pages(self):
        return {name: [page.id for page in pages] for name, pages in self.witnesses.items()}


def watch(monkeypatch):
    calls, learn, apply = Calls(), api.profile_book, api.apply_profile

    def answer(function, pages, settings, witnesses, **saved):
        calls.pages, calls.witnesses, calls.read_scans = pages, witnesses, settings.read_scans
        (calls.saved,) = saved.values()
        book = function(pages, settings=replace(settings, read_scans=False), witnesses=witnesses, **saved)
        return replace(book, profile=replace(book.profile, reader=calls.reader))

    def profile_book(pages, settings, start, witnesses):
        return answer(learn, pages, settings, witnesses, start=start)

    def apply_profile(pages, profile, settings, witnesses):
        return answer(apply, pages, settings, witnesses, profile=profile)

    monkeypatch.setattr(api, "profile_book", profile_book)
    monkeypatch.setattr(api, "apply_profile", apply_profile)
    return calls
