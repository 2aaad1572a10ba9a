"""The packages that reading scans needs, and the base install lacks."""

from importlib.util import find_spec

from ..errors import ProfilerError


def require_extra() -> None:
    if not all(map(find_spec, ("torch", "safetensors"))):
        raise ProfilerError("reading scans needs PyTorch: run `pip install 'ocrd_profiler[scans]'`")
