import threading

import pytest

from ocrd_profiler import Page, Token
from ocrd_profiler.model.batches import batches, overlapping


def pages_with(*sizes):
    return [Page(str(number), (Token("a"),) * size) for number, size in enumerate(sizes)]


@pytest.mark.parametrize(
    ("sizes", "wanted"),
    [
        ((), []),
        ((0, 0), [2]),
        ((10, 10), [2]),
        ((10,) * 12, [6, 6]),
        ((10,) * 24, [6, 6, 6, 6]),
        ((0, 900, 0, 5, 0), [1, 1, 3]),
    ],
)
def test_batches_are_equal_and_hold_every_page_once(sizes, wanted):
    pages = pages_with(*sizes)
    found = batches(pages, 100)
    assert list(map(len, found)) == wanted
    assert [page for batch in found for page in batch] == pages


@pytest.mark.parametrize(("pages", "wanted"), [(2, [2]), (6, [3, 3]), (12, [3, 3, 3, 3])])
def test_batches_that_run_at_once_share_the_tokens(pages, wanted):
    assert list(map(len, batches(pages_with(*(10,) * pages), 100, at_once=2))) == wanted


def test_results_keep_their_order_when_a_later_batch_ends_first():
    second_is_done = threading.Event()

    def work(batch):
        if batch == "first":
            assert second_is_done.wait(60)
        second_is_done.set()
        return batch

    assert list(overlapping(work, ["first", "second", "third"], 2)) == ["first", "second", "third"]


def test_a_failure_reaches_the_caller_and_ends_the_work():
    begun, threads = [], threading.active_count()

    def work(batch):
        begun.append(batch)
        return 1 / batch

    with pytest.raises(ZeroDivisionError):
        list(overlapping(work, range(100), 2))
    assert len(begun) <= 3
    assert threading.active_count() == threads


def test_the_work_is_done_where_no_thread_can_be_had(monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert list(overlapping(str, range(5), 2)) == ["0", "1", "2", "3", "4"]
