"""The version and the parameters, from the processor's description, so that the two programs can't drift apart."""

import json
from pathlib import Path
from typing import Any

_DESCRIPTION = json.loads(Path(__file__).with_name("ocrd-tool.json").read_bytes())

VERSION: str = _DESCRIPTION["version"]
PARAMETERS: dict[str, Any] = _DESCRIPTION["tools"]["ocrd-profiler"]["parameters"]
