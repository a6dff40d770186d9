"""Collections: runs of shelves, each with its own way of numbering."""

import json
from dataclasses import dataclass, field
from typing import Any

from app.catalogue.default_names import shown_name
from app.models.library import Library
from app.models.quick_reads import quick_rows

_COLUMNS = "id, name, form, scheme, policy, shelf_order, prefix, options"


@dataclass(frozen=True)
class Collection:
    id: int
    name: str
    form: str
    scheme: str
    policy: str
    shelf_order: str
    prefix: str = ""
    options: dict[str, Any] = field(default_factory=dict)

    @property
    def has_small_marks(self) -> bool:
        """As in `813 sir a`."""
        return self.scheme == "letters" and self.options.get("style") == "small"


def collections(library: Library, *, form: str | None = None) -> list[Collection]:
    with library.reading() as session:
        rows = quick_rows(session, f"SELECT {_COLUMNS} FROM collections ORDER BY id")
    found = [
        Collection(key, shown_name(name), kind, scheme, policy, order, prefix, json.loads(options))
        for key, name, kind, scheme, policy, order, prefix, options in rows
    ]
    return [one for one in found if form in (None, one.form)]


def collection(library: Library, collection_id: int) -> Collection:
    return {one.id: one for one in collections(library)}[collection_id]
