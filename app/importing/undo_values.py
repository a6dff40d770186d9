"""What an import changed in a copy or a member, kept so that it can be undone."""

import json
from collections.abc import Mapping
from datetime import date, datetime
from typing import Any


def as_text(row_id: int, old: Mapping[str, Any], new: Mapping[str, Any]) -> str:
    pairs = {name: [old[name], value] for name, value in new.items()}
    return json.dumps([row_id, pairs], default=str)


def id_in(text: str) -> int:
    return int(json.loads(text)[0])


def values_to_restore(text: str, present: object) -> dict[str, Any]:
    """The old values, except where someone has changed the imported one since."""
    restored = {}
    for name, (old, new) in json.loads(text)[1].items():
        value = getattr(present, name)
        if (str(value) if isinstance(value, date) else value) == new:
            restored[name] = _typed(name, old)
    return restored


def _typed(name: str, value: Any) -> Any:
    if value and name.endswith("_on"):
        return date.fromisoformat(value)
    return datetime.fromisoformat(value) if value and name.endswith("_at") else value
