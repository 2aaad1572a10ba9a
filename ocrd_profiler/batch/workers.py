"""Do each piece of work in a forked process of its own."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from importlib import import_module
from itertools import islice
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_REQUESTS_TO_END = (signal.SIGTERM, signal.SIGHUP)
_YOUNG_OBJECTS = 200_000  # a book makes millions of objects and few cycles, so Python's default of 700 wastes time


@dataclass(frozen=True)
class Died:
    """Stands for the result of a process that ended without one."""

    exit_code: int

    def __str__(self) -> str:
        if self.exit_code >= 0:
            return f"its process ended with status {self.exit_code}"
        if self.exit_code == -signal.SIGKILL:
            return "its process was killed, perhaps for lack of memory; try fewer --jobs"
        return f"its process died: {signal.strsignal(-self.exit_code)}"


def forked_map(
    work: Callable[[Item], Result], items: Iterable[Item], jobs: int
) -> Generator[tuple[Item, Result | Died], None, None]:
    """The results as they come. Closing the generator ends the processes that are at work."""
    context, waiting = multiprocessing.get_context("fork"), iter(items)
    running: dict[Any, tuple[Item, BaseProcess]] = {}
    try:
        while True:
            for item in islice(waiting, jobs - len(running)):
                receiver, sender = context.Pipe(duplex=False)
                started = context.Process(target=_child, args=(work, item, sender))
                started.start()
                running[receiver] = item, started
                sender.close()
            if not running:
                return
            for ready in wait(list(running)):
                item, process = running[ready]
                result = _receive(ready, process)
                del running[ready]
                process.close()
                yield item, result
    finally:
        for connection, (_, process) in running.items():
            process.kill()
            process.join()
            connection.close()


@contextmanager
def ending_in_order() -> Iterator[None]:
    """Within this, a request to end raises SystemExit, so that the work so far is written down."""
    is_main = threading.current_thread() is threading.main_thread()
    # `nohup` has SIGHUP ignored, and that must stay so.
    numbers = [number for number in _REQUESTS_TO_END if is_main and signal.getsignal(number) == signal.SIG_DFL]
    parent = os.getpid()

    def end(number: int, _frame: object) -> None:
        signal.signal(number, signal.SIG_DFL)
        if os.getpid() != parent:
            signal.raise_signal(number)
        sys.exit(128 + number)

    for number in numbers:
        signal.signal(number, end)
    try:
        yield
    finally:
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)


def _receive(connection: Any, process: BaseProcess) -> Any:
    try:
        with connection:
            result, modules = connection.recv()
    except (EOFError, OSError):
        process.join()
        return Died(process.exitcode or 0)
    process.join()
    # What one process had to import, such as Pillow for the scans, the later ones inherit.
    for name in modules:
        with suppress(ImportError):
            import_module(name)
    return result


def _child(work: Callable[[Item], Result], item: Item, sender: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's business
    threading.Thread(target=_end_with_parent, daemon=True).start()
    gc.freeze()  # a search for garbage would copy every page that the parent shares
    gc.set_threshold(_YOUNG_OBJECTS)
    inherited = set(sys.modules)
    result = work(item)
    sender.send((result, [name for name in list(sys.modules) if name not in inherited]))


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
