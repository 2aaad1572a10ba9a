"""The parts of the record that ALTO and hOCR keep of a run."""

import json
import os
import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime, timezone

DESCRIPTION = "OCR profiling and post-correction"

_NOT_XML = re.compile(r"[\ud800-\udfff\ufffe\uffff]")


def today() -> str:
    """The date without a time, so that a day's runs give equal files. SOURCE_DATE_EPOCH fixes it for good."""
    with suppress(KeyError, ValueError, OverflowError, OSError):
        return datetime.fromtimestamp(int(os.environ["SOURCE_DATE_EPOCH"]), timezone.utc).date().isoformat()
    return datetime.now(timezone.utc).date().isoformat()


def settings_text(parameters: Mapping[str, object]) -> str:
    """The parameters as a JSON object. A file's name may hold characters that XML can't, so those are escaped."""
    text = json.dumps(dict(parameters), ensure_ascii=False, default=str)
    return _NOT_XML.sub(lambda sign: f"\\u{ord(sign[0]):04x}", text)
