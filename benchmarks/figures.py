"""Measure the manual's figures anew, and write them into docs/figures.md.

Each table there stands between a comment that holds its command and `<!-- end -->`. WORDS choose the commands that
contain one of them. The default is all.
"""

import re
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

import click

from training.sources import ROOT

PAGE = ROOT / "docs" / "figures.md"
_BLOCK = re.compile(r"^<!-- python -m (?P<command>benchmarks\..+) -->\n(?P<output>(?s:.*?))^<!-- end -->$", re.M)


def commands(page: str) -> list[str]:
    return [block["command"] for block in _BLOCK.finditer(page)]


def with_output(page: str, command: str, output: str) -> str:
    (block,) = (block for block in _BLOCK.finditer(page) if block["command"] == command)
    return f"{page[: block.start('output')]}\n{output.strip()}\n\n{page[block.end('output') :]}"


def measured(command: str) -> str:
    """A benchmark that misses its target exits with 1 too, and its table is wanted all the same."""
    result = subprocess.run([sys.executable, "-m", *command.split()], capture_output=True, text=True, cwd=ROOT)
    if "|" not in result.stdout or result.returncode not in (0, 1) or "Traceback" in result.stderr:
        raise click.ClickException(f"python -m {command} failed:\n{result.stderr.strip()}")
    return result.stdout


@click.command(help=__doc__)
@click.argument("words", nargs=-1)
@click.option("--page", type=click.Path(exists=True, dir_okay=False, path_type=Path), default=PAGE, hidden=True)
def main(words: Sequence[str], page: Path) -> None:
    listed = commands(page.read_text(encoding="utf-8"))
    chosen = [command for command in listed if not words or any(word in command for word in words)]
    if not chosen:
        raise click.ClickException(f"no command in {page} contains {' or '.join(words)}")
    for command in chosen:
        click.echo(f"python -m {command}", err=True)
        output = measured(command)
        page.write_text(with_output(page.read_text(encoding="utf-8"), command, output), encoding="utf-8")


if __name__ == "__main__":
    main()
