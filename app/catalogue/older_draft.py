"""Saving a form that was opened before its record last changed."""

from collections.abc import Sequence
from dataclasses import replace

from app.catalogue.draft import Draft
from app.common.clashes import Clash, Referee
from app.marc.merging import merged, shown, slot_name
from app.marc.record import Field
from app.marc.summary import title_of


def caught_up(opened: Draft, edited: Draft, present: Draft, referee: Referee) -> Draft:
    """The record as it is now, with only what she edited. Raises `ClashError` for her to choose."""

    def takes_edited(slot: str, theirs: Sequence[Field], hers: Sequence[Field]) -> bool:
        clash = Clash(title_of(present.record), slot_name(slot), shown(theirs), shown(hers))
        return referee.takes_edited(clash)

    draft = replace(
        edited, record=merged(opened.record, edited.record, present.record, takes_edited)
    )
    referee.require_answers()
    for name in ("collection_id", "material_type_id"):
        if getattr(edited, name) == getattr(opened, name):
            draft = replace(draft, **{name: getattr(present, name)})
    return draft
