"""Scanning along the shelves."""

import time
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFileDialog, QProgressBar

from app.catalogue.scans import identify
from app.circulation.stock_take import shelf_scans as scans
from app.circulation.stock_take.remarks import Described
from app.circulation.stock_take.result import PROBLEM_NAMES
from app.circulation.stock_take.scanner_file import (
    Loaded,
    last_loaded_file,
    load_scanner_file,
    take_back_file,
)
from app.circulation.stock_take.under_way import count_to_scan, current_stock_take
from app.common.errors import RefusedError
from app.common.i18n import _
from app.reports.figures import show_number
from app.ui import sound
from app.ui.scanner_settings import scanner_settings
from app.ui.screen import Screen
from app.ui.stock_take.answers import Answer, answer_to, answer_to_file
from app.ui.tasks import run_with_progress
from app.ui.widgets.basics import button, card, column, label, row, set_role, shortcut
from app.ui.widgets.scan_box import ScanBox
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace

DOUBLE_SCAN_SECONDS = 2.0


def _tint(book: Described) -> str:
    return "warning" if book.problem else "good"


class ScanPage(Screen):
    result_wanted = Signal(int)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._to_scan, self._last_code, self._last_at = 0, "", 0.0
        self._counted = scans.Tally()
        self.box = ScanBox(_("Scan the next book"), name=_("Barcode"))
        set_role(self.box, "large")
        self.box.scanned.connect(self.handle_scan)
        self.next_shelf = button(_("Next shelf (F2)"), self._next_shelf)
        self.next_shelf.setToolTip(
            _("Press it when the next book does not follow on from the last.")
        )
        self.undo = button(_("Undo last scan"), self._undo, icon_name="undo")
        self.load = button(_("Load a scanner's file…"), self._load, icon_name="import")
        self.review = button(_("See the result"), self._review, "primary")
        self.headline, self.details = label(role="large", wrap=True), label(wrap=True)
        self.panel = card(column(self.headline, self.details, None, spacing=2))
        self.panel.setMinimumHeight(self.fontMetrics().height() * 7 + 10)
        self.tally, self._bar = label(role="muted"), QProgressBar(textVisible=False)
        columns: list[Column[Described]] = [
            Column(_("Call number"), lambda book: book.call_number, 18),
            Column(_("Title"), lambda book: book.title),
            Column(_("Barcode"), lambda book: book.code, 12),
            Column(
                _("Result"),
                lambda b: _(PROBLEM_NAMES.get(b.problem, "")) or _("Counted"),
                17,
                _tint,
            ),
        ]
        self.latest = Table(_("Latest scans"), columns)
        # The scanner types into the box, which must keep the focus.
        self.latest.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.latest.setMinimumHeight(40)
        self.lay_out(
            _("Stock-take"),
            [self.load, self.review],
            row(self.box, self.next_shelf, self.undo, grow=self.box),
            self.panel,
            row(self.tally, self._bar, spacing=16, grow=self._bar),
            self.latest,
            grow=self.latest,
        )
        shortcut(self, "F2", self._next_shelf)
        self.setFocusProxy(self.box)

    def refresh(self) -> None:
        self._to_scan = count_to_scan(self.library)
        self._show_progress()
        if last := self.latest.item(0):
            headline = _("Go on after {number}").format(number=last.call_number or last.code)
            self._say(
                headline, _("Every scan is saved. To begin somewhere else, press Next shelf.")
            )
        else:
            self._say(
                _("Scan the first book"), _("Go from left to right, one shelf after another.")
            )

    def handle_scan(self, code: str) -> bool:
        code = identify(self.library, code, scanner_settings().prefix).code
        # A second scan says that a stray has been moved, which a bouncing trigger must not.
        if code == self._last_code and time.monotonic() - self._last_at < DOUBLE_SCAN_SECONDS:
            return True
        try:
            answer = answer_to(scans.count_scan(self.library, code))
        except scans.MemberCardError:
            # Opening the desk would lend her next shelf to whoever left a card in a book.
            advice = _("To serve a reader, go to the loan desk and scan the card there.")
            answer = Answer("warning", _("That is a member's card"), [advice])
        except RefusedError as error:
            answer = Answer("error", _("Not counted"), [str(error)])
        else:
            self._last_code, self._last_at = code, time.monotonic()
        sound.play(answer.tone)
        self._say(answer.headline, "\n".join(answer.details), answer.tone)
        self._show_progress(self._counted)
        return True

    def _say(self, headline: str, details: str, role: str = "card") -> None:
        self.headline.setText(headline)
        self.details.setText(details)
        set_role(self.panel, role)
        self.box.setFocus()

    def _show_progress(self, earlier: scans.Tally | None = None) -> None:
        self._counted = scans.count_scanned(self.library, earlier)
        count, in_place = self._counted.scans, self._counted.found
        tally = _("Found {count} of the {total} expected on the shelves.")
        self.tally.setText(
            tally.format(count=show_number(in_place), total=show_number(self._to_scan))
        )
        self._bar.setMaximum(max(self._to_scan, 1))
        self._bar.setValue(min(in_place, self._to_scan))
        self.latest.set_rows(scans.latest_scans(self.library))
        self.undo.setEnabled(count > 0)
        is_file = last_loaded_file(self.library)
        self.undo.setText(_("Undo the file") if is_file else _("Undo last scan"))

    def _next_shelf(self) -> None:
        scans.next_shelf(self.library)
        self._say(_("Next shelf"), _("Scan its first book. It will not be compared with the last."))

    def _undo(self) -> None:
        if last_loaded_file(self.library):
            text = _("The count is as it was before {file} was loaded.")
            self._say(_("File taken back"), text.format(file=take_back_file(self.library)))
        else:
            code = scans.take_back_last_scan(self.library)
            self._say(_("Scan taken back"), _("{code} is no longer counted.").format(code=code))
        self._last_code = ""
        self._show_progress()

    def _review(self) -> None:
        if take := current_stock_take(self.library):
            self.result_wanted.emit(take.id)

    def _load(self) -> None:
        kinds = (
            f"{_('Lists of barcodes')} (*.txt *.csv *.tsv *.dat *.TXT *.CSV);;{_('All files')} (*)"
        )
        name, _kind = QFileDialog.getOpenFileName(self, _("Load a scanner's file"), "", kinds)
        if name:
            work = partial(load_scanner_file, self.library, Path(name), scanner_settings().prefix)
            run_with_progress(self, _("Loading the file"), work, self._loaded)

    def _loaded(self, loaded: Loaded) -> None:
        answer, self._last_code = answer_to_file(loaded), ""
        self._show_progress()
        self._say(answer.headline, "\n".join(answer.details), answer.tone)
