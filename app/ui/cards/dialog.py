"""Choosing what to print from the catalogue, with the pages beside the choices."""

import contextlib
from collections.abc import Callable, Sequence
from datetime import timedelta
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QCheckBox, QWidget

from app.catalogue.cards import documents
from app.catalogue.cards.documents import Order
from app.catalogue.record_rows import record_ids
from app.common.errors import RefusedError
from app.common.i18n import N_, _, ngettext, pgettext
from app.common.pc_settings import read_section, write_section
from app.common.progress import Progress
from app.marc.isbd.filing_order import ARRANGEMENTS, CARD_KINDS, Filing
from app.models.library import Library
from app.printing.paper.page import Document
from app.ui.catalogue.actions import Chosen
from app.ui.paper.preview import PreviewDialog
from app.ui.widgets.basics import STRETCH, Choice, column, holder, scrolling
from app.ui.widgets.day_edit import DayEdit
from app.ui.widgets.fields import Fields
from app.ui.workspace import Workspace


class Paper(NamedTuple):
    name: str
    make: Callable[[Library, Order, Progress], Document]
    asks: tuple[str, ...]
    """The fields that concern it."""


_FILING = ("kinds", "arrangement", "filing", "long_notes")
PAPERS = {
    "cards": Paper(N_("Catalogue cards"), documents.catalogue_cards, (*_FILING, "stock")),
    "book": Paper(N_("Catalogue as a book"), documents.book_catalogue, _FILING),
    "accessions": Paper(N_("List of new accessions"), documents.new_accessions, ("first", "last")),
    "book_cards": Paper(N_("Book cards"), documents.book_cards, ("stock",)),
    "date_due": Paper(N_("Date-due slips"), documents.date_due_slips, ("stock",)),
}
_PAUSE_MS = 200
_USUAL_PERIOD = timedelta(days=30)


class PaperDialog(PreviewDialog):
    def __init__(self, parent: QWidget, workspace: Workspace, chosen: Chosen) -> None:
        super().__init__(parent, workspace, _("Print cards, lists and slips"))
        self._library, self._today = workspace.library, workspace.today()
        self._scopes = _scopes(self._library, chosen)
        self.paper = Choice((key, _(paper.name)) for key, paper in PAPERS.items())
        self.scope = Choice((place, name) for place, (name, _ids) in enumerate(self._scopes))
        self.kinds = {key: QCheckBox(_(name)) for key, name in CARD_KINDS.items()}
        self.arrangement = Choice((key, _(name)) for key, name in ARRANGEMENTS.items())
        self.filing = Choice([("word", _("Word by word")), ("letter", _("Letter by letter"))])
        self.long_notes = QCheckBox(_("Abstracts, contents and web links"))
        self.stock = Choice([("sheets", _("A4 sheets to cut")), ("cut", _("Ready-cut cards"))])
        self.first = DayEdit(self._today - _USUAL_PERIOD, workspace.today, "past")
        self.last = DayEdit(self._today, workspace.today)
        self._kept = {"arrangement": self.arrangement, "filing": self.filing, "stock": self.stock}
        self._lay_out()
        self._recall()
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._timer.timeout.connect(self._prepare)
        self.paper.currentIndexChanged.connect(self._suit_scope)
        for choice in (self.paper, self.scope, *self._kept.values()):
            choice.currentIndexChanged.connect(self._changed)
        for box in (*self.kinds.values(), self.long_notes):
            box.toggled.connect(self._changed)
        for day in (self.first, self.last):
            day.settled.connect(self._changed)
        self.sent.connect(self._remember)
        self._show_fields()
        self._prepare()
        self.paper.setFocus()

    def _lay_out(self) -> None:
        self.fields = fields = Fields()
        fields.add("paper", pgettext("caption: what to print", "Print"), self.paper)
        fields.add("scope", _("Which records"), self.scope)
        fields.add("kinds", _("Entries"), holder(column(*self.kinds.values(), spacing=2)))
        fields.add("arrangement", _("Arrangement"), self.arrangement)
        fields.add("filing", _("Alphabetical order"), self.filing)
        fields.add("long_notes", _("Also include"), self.long_notes)
        fields.add("stock", _("Paper in the printer"), self.stock)
        fields.add("first", _("Came in from"), self.first)
        fields.add("last", _("Up to"), self.last)
        options = holder(column(fields, STRETCH))
        options.setContentsMargins(0, 0, 8, 0)
        area = scrolling(options)
        area.setFixedWidth(options.sizeHint().width() + 16)
        self.side.addWidget(area)

    def done(self, result: int) -> None:
        self._timer.stop()
        super().done(result)

    def _suit_scope(self) -> None:
        """What is new is asked of the whole library, not of the row that happens to be selected."""
        if self.paper.value() == "accessions":
            self.scope.setCurrentIndex(self.scope.count() - 1)

    def _changed(self) -> None:
        self._show_fields()
        self.withdraw()
        self._timer.start()

    def _show_fields(self) -> None:
        for name in {name for paper in PAPERS.values() for name in paper.asks}:
            self.fields.set_shown(name, name in PAPERS[self.paper.value()].asks)

    def _prepare(self) -> None:
        is_dated = "first" in PAPERS[self.paper.value()].asks
        try:
            period = (self.first.day(), self.last.day()) if is_dated else (self._today, self._today)
        except RefusedError as error:
            self.fields.show_error(error, focus=False)
            return
        order = Order(
            record_ids=self._scopes[self.scope.value()][1],
            today=self._today,
            filing=Filing(
                self._ticked(), self.arrangement.value(), self.filing.value() == "letter"
            ),
            long_notes=self.long_notes.isChecked(),
            one_to_a_page=self.stock.value() == "cut",
            period=period,
        )
        self.prepare(partial(PAPERS[self.paper.value()].make, self._library, order))

    def _ticked(self) -> list[str]:
        return [kind for kind, box in self.kinds.items() if box.isChecked()]

    def _recall(self) -> None:
        """A library files its cards in one way, so the last printing's choices come back."""
        kept = read_section("cards")
        for name, choice in self._kept.items():
            choice.setCurrentIndex(max(0, choice.findData(kept.get(name))))
        for name, box in {**self.kinds, "long_notes": self.long_notes}.items():
            box.setChecked(bool(kept.get(name, name in self.kinds)))

    def _remember(self) -> None:
        boxes = {**self.kinds, "long_notes": self.long_notes}
        kept = {name: choice.value() for name, choice in self._kept.items()}
        with contextlib.suppress(RefusedError, OSError):
            write_section("cards", kept | {name: box.isChecked() for name, box in boxes.items()})


def _scopes(library: Library, chosen: Chosen) -> list[tuple[str, Sequence[int]]]:
    """The narrowest first."""
    everything, (selected, shown) = record_ids(library), chosen
    scopes: list[tuple[str, Sequence[int]]] = []
    if selected:
        name = ngettext("The selected record", "The {count} selected records", len(selected))
        scopes.append((name.format(count=len(selected)), selected))
    if shown and set(shown) not in (set(everything), set(selected)):
        scopes.append((_("The list on show ({count})").format(count=len(shown)), shown))
    return [*scopes, (_("Everything ({count})").format(count=len(everything)), everything)]
