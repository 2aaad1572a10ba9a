"""Make the sample workspace: our own text in old spelling, set in Fraktur and read by Tesseract."""

from pathlib import Path

import click

from ocrd_profiler.errors import ProfilerError

from .typefaces import MAGUNTIA
from .typeset import Edition, typeset

TEXT = Path(__file__).with_name("sample.txt")
SAMPLE = Path(__file__).resolve().parents[2] / "tests" / "sample"
EDITION = Edition("Fraktur", MAGUNTIA, wear=1.6, ink=-0.15, measure=22, lines=21, seed=1700)


@click.command(help=__doc__)
@click.option("--output", type=click.Path(file_okay=False, path_type=Path), default=SAMPLE)
def main(output: Path) -> None:
    try:
        click.echo(typeset(TEXT.read_text(encoding="utf-8"), output, EDITION, images=True, truth_pages=1))
    except ProfilerError as error:
        raise click.ClickException(str(error)) from None


if __name__ == "__main__":
    main()
