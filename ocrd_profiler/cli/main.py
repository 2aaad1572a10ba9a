"""The `profile-ocr` program."""

import logging
import os
from importlib import import_module
from typing import Any

import click

from ..errors import ProfilerError
from ..tool import VERSION

_COMMANDS = ("run", "batch", "apply", "report", "evaluate", "build-language")


class _Commands(click.Group):
    """Imports only the command that is called, and reports bad input in one line."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module("." + cmd_name.replace("-", "_"), __package__).command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except ProfilerError as error:
            raise click.ClickException(str(error)) from error
        except BrokenPipeError:
            raise  # click ends quietly on a closed pipe
        except OSError as error:
            where = f"{error.filename}: " if error.filename else ""
            raise click.ClickException(f"{where}{error.strerror or error}") from error


class _StandardError(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        level = f"{record.levelname.capitalize()}: " if record.levelno >= logging.WARNING else ""
        click.echo(level + self.format(record), err=True)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION)
@click.option("-q", "--quiet", is_flag=True, help="Log warnings only, and no progress.")
@click.pass_context
def main(ctx: click.Context, quiet: bool) -> None:
    """Tell old spelling from OCR errors: flag suspicious words and rank their corrections.

    \b
    Examples:
      profile-ocr run pages/ -o profiled           one book
      profile-ocr batch lib/* -I OCR -o profiled   a collection, ranked
      profile-ocr apply corrections.tsv            a report's export, applied
      profile-ocr run --help                       a command's options
    """
    # Our matrices are too small for NumPy's own threads. They would only spin, and must not be there at a fork.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    log, handler = logging.getLogger("ocrd.profiler"), _StandardError()
    level = log.level
    log.addHandler(handler)
    log.setLevel(logging.WARNING if quiet else logging.INFO)
    ctx.call_on_close(lambda: log.removeHandler(handler))
    ctx.call_on_close(lambda: log.setLevel(level))
