"""A user's file with a language's `orthography` and `rules`, in the form of an entry of `languages.json`."""

import json
from dataclasses import replace
from pathlib import Path

from ...book import json_shapes as shapes
from ...errors import ProfilerError
from ...formats.textfile import read_text
from ..orthography import Orthography
from ..pack_file import orthography
from ..rules import Rules

_KEYS = ("orthography", "rules")


def read_rules_file(path: Path, base: Orthography) -> Orthography:
    """What the file leaves out stays as it is in `base`."""
    # Tuples become lists, as the parsers expect them.
    known = json.loads(json.dumps({"orthography": base.to_json(), "rules": base.rules.to_json()}))
    try:
        given = shapes.any_object(json.loads(read_text(path)))
        if not given.keys() & set(_KEYS):
            raise shapes.ShapeError('has neither "orthography" nor "rules"')
        merged = {key: known[key] | shapes.field({key: {}} | given, key, shapes.any_object) for key in _KEYS}
        if unknown := merged["orthography"].keys() - known["orthography"].keys():
            complaint = f"is none of {', '.join(known['orthography'])}"
            raise shapes.ShapeError(complaint).within(min(unknown)).within("orthography")
        rules = shapes.field(merged, "rules", Rules.from_json)
        return replace(shapes.field(merged, "orthography", orthography), rules=rules)
    except (ValueError, RecursionError) as error:
        raise ProfilerError(f"{path}: not a JSON file of rules: {error}") from error
