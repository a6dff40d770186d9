"""What the reader of any format is given, and the items that it gives back."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from app.common.i18n import _
from app.common.member_details import MemberDetails
from app.formats.record_repair import DamagedError
from app.formats.spreadsheets.export_stamp import Exported
from app.marc.record import Record
from app.marc.serial.holdings import Numbering

LABELS, SPINE_LABEL, SHELVING = "labels", "spine label", "shelving"


@dataclass(frozen=True)
class IncomingCopy:
    barcode: str = ""
    """Empty if the file gives none; the library's next barcode is then used."""
    call_number: str = ""
    volume: str = ""
    location: str = ""
    status: str = ""
    """`lost` or `damaged`; empty for a copy in use."""
    source: str = ""
    price: int | None = None
    received_on: date | None = None
    note: str = ""
    ordered_on: date | None = None
    waiting_for: str = ""
    """Empty, or of `LABELS`, `SPINE_LABEL` and `SHELVING`, with a comma between."""


@dataclass(frozen=True)
class IncomingMember:
    details: MemberDetails
    category: str = ""
    """Its name. One that the library lacks is added."""
    own_columns: frozenset[str] | None = None
    """If the list is our own export: the details that it has a column for."""
    source: tuple[int, Exported] | None = None
    """The member whose row it was, as this library exported it."""


class OwnRowSays(NamedTuple):
    """What a row of our own export says besides."""

    describe: Callable[[Mapping[str, str], Any, list[str]], Record]
    """Makes a record from cells, a type of material and further notes."""
    exported: Exported | None
    copies: dict[str, Exported]
    """By the digest of the barcode."""


@dataclass(slots=True)
class RowSays:
    """What a row of a list says, which is less than the record that is made from it."""

    cells: dict[str, str]
    """By meaning. An empty cell is here only if the list is our own export."""
    unmapped: list[str]
    """The cells that have no meaning, each after its heading."""
    own: OwnRowSays | None = None
    record_number: str = ""
    shares_its_number: bool = False
    is_an_issue: bool = False
    issue: Numbering | None = None
    """None also for an issue whose year or number is not known."""


@dataclass(slots=True)
class Incoming:
    """One record or row of a file. The pipeline accounts for each exactly once."""

    place: str
    """Where the user finds it: `Record 12`, `Row 7`."""
    raw: bytes
    """As it goes into the rejects file."""
    record: Record | None = None
    copies: list[IncomingCopy] = field(default_factory=list)
    belongs_to: str = ""
    """For copies that come without a record: the control number (001) of their title."""
    notes: list[str] = field(default_factory=list)
    """What was repaired or is doubtful. The item comes in all the same."""
    failure: str = ""
    """Why it cannot come in."""
    left_out: str = ""
    """Why it is sound but not wanted, as with an authority record."""
    member: IncomingMember | None = None
    home: tuple[int, int] | None = None
    """Its collection and type of material, for a row of a list."""
    says: RowSays | None = None
    told_apart_by: str = ""
    """For a file in which identical records are different titles: what tells them apart."""
    adds_copies: bool = False
    """If an earlier row has the same title, these copies are further ones, barcodes or not."""
    describes_a_copy: bool = False
    """The row is about its one copy, and its record has only the title."""


@dataclass(frozen=True)
class ReadOptions:
    encoding: str | None = None
    layout: object = None
    """How the file's fields or columns are to be understood. Each format has its own kind."""
    today: date | None = None


@dataclass(frozen=True)
class Question:
    """A doubt that matters. The file is read by `taken` until she answers otherwise."""

    key: str
    text: str
    answers: dict[str, str]
    """The words for each."""
    taken: str
    is_answered: bool = False
    column: str = ""
    """The heading or letter of the one that it is about."""


@dataclass
class Reading:
    """A file being read. Records are produced as `items` is consumed."""

    items: Iterator[Incoming]
    encodings: Counter[str] = field(default_factory=Counter)
    layout: object = None
    """The layout in use, guessed or given; the dialog offers an editor for its kind."""
    notes: list[str] = field(default_factory=list)
    """About the file as a whole."""
    rejects_suffix: str = ""
    """The ending of the rejects file, if not that of the file itself."""
    rejects_header: bytes = b""
    label: str = ""
    """What the file is, where that says more than the format's name."""
    is_list: bool = False
    """Its records are made here from rows, so those without a call number are given one."""
    questions: list[Question] = field(default_factory=list)
    refusal: str = ""
    """Why nothing can come in. A preview still shows the layout, for her to correct."""


def parse_item(number: int, raw: bytes, parse: Callable[[bytes, list[str]], Record]) -> Incoming:
    """Run a parser on one record, so that damage to it costs that record only."""
    item = Incoming(_("Record {number}").format(number=number), raw)
    try:
        item.record = parse(raw, item.notes)
    except DamagedError as error:
        item.failure = str(error)
    return item
