"""Import `ocrd` without its servers, downloaders and image tools, which are half of its start-up and go unused."""

import builtins
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from types import SimpleNamespace
from typing import Any

from lazy_object_proxy import Proxy

DEFERRED = {
    "cv2": {"COLOR_GRAY2BGR", "COLOR_RGB2BGR", "cvtColor"},
    "elementpath": {"XPath2Parser", "XPathContext"},
    "fastapi": {"FastAPI", "Form", "Request", "Response"},
    "fastapi.responses": {"JSONResponse"},
    "ocrd.resource_manager": {"OcrdResourceManager"},
    "ocrd_network": {"DatabaseParamType", "QueueServerParamType"},
    "shapely.geometry": {"LineString", "Polygon"},
    "shapely.validation": {"explain_validity"},
    "uvicorn": set(),
}
"""By module, the names that `ocrd` takes from it. If a release takes any other, the module is imported as ever."""

_IMPORTERS = ("ocrd", "ocrd_models", "ocrd_validators")


@contextmanager
def deferring_imports() -> Iterator[None]:
    """Within this, `ocrd` gets proxies for the `DEFERRED` names. Each imports its module when it is first used."""
    original = builtins.__import__

    def deferring(
        name: str,
        globals: Mapping[str, Any] | None = None,
        locals: Mapping[str, Any] | None = None,
        fromlist: Sequence[str] | None = (),
        level: int = 0,
    ) -> Any:
        importer = (globals or {}).get("__name__", "").partition(".")[0]
        if level or name not in DEFERRED or importer not in _IMPORTERS or set(fromlist or ()) != DEFERRED[name]:
            return original(name, globals, locals, fromlist or (), level)
        if not fromlist:
            return Proxy(partial(import_module, name))
        return SimpleNamespace(**{own: _stand_in(name, own) for own in fromlist})

    builtins.__import__ = deferring
    try:
        yield
    finally:
        builtins.__import__ = original


def _stand_in(module: str, name: str) -> Any:
    proxy = Proxy(lambda: getattr(import_module(module), name))
    return partial(_option_type, proxy) if name.endswith("ParamType") else proxy


def _option_type(kind: Any) -> Callable[[str], Any]:
    """The command's options are made at once, but a type is needed only for an option that is given."""
    return lambda value: kind().convert(value, None, None)
