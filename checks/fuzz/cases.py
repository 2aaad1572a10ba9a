"""Run numbered cases of each target with the sanitized kernel."""

import argparse
import faulthandler
import importlib
import importlib.util
import logging
import random
import sys
import tempfile
import traceback
import warnings
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build/fuzz"
SANITIZED = BUILD / "native.so"
CURRENT_CASE = BUILD / "current-case"
"""This file outlives a crash, and so names the case that caused it."""

TARGETS = {
    "kernel": ("kernel_calls", 1500),
    "pack_bytes": ("inputs", 500),
    "pack_content": ("inputs", 500),
    "context_model": ("inputs", 500),
    "weights": ("inputs", 200),
    "profile": ("inputs", 500),
    "text": ("inputs", 100),
    "pdf": ("imports", 400),
    "ocr_xml": ("imports", 400),
    "scans_zip": ("imports", 400),
    "pack_parts": ("languages", 400),
    "rules_file": ("languages", 200),
    "reader": ("readers", 400),
    "iiif": ("downloads", 1000),
    "remote_mets": ("downloads", 1000),
    "review_export": ("reviews", 600),
    "collection_files": ("reviews", 600),
}
"""Each target's module, and its usual number of cases."""

HANG = 120
"""After this many seconds a case counts as hung. A sound one takes less than one."""


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m checks.fuzz")
    parser.add_argument("--target", action="append", choices=TARGETS, help="by default all")
    parser.add_argument("--first", type=int, default=0, help="the first case's number, which is its seed")
    parser.add_argument("--cases", type=int, help="of each target")
    return parser.parse_args()


def run_case(target: str, number: int) -> None:
    function = getattr(importlib.import_module(f"{__package__}.{TARGETS[target][0]}"), target)
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        # NumPy only warns of an overflow or a NaN.
        warnings.simplefilter("error", RuntimeWarning)
        function(random.Random(f"{target} {number}"), Path(folder))


def run_targets(arguments: argparse.Namespace) -> int:
    """Prints each distinct failure once, and returns their number."""
    failures = set()
    for target in arguments.target or TARGETS:
        numbers = range(arguments.first, arguments.first + (arguments.cases or TARGETS[target][1]))
        for number in numbers:
            case = f"--target {target} --first {number} --cases 1"
            CURRENT_CASE.write_text(case)
            faulthandler.dump_traceback_later(HANG, exit=True)
            try:
                run_case(target, number)
            except Exception as error:
                frame = traceback.extract_tb(error.__traceback__)[-1]
                if (frame.filename, frame.lineno) not in failures:
                    failures.add((frame.filename, frame.lineno))
                    print(f'{traceback.format_exc(-3)}Repeat it with: make fuzz ARGS="{case}"\n', flush=True)
        print(f"{target}: {len(numbers)} cases", flush=True)
    faulthandler.cancel_dump_traceback_later()
    CURRENT_CASE.unlink()
    return len(failures)


def use_sanitized_kernel() -> None:
    spec = importlib.util.spec_from_file_location("ocrd_profiler.kernel.native", SANITIZED)
    assert spec and spec.name not in sys.modules
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    assert spec.loader
    spec.loader.exec_module(module)


if __name__ == "__main__":
    use_sanitized_kernel()
    logging.disable(logging.WARNING)
    if count := run_targets(parse_arguments()):
        sys.exit(f"{count} distinct failures")
