"""OCR-D's standard command line, with errors on one line."""

import logging
import sys
from typing import Any

import click
from ocrd.decorators import ocrd_cli_options, ocrd_cli_wrap_processor

from ..errors import ProfilerError
from .profiler import Profiler


@click.command()
@ocrd_cli_options
def command(**options: Any) -> None:
    logging.getLogger("ocrd.processor.helpers.run_processor").addFilter(_is_no_input_error)
    try:
        if options["queue"] and options["database"] and not options["help"]:
            from .worker import work  # ocrd_network is slow to import

            work(options["queue"], options["database"])
        else:
            ocrd_cli_wrap_processor(Profiler, **options)
    # The framework reports a missing group or a bad parameter as a plain Exception.
    except Exception as error:
        if options["debug"]:
            raise
        sys.exit(f"ocrd-profiler: {_one_line(error)}")


def _is_no_input_error(record: logging.LogRecord) -> bool:
    """Keep the framework's traceback for bugs, and for workers, whose jobs have no other report."""
    is_worker = click.get_current_context().params["queue"]
    return bool(is_worker) or not (record.exc_info and isinstance(record.exc_info[1], ProfilerError))


def _one_line(error: Exception) -> str:
    text = str(error) or type(error).__name__
    if text.startswith("Invalid parameters:"):
        text = text.replace('<report valid="false">', "").replace("</report>", "")
        text = text.replace("<error>", "").replace("</error>", "")
    return " ".join(text.split())
