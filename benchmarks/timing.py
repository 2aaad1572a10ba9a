"""Time whole processes on a copy of a workspace."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median

OUTPUT = "BENCH"


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float
    megabytes: float


class Bench:
    """A workspace that is as it was before each run."""

    def __init__(self, directory: Path) -> None:
        self.directory = directory
        self.pages = len(list((directory / "OCR").glob("*.xml")))
        self._mets = (directory / "mets.xml").read_bytes()

    def run(self, command: Sequence[str], env: Mapping[str, str] | None = None) -> Cost:
        (self.directory / "mets.xml").write_bytes(self._mets)
        shutil.rmtree(self.directory / OUTPUT, ignore_errors=True)
        with tempfile.TemporaryFile() as log:
            start = time.perf_counter()
            process = subprocess.Popen(command, cwd=self.directory, env=env, stdout=subprocess.DEVNULL, stderr=log)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
            if process.returncode:
                log.seek(0)
                sys.exit(f"{log.read().decode(errors='replace')}\nFailed in {self.directory}: {' '.join(command)}")
        peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        return Cost(seconds, usage.ru_utime + usage.ru_stime, peak_bytes / 1e6)

    def compare(self, commands: Sequence[Sequence[str]], repeats: int) -> list[Cost]:
        """The commands take turns, so that a change in the machine's load hits them alike."""
        rounds = [[self.run(command) for command in commands] for _ in range(repeats)]
        return [typical(costs) for costs in zip(*rounds, strict=True)]


def typical(costs: Sequence[Cost]) -> Cost:
    """Median times, and the highest peak of memory."""
    return Cost(
        median(cost.seconds for cost in costs),
        median(cost.cpu_seconds for cost in costs),
        max(cost.megabytes for cost in costs),
    )


def copy_workspace(source: Path, target: Path) -> Path:
    """A writable copy of the METS and the OCR, which is all that a run reads."""
    (target / "OCR").mkdir(parents=True)
    for path in (source / "mets.xml", *(source / "OCR").iterdir()):
        shutil.copyfile(path, target / path.relative_to(source))
    return target
