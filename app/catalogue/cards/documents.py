"""The papers that are made from the catalogue. Each function gives a document, ready to print."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date

from sqlalchemy import func, select

from app.catalogue.authorities.references import references
from app.catalogue.cards.card_text import Gathered, gather
from app.catalogue.derived import text_key
from app.catalogue.profile import profile
from app.catalogue.serials.articles import numbering_of
from app.common.dates import show_date
from app.common.errors import RefusedError
from app.common.i18n import _, ngettext
from app.common.progress import Progress, no_progress
from app.marc.isbd.entries import EntryKind
from app.marc.isbd.filing_order import Drawer, Filing, Reference, Work, file_cards
from app.marc.terms import SUBDIVISION
from app.models.copies import CopyRow
from app.models.library import Library
from app.models.records import TermRow
from app.models.serials import IssueRow
from app.printing.paper.book_lists import add_accessions, add_catalogue
from app.printing.paper.book_slips import SLIP, SlipCopy, book_card, date_due_slip
from app.printing.paper.catalogue_cards import CARD, cards_of
from app.printing.paper.cut_sheets import cut_sheets
from app.printing.paper.flow import Flow
from app.printing.paper.page import Document, LazyPages, Page, Size, Text
from app.printing.paper.type_setting import unprintable

_MOST_LETTERS_NAMED = 12
_IDS_AT_A_TIME = 500


@dataclass(frozen=True)
class Order:
    """What was asked for. Each paper takes from it what concerns it."""

    record_ids: Sequence[int]
    today: date
    filing: Filing = field(default_factory=Filing)
    long_notes: bool = False
    one_to_a_page: bool = False
    """For a printer that feeds ready-cut cards."""
    period: tuple[date, date] = (date.min, date.max)


def catalogue_cards(library: Library, order: Order, progress: Progress = no_progress) -> Document:
    drawers = _filed(library, order, progress)
    filed = [(card, _(drawer.name)) for drawer in drawers for card in drawer.cards]
    places: list[tuple[int, int]] = []
    letters: set[str] = set()
    # Cards are counted now and laid out again when wanted: to keep them all takes much memory.
    for entry, card in enumerate(filed):
        progress(entry, len(filed))
        laid_out = cards_of(*card)
        places += [(entry, number) for number in range(len(laid_out))]
        letters |= _letters(laid_out)
    cards = LazyPages(len(places), lambda at: cards_of(*filed[places[at][0]])[places[at][1]])
    summary = ngettext("{count} card.", "{count} cards, in filing order.", len(cards))
    return _to_cut(_("Catalogue cards"), cards, CARD, summary, order, letters)


def book_catalogue(library: Library, order: Order, progress: Progress = no_progress) -> Document:
    drawers, flow = _filed(library, order, progress), Flow(_("Catalogue"))
    flow.title(_("Catalogue"), f"{profile(library).name}  ·  {show_date(order.today)}".strip(" ·"))
    add_catalogue(flow, drawers, progress)
    count = sum(len(drawer.cards) for drawer in drawers)
    return _finished(
        flow, ngettext("{count} entry.", "{count} entries.", count).format(count=count)
    )


def new_accessions(library: Library, order: Order, progress: Progress = no_progress) -> Document:
    """What was received in the period, or else entered in it. By collection, in shelf order."""
    first, last = order.period
    dates = {"first": show_date(first), "last": show_date(last)}
    if first > last:
        raise RefusedError(_("The first day is after the last day."))
    arrived = _arrivals(library, first, last)
    ids = [record_id for record_id in order.record_ids if record_id in arrived]
    groups: dict[str, list[tuple[Work, str]]] = defaultdict(list)
    for one in gather(library, ids, order.today, progress, long_notes=False):
        groups[one.collection].append((one.work, arrived[one.record_id]))
    if not groups:
        raise RefusedError(_("None of these came in between {first} and {last}.").format(**dates))
    flow, period = Flow(_("New accessions")), _("{first} to {last}").format(**dates)
    flow.title(_("New accessions"), f"{profile(library).name}  ·  {period}".strip(" ·"))
    add_accessions(flow, groups, progress)
    count = sum(map(len, groups.values()))
    return _finished(flow, ngettext("{count} title.", "{count} titles.", count).format(count=count))


def book_cards(library: Library, order: Order, progress: Progress = no_progress) -> Document:
    name = profile(library).name
    cards = [book_card(copy, name) for copy in _copies(library, order, progress)]
    summary = ngettext("{count} book card.", "{count} book cards, one for each copy.", len(cards))
    return _to_cut(_("Book cards"), cards, SLIP, summary, order, _letters(cards))


def date_due_slips(library: Library, order: Order, progress: Progress = no_progress) -> Document:
    name = profile(library).name
    slips = [date_due_slip(copy, name) for copy in _copies(library, order, progress)]
    summary = ngettext("{count} slip.", "{count} slips, one for each copy.", len(slips))
    return _to_cut(_("Date-due slips"), slips, SLIP, summary, order, _letters(slips))


def _gathered(library: Library, order: Order, progress: Progress) -> list[Gathered]:
    found = gather(library, order.record_ids, order.today, progress, long_notes=order.long_notes)
    if not found:
        raise RefusedError(_("There are no records here, or they are all in the trash."))
    return found


def _filed(library: Library, order: Order, progress: Progress) -> list[Drawer]:
    found = _gathered(library, order, progress)
    changes = dict.fromkeys(change for one in found for change in one.title_changes)
    leading_here = [*_references(library, [one.record_id for one in found]), *changes]
    drawers = file_cards([one.work for one in found], leading_here, order.filing)
    if not drawers:
        raise RefusedError(_("These records have no entries of the kinds that are ticked."))
    return drawers


def _references(library: Library, ids: Sequence[int]) -> list[Reference]:
    """Those that lead to a heading of these records. Targets from one heading share a card."""
    used: set[tuple[str, str]] = set()
    terms = select(TermRow.kind, TermRow.text).where(TermRow.kind.in_(("name", "subject")))
    with library.reading() as session:
        for start in range(0, len(ids), _IDS_AT_A_TIME):
            page = ids[start : start + _IDS_AT_A_TIME]
            for kind, text in session.execute(terms.where(TermRow.record_id.in_(page))):
                parts = text.split(SUBDIVISION)
                used.update((kind, text_key(" ".join(parts[: n + 1]))) for n in range(len(parts)))
    targets: dict[tuple[EntryKind, str, bool], list[str]] = defaultdict(list)
    for one in references(library):
        is_also = one.relation == "also"
        ends = (one.target, one.source) if is_also else (one.target,)
        if any((one.kind, text_key(end)) in used for end in ends):
            kind_of: EntryKind = "name" if one.kind == "name" else "subject"
            targets[kind_of, one.source, is_also].append(one.target)
    return [Reference(*source, tuple(found)) for source, found in targets.items()]


def _arrivals(library: Library, first: date, last: date) -> dict[int, str]:
    """For each record with something new, a line that says what."""
    came = func.coalesce(CopyRow.received_on, func.date(CopyRow.created_at))
    copies = select(CopyRow.record_id, func.count()).group_by(CopyRow.record_id)
    copies = copies.where(CopyRow.trashed_at.is_(None), came.between(first, last))
    issues = select(IssueRow).where(IssueRow.received_on.between(first, last), ~IssueRow.removed)
    names: dict[int, list[str]] = defaultdict(list)
    with library.reading() as session:
        lines = {
            record_id: ngettext("{count} copy", "{count} copies", count).format(count=count)
            for record_id, count in session.execute(copies)
        }
        for issue in session.scalars(issues.order_by(IssueRow.year, IssueRow.id)):
            names[issue.record_id].append(numbering_of(issue).name)
    return lines | {record_id: "; ".join(listed) for record_id, listed in names.items()}


def _copies(library: Library, order: Order, progress: Progress) -> Iterable[SlipCopy]:
    found = _gathered(library, order, progress)
    if not any(one.copies for one in found):
        raise RefusedError(_("These records have no copies."))
    for done, one in enumerate(found):
        progress(done, len(found))
        described = one.work.description
        for copy in one.copies:
            number = f"{copy.call_number} {copy.designation}".strip()
            yield SlipCopy(number, copy.barcode, described.heading, described.title)


def _to_cut(
    title: str, pieces: Sequence[Page], piece: Size, summary: str, order: Order, letters: set[str]
) -> Document:
    pages, size = (pieces, piece) if order.one_to_a_page else cut_sheets(pieces, piece)
    summary = summary.format(count=len(pieces))
    if not order.one_to_a_page:
        summary += " " + _("Print at actual size, and cut along the marks.")
    warning = _font_warning(letters)
    return Document(title, pages, size, exact_size=True, summary=summary, warning=warning)


def _finished(flow: Flow, summary: str) -> Document:
    return flow.document(summary, _font_warning(_letters(flow.pages)))


def _letters(pages: Iterable[Page]) -> set[str]:
    texts = (mark.text for page in pages for mark in page if isinstance(mark, Text))
    return {letter for text in texts if not text.isascii() for letter in text}


def _font_warning(letters: set[str]) -> str:
    missing = unprintable(letters)
    message = _("This PC has no font for some letters, which will print as boxes: {letters}")
    return message.format(letters=" ".join(missing[:_MOST_LETTERS_NAMED])) if missing else ""
