"""Install the project as its users do, outside the checkout, and run the main job on the sample.

The wheel is that of `make dist`, and is installed and run with no compiler on PATH. The install from git compiles.
Both take the last commit, and not the working tree.
"""

import json
import os
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path

from . import main_job
from .commands import run

ROOT = Path(__file__).resolve().parent.parent
MAX_WHEEL_BYTES = 99_000_000
MAX_FILE_BYTES = 45_000_000
MISREAD = {"en": ("morning", "rnorning"), "fr": ("voyageur", "voyagcur")}


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        wheel = build_wheel(scratch)
        check_size(wheel)
        run(sys.executable, "-m", "venv", scratch / "venv")
        commands = scratch / "venv/bin"
        pip = (commands / "python", "-m", "pip", "--quiet")
        # pip keeps the user's settings for its index, but gets no way to a compiler or to the checkout.
        settings = {name: value for name, value in os.environ.items() if name not in ("CC", "CXX", "PYTHONPATH")}
        for source, path in ((str(wheel), str(commands)), (f"git+{ROOT.as_uri()}", os.environ["PATH"])):
            run(*pip, "install", source, cwd=scratch, env=settings | {"PATH": path})
            check_main_job(commands, scratch / "sample")
            check_languages(commands, scratch)
            print(f"Installed from {source}: the sample, an English and a French text are profiled")
            run(*pip, "uninstall", "--yes", "ocrd_profiler", cwd=scratch, env=settings)


def build_wheel(scratch: Path) -> Path:
    source = scratch / "source"
    run("git", "clone", "--quiet", ROOT, source)
    run("bash", source / ".ci/dist")
    shutil.move(source / "dist", scratch)
    shutil.rmtree(source)
    (wheel,) = (scratch / "dist").glob("*manylinux*.whl" if sys.platform == "linux" else "*.whl")
    return wheel


def check_size(wheel: Path) -> None:
    with zipfile.ZipFile(wheel) as archive:
        largest = max(archive.infolist(), key=lambda entry: entry.file_size)
    size = wheel.stat().st_size
    print(f"{wheel.name}: {size / 1e6:.1f} MB; largest file {largest.filename}: {largest.file_size / 1e6:.1f} MB")
    if size > MAX_WHEEL_BYTES or largest.file_size > MAX_FILE_BYTES:
        sys.exit(f"The limits are {MAX_WHEEL_BYTES / 1e6:.0f} MB for the wheel, {MAX_FILE_BYTES / 1e6:.0f} MB a file")


def check_main_job(commands: Path, workspace: Path) -> None:
    main_job.copy_sample(workspace)
    for program, *arguments in main_job.COMMANDS:
        run(commands / program, *arguments, cwd=workspace, env={"PATH": str(commands), "HOME": "/nonexistent"})
    main_job.check_output(workspace)


def check_languages(commands: Path, folder: Path) -> None:
    for code, (right, misread) in MISREAD.items():
        text = (ROOT / f"tests/model/texts/{code}-1880.txt").read_text(encoding="utf-8")
        (folder / f"{code}.txt").write_text(text.replace(right, misread), encoding="utf-8")
        run(commands / "profile-ocr", "run", f"{code}.txt", "-o", code, cwd=folder, env={"HOME": "/nonexistent"})
        profile = json.loads((folder / code / "profile.json").read_text(encoding="utf-8"))
        printed = {word["ocr"]: word["interpretations"][0]["printed"] for word in profile["word_types"]}
        if printed[misread] != right or not next(iter(profile["languages"])).startswith(code):
            sys.exit(f"The installed command ran, but did not read {misread} as the {code} word {right}")


if __name__ == "__main__":
    main()
