"""Run the programs that a check needs, and show their output only if they fail."""

import subprocess
import sys
from pathlib import Path


def run(*command: str | Path, cwd: Path | None = None, env: dict[str, str] | None = None) -> str:
    """Return the standard output, or end the check with all that the program has printed."""
    result = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True, errors="replace")
    if result.returncode:
        sys.exit(f"{result.stdout}{result.stderr}\nFailed: {' '.join(map(str, command))}")
    return result.stdout
