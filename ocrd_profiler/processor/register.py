"""Tell OCR-D's processing server of the processor: `python -m ocrd_profiler.processor.register`."""

import json
from importlib.resources import files
from pathlib import Path

import click
from ocrd_utils import atomic_write

from .profiler import Profiler


@click.command()
@click.argument("tool_list", required=False, type=click.Path(path_type=Path))
def command(tool_list: Path | None) -> None:
    """Add ocrd-profiler to TOOL_LIST, or renew its entry there.

    A processing server knows only the tools in the ocrd-all-tool.json of its own install of ocrd.
    The default is this install's.
    """
    path = tool_list or Path(str(files("ocrd") / "ocrd-all-tool.json"))
    try:
        tools = json.loads(path.read_bytes())
        if not all(isinstance(tool, dict) and "executable" in tool for tool in tools.values()):
            raise ValueError
        tools[Profiler.executable] = Profiler(None).ocrd_tool
        with atomic_write(str(path.resolve())) as file:
            json.dump(tools, file, indent=1)
    except OSError as error:
        raise click.ClickException(f"{path}: {error.strerror}") from error
    except (ValueError, AttributeError) as error:
        raise click.ClickException(f"{path}: not an ocrd-all-tool.json, which maps executables to tools") from error
    click.echo(f"{path} lists {Profiler.executable}. Restart the processing server if it is running.")


if __name__ == "__main__":
    command()
