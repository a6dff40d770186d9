"""A record on its way into or out of the library file."""

from dataclasses import dataclass

from app.marc.record import Record


@dataclass(frozen=True)
class Draft:
    record: Record
    collection_id: int
    material_type_id: int
    record_id: int | None = None
    """None until it is first saved."""
    filed_under: str = ""
    """The word of the author's name that she has pointed at. Saving remembers it for the person."""
