"""The unsaved form, kept on this PC so that it survives a crash or a full disk."""

import contextlib
from dataclasses import replace
from typing import Any, NamedTuple

from app.catalogue.draft import Draft
from app.common.errors import RefusedError
from app.common.pc_settings import read_section, section_for, write_section
from app.marc.record import Record
from app.models.library import Library


class KeptDraft(NamedTuple):
    draft: Draft
    extras: dict[str, Any]
    opened: Draft | None = None
    """The saved record that she started from."""


def _section(library: Library) -> str:
    return section_for("draft", library.path)


def keep_draft(library: Library, kept: KeptDraft) -> None:
    opened = kept.opened and _as_values(kept.opened)
    values = {**_as_values(kept.draft), "extras": kept.extras, "opened": opened}
    # Failing to keep a spare must not interrupt her typing.
    with contextlib.suppress(RefusedError, OSError):
        write_section(_section(library), values)


def forget_draft(library: Library) -> None:
    if has_kept_draft(library):
        with contextlib.suppress(RefusedError, OSError):
            write_section(_section(library), {})


def has_kept_draft(library: Library) -> bool:
    return bool(read_section(_section(library)))


def kept_draft(library: Library) -> KeptDraft | None:
    values = read_section(_section(library))
    try:
        extras, opened = values.pop("extras"), values.pop("opened", None)
        return KeptDraft(_as_draft(values), extras, opened and _as_draft(opened))
    except (KeyError, TypeError, AttributeError):
        return None


def _as_values(draft: Draft) -> dict[str, Any]:
    return {**vars(draft), "record": draft.record.to_stored()}


def _as_draft(values: dict[str, Any]) -> Draft:
    return Draft(Record.from_stored(values.pop("record")), **values)


def fitted_to(library: Library, draft: Draft) -> Draft:
    """The library may have been restored or replaced since. What was typed is still wanted."""
    # Imported here, because every launch asks whether there is a kept draft.
    from app.catalogue.collections import collections
    from app.catalogue.lists import entries
    from app.catalogue.record_rows import listed

    homes = collections(library)
    home = next((home for home in homes if home.id == draft.collection_id), homes[0])
    types = [entry.id for entry in entries(library, "type", form=home.form)]
    still_there = any(listed(library, [draft.record_id or 0]))
    return replace(
        draft,
        collection_id=home.id,
        material_type_id=draft.material_type_id if draft.material_type_id in types else types[0],
        record_id=draft.record_id if still_there else None,
    )
