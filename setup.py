"""Compile the kernel. Everything else about the package is in pyproject.toml."""

import sys
from glob import glob

from pybind11.setup_helpers import ParallelCompile, Pybind11Extension
from setuptools import setup

if sys.platform == "win32":
    sys.exit("ocrd_profiler does not run on Windows. Use it in WSL 2 or in Docker.")

ParallelCompile().install()

setup(
    ext_modules=[
        Pybind11Extension(
            "ocrd_profiler.kernel.native",
            sorted(glob("ocrd_profiler/kernel/*.cpp")),
            depends=sorted(glob("ocrd_profiler/kernel/*.h")),
            cxx_std=17,
            # Fused multiply-add would make results differ from one processor to the next.
            extra_compile_args=["-O3", "-pthread", "-ffp-contract=off"],
            extra_link_args=["-pthread"],
        )
    ]
)
