"""Run the real ocrd-cis-postcorrect against profile-ocr-cis on the sample, and check what they exchange.

The client gets a venv of its own in build/cis, and needs Java.
"""

import argparse
import json
import shlex
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from ocrd_profiler.book.conventions import fold
from ocrd_profiler.formats.mets import page_files

ROOT = Path(__file__).resolve().parent.parent
CLIENT = "ocrd-cis==0.2.0"

# Stands between the client and the program, and keeps both sides of their exchange.
RECORDER = """#!/usr/bin/env bash
set -o pipefail
echo "$@" > {folder}/options
tee {folder}/request | {program} "$@" | tee {folder}/answer
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--workspace", type=Path, default=ROOT / "tests/sample", help="it is copied; needs a group OCR")
    parser.add_argument("--venv", type=Path, default=ROOT / "build/cis/venv", help="where the client is or will be")
    options = parser.parse_args()
    program = shutil.which("profile-ocr-cis")
    if not program or not shutil.which("java"):
        sys.exit("profile-ocr-cis and java must be on PATH")
    folder = ROOT / "build/cis/run"
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(options.workspace, folder, copy_function=shutil.copyfile)
    post_correct(install_client(options.venv.absolute()), program, folder)
    check(folder)


def install_client(venv: Path) -> Path:
    if not (venv / "bin/ocrd-cis-postcorrect").exists():
        subprocess.run([sys.executable, "-m", "venv", venv], check=True)
        subprocess.run([venv / "bin/python", "-m", "pip", "install", "--quiet", CLIENT], check=True)
    return venv


def post_correct(venv: Path, program: str, folder: Path) -> None:
    recorder = folder / "profiler"
    recorder.write_text(RECORDER.format(folder=shlex.quote(str(folder)), program=shlex.quote(program)))
    recorder.chmod(0o755)
    model = next(venv.glob("lib/*/site-packages/ocrd_cis/data/model.zip"))
    parameters = {"profilerPath": str(recorder), "profilerConfig": "german.ini", "model": str(model), "nOCR": 1}
    command = [str(venv / "bin/ocrd-cis-postcorrect"), "-I", "OCR", "-O", "CORRECTED", "-p", json.dumps(parameters)]
    if subprocess.run(command, cwd=folder).returncode:
        sys.exit("ocrd-cis-postcorrect failed")


def check(folder: Path) -> None:
    lines = (folder / "request").read_text(encoding="utf-8").splitlines()
    tokens = [line.removesuffix(":") for line in lines if not line.startswith("#")]
    answer = json.loads((folder / "answer").read_text(encoding="utf-8"))
    problems = faults(tokens, answer)
    corrections = sum(bool(entry["Candidates"] and entry["Candidates"][0]["Distance"]) for entry in answer.values())
    if not corrections:
        problems.append("no token has a correction")
    pages = page_files(folder / "mets.xml", "OCR")
    if len(list((folder / "CORRECTED").glob("*.xml"))) != len(pages):
        problems.append("the client has not written every page")
    print(f"The client called: profile-ocr-cis {(folder / 'options').read_text().strip()}")
    print(f"It sent {len(tokens)} tokens of {len(pages)} pages, and got {len(answer)} types, {corrections} corrected.")
    if problems:
        sys.exit("\n".join(problems))


def faults(tokens: Sequence[str], answer: Mapping[str, Any]) -> list[str]:
    """Where the JSON answer to uncorrected tokens breaks the protocol."""
    counts = Counter(token.lower() for token in tokens if sum(map(str.isalpha, token)) > 3)
    found = [f"{key}: asked for or answered, but not both" for key in sorted(counts.keys() ^ answer.keys())]
    return found + [f"{key}: {fault}" for key, entry in answer.items() for fault in _faults(key, entry, counts[key])]


def _faults(key: str, entry: Mapping[str, Any], count: int) -> Iterator[str]:
    candidates = entry["Candidates"]
    weights = [candidate["Weight"] for candidate in candidates]
    if (entry["OCR"], entry["N"], entry["HasCandidates"]) != (key, count, bool(candidates)):
        yield "wrong OCR, N or HasCandidates"
    if weights != sorted(weights, reverse=True) or not 0 <= sum(weights) <= 1.01:
        yield f"weights are {weights}"
    for one in candidates:
        if _rewritten(one["Modern"], one["HistPatterns"]) != _plain(one["Suggestion"]):
            yield f"the patterns don't lead from {one['Modern']} to {one['Suggestion']}"
        if _rewritten(one["Suggestion"], one["OCRPatterns"]) != _plain(key):
            yield f"the errors don't lead from {one['Suggestion']} to the token"
        if not all(0 < step["Prob"] <= 1 for step in one["HistPatterns"] + one["OCRPatterns"]):
            yield f"a Prob of {one['Suggestion']} is no probability"


def _rewritten(word: str, steps: Sequence[Mapping[str, Any]]) -> str | None:
    for step in reversed(steps):
        if not word.startswith(step["Left"], step["Pos"]):
            return None
        word = word[: step["Pos"]] + step["Right"] + word[step["Pos"] + len(step["Left"]) :]
    return _plain(word)


def _plain(word: str) -> str:
    """Fold transcription conventions away. In lower case, Fraktur's one capital for I and J is either letter."""
    return fold(word).replace("j", "i")


if __name__ == "__main__":
    main()
