"""What became of each record of an import."""

from collections import Counter
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from app.common.clashes import Clash
from app.common.i18n import N_, _
from app.formats.incoming_item import Question


class Outcome(StrEnum):
    ADDED = "added"
    UPDATED = "updated"
    SKIPPED = "skipped"
    FAILED = "failed"


OUTCOME_NAMES: dict[str, str] = {
    Outcome.ADDED: N_("New"),
    Outcome.UPDATED: N_("Updated"),
    Outcome.SKIPPED: N_("Skipped"),
    Outcome.FAILED: N_("Failed"),
}


class Entry(NamedTuple):
    """Named as in `ImportEntryRow`."""

    place: str
    outcome: str
    title: str = ""
    message: str = ""
    record_id: int | None = None
    fingerprint: int | None = None
    member_id: int | None = None


@dataclass(frozen=True)
class Problem:
    place: str
    outcome: str
    title: str
    message: str


@dataclass(frozen=True)
class ImportResult:
    counts: Counter[str]
    """By `Outcome`."""
    copies: int
    problems: list[Problem]
    """Every record that failed, was left out, or came in with a doubt."""
    notes: list[str]
    """About the file as a whole."""
    import_id: int | None = None
    """None for a dry run."""
    rejects_file: Path | None = None
    numbered: int = 0
    needing_attention: int = 0
    """Titles from a spreadsheet that lack what a call number needs."""
    house_style: str = ""
    """How the shelf that they joined is numbered, in a sentence."""
    clashes: list[Clash] = field(default_factory=list)
    """Changed both here and in the file, and left as the library had them."""
    questions: list[Question] = field(default_factory=list)
    """The doubts that were settled by a guess."""

    @property
    def read(self) -> int:
        return self.counts.total()


def counts_line(counts: Counter[str]) -> str:
    line = _("{read} read: {added} new, {updated} updated, {skipped} skipped, {failed} failed.")
    return line.format(read=counts.total(), **{str(kind): counts[kind] for kind in Outcome})
