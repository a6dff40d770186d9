"""What every export format is, and what it is given."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import BinaryIO, NamedTuple

from app.formats.incoming_item import IncomingCopy
from app.marc.record import Record


class Filed(NamedTuple):
    """Where the library keeps a record, which the record itself does not say."""

    form: str = ""
    collection: str = ""
    material_type: str = ""
    department_code: str = ""


@dataclass(frozen=True)
class Outgoing:
    record_id: int
    record: Record
    title: str
    call_number: str
    copies: list[IncomingCopy]
    """Each with the call number that is on its spine."""
    filed: Filed = field(default_factory=Filed)
    record_number: str = ""


@dataclass(frozen=True)
class ExportOptions:
    isis_layout: str = "marc"
    isis_encoding: str = "utf-8"
    koha_branch: str = "MAIN"


@dataclass
class Report:
    """Where a format tells of records that it could not write as they are."""

    notes: list[str] = field(default_factory=list)
    too_long: list[Record] = field(default_factory=list)


Write = Callable[[BinaryIO, Iterable[Outgoing], ExportOptions, Report], None]


@dataclass(frozen=True)
class ExportFormat:
    label: str
    purpose: str
    suffix: str
    write: Write
