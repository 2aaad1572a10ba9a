"""Train the built-in reader, and write it to the package."""

import os
from pathlib import Path

import click

from ocrd_profiler.recognise.reader import BUILT_IN, Reader

from .readers import reader_without, real_lines, train_first_stage
from .stages import character_error_rate, is_kept_back


@click.command(help=__doc__)
@click.option("--first-stage", is_flag=True, help="Train the first stage anew, and not only the later ones.")
@click.option("--output", type=click.Path(dir_okay=False, path_type=Path), default=BUILT_IN)
def main(first_stage: bool, output: Path) -> None:
    if first_stage:
        train_first_stage()
    output.write_bytes(reader_without("").read_bytes())
    checked = [sample for samples, _ in real_lines() for sample in samples if is_kept_back(sample)]
    rate = character_error_rate(Reader.from_bytes(output.read_bytes()), checked)
    click.echo(f"Wrote {os.path.relpath(output)}, which misreads {rate:.1%} of the characters in {len(checked)} lines")


if __name__ == "__main__":
    main()
