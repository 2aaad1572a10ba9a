"""Compile the kernel with sanitizers into build/fuzz, and run the cases in a Python that has loaded their runtime."""

import os
import shlex
import subprocess
import sys
import sysconfig
from pathlib import Path

import pybind11

from .cases import BUILD, CURRENT_CASE, ROOT, SANITIZED, parse_arguments

COMPILER = shlex.split(os.environ.get("CXX", "g++"))
FLAGS = shlex.split(
    "-std=c++17 -O1 -g1 -fPIC -fvisibility=hidden -pthread -ffp-contract=off -D_GLIBCXX_ASSERTIONS "
    "-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all"
)


def main() -> None:
    parse_arguments()
    build()
    # Python is no C++ program, and the sanitizer must find the C++ runtime at its start to follow exceptions.
    runtimes = [
        subprocess.check_output([*COMPILER, f"-print-file-name={name}"], text=True).strip()
        for name in ("libasan.so", "libstdc++.so")
    ]
    # Python itself frees little at its exit.
    options = {
        "LD_PRELOAD": " ".join(runtimes),
        "ASAN_OPTIONS": "detect_leaks=0",
        "UBSAN_OPTIONS": "print_stacktrace=1",
    }
    run = subprocess.run([sys.executable, "-m", "checks.fuzz.cases", *sys.argv[1:]], env=os.environ | options)
    if CURRENT_CASE.exists():
        sys.exit(f'A case ended the process. Repeat it with: make fuzz ARGS="{CURRENT_CASE.read_text()}"')
    sys.exit(run.returncode)


def build() -> None:
    kernel = ROOT / "ocrd_profiler/kernel"
    includes = [f"-I{folder}" for folder in (pybind11.get_include(), sysconfig.get_path("include"))]
    BUILD.mkdir(parents=True, exist_ok=True)
    objects = {source: BUILD / f"{source.stem}.o" for source in sorted(kernel.glob("*.cpp"))}
    for source, target in objects.items():
        make(target, [source, *kernel.glob("*.h")], [*includes, "-c", str(source)])
    make(SANITIZED, list(objects.values()), ["-shared", *map(str, objects.values())])


def make(target: Path, inputs: list[Path], arguments: list[str]) -> None:
    if not target.exists() or any(path.stat().st_mtime > target.stat().st_mtime for path in inputs):
        print(f"Compiling {target.relative_to(ROOT)}", flush=True)
        subprocess.run([*COMPILER, *FLAGS, *arguments, "-o", str(target)], check=True)


if __name__ == "__main__":
    main()
