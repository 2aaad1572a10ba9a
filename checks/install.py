"""Install the project as its users do, outside the checkout, and run the main job on the sample.

The wheel is built from the sdist, so a file that either of them lacks shows here. Both installs
take the last commit, and not the working tree.
"""

import json
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MAX_WHEEL_BYTES = 95_000_000
MAX_FILE_BYTES = 45_000_000
MISREAD = {"en": ("morning", "rnorning"), "fr": ("voyageur", "voyagcur")}


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        wheel = build_wheel(scratch)
        check_size(wheel)
        run(sys.executable, "-m", "venv", scratch / "venv")
        pip = (scratch / "venv/bin/python", "-m", "pip", "--quiet")
        for source in (str(wheel), f"git+{ROOT.as_uri()}"):
            run(*pip, "install", source)
            check_main_job(scratch / "venv/bin", scratch / "sample")
            check_without_torch(scratch / "venv/bin", scratch / "sample")
            check_languages(scratch / "venv/bin", scratch)
            print(f"Installed from {source}: the sample, an English and a French text are profiled")
            run(*pip, "uninstall", "--yes", "ocrd_profiler")


def build_wheel(scratch: Path) -> Path:
    run("git", "clone", "--quiet", ROOT, scratch / "source")
    run(sys.executable, "-m", "build", "--outdir", scratch / "dist", scratch / "source")
    shutil.rmtree(scratch / "source")
    return next((scratch / "dist").glob("*.whl"))


def check_size(wheel: Path) -> None:
    with zipfile.ZipFile(wheel) as archive:
        largest = max(archive.infolist(), key=lambda entry: entry.file_size)
    size = wheel.stat().st_size
    print(f"{wheel.name}: {size / 1e6:.1f} MB; largest file {largest.filename}: {largest.file_size / 1e6:.1f} MB")
    if size > MAX_WHEEL_BYTES or largest.file_size > MAX_FILE_BYTES:
        sys.exit(f"The limits are {MAX_WHEEL_BYTES / 1e6:.0f} MB for the wheel, {MAX_FILE_BYTES / 1e6:.0f} MB a file")


def check_main_job(commands: Path, workspace: Path) -> None:
    shutil.rmtree(workspace, ignore_errors=True)
    shutil.copytree(ROOT / "tests/sample", workspace)
    bare = bare_environment(commands)
    run(commands / "ocrd-profiler", "-I", "OCR,GT", "-O", "PROFILED", cwd=workspace, env=bare)
    for command in ("profile-ocr", "profile-ocr-cis"):
        run(commands / command, "--help", cwd=workspace, env=bare)
    output = workspace / "PROFILED"
    profile = json.loads((output / "profile.json").read_text(encoding="utf-8"))
    flagged = any(b"suspicious:true" in page.read_bytes() for page in output.glob("*.xml"))
    if not (flagged and profile["ocr_errors"] and (output / "report.html").is_file()):
        sys.exit("The installed processor ran, but its flags, OCR errors or report are missing")


def check_without_torch(commands: Path, workspace: Path) -> None:
    bare = bare_environment(commands)
    probe = "import importlib.util, sys; importlib.util.find_spec('torch') and sys.exit('The base install has PyTorch')"
    run(commands / "python", "-c", probe, cwd=workspace, env=bare)
    if not json.loads((workspace / "PROFILED/profile.json").read_bytes())["scan_coverage"] > 0.9:
        sys.exit("The base install ran, but did not read the sample's scans")


def bare_environment(commands: Path) -> dict[str, str]:
    """No home, and nothing on PATH but the install and the system's own commands."""
    return {"PATH": f"{commands}:/usr/bin:/bin", "HOME": "/nonexistent"}


def check_languages(commands: Path, folder: Path) -> None:
    for code, (right, misread) in MISREAD.items():
        text = (ROOT / f"tests/model/texts/{code}-1880.txt").read_text(encoding="utf-8")
        (folder / f"{code}.txt").write_text(text.replace(right, misread), encoding="utf-8")
        run(commands / "profile-ocr", "run", f"{code}.txt", "-o", code, cwd=folder, env={"HOME": "/nonexistent"})
        profile = json.loads((folder / code / "profile.json").read_text(encoding="utf-8"))
        printed = {word["ocr"]: word["interpretations"][0]["printed"] for word in profile["word_types"]}
        if printed[misread] != right or not next(iter(profile["languages"])).startswith(code):
            sys.exit(f"The installed command ran, but did not read {misread} as the {code} word {right}")


def run(*command: str | Path, cwd: Path | None = None, env: dict[str, str] | None = None) -> None:
    result = subprocess.run(command, cwd=cwd, env=env, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if result.returncode:
        sys.exit(f"{result.stdout}\nFailed: {' '.join(map(str, command))}")


if __name__ == "__main__":
    main()
