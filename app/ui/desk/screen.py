"""The Loan desk screen: one scan box, the answer to the last scan, and the lists beneath."""

import html
import math
from functools import cached_property
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QApplication, QStackedWidget, QWidget

from app.catalogue.scans import identify
from app.circulation.desk import Desk
from app.circulation.desk_undo import last_action
from app.circulation.holds import expire_holds
from app.circulation.loans import Lent, Renewed, Returned
from app.circulation.members.photos import photo_of
from app.common.dates import show_date
from app.common.i18n import _
from app.ui import sound
from app.ui.desk.account import Account, show_photo, summary_of
from app.ui.desk.answers import Answer, AnswerCard, for_member, ready
from app.ui.desk.controls import FindingBox, keyed_button, step_selection
from app.ui.desk.dialogs import BackDateDialog
from app.ui.desk.handouts import show_notices
from app.ui.desk.lists import HoldPane, LoanPane
from app.ui.desk.matches import Matches, looks_like_code
from app.ui.desk.panes import Tabs
from app.ui.desk.serving import Serving
from app.ui.scanner_settings import scanner_settings
from app.ui.screen import Screen
from app.ui.widgets.basics import card, column, label, row, scrolling, shortcut
from app.ui.workspace import Workspace

_TYPING_PAUSE_MS = 250
_MS_BEFORE_MEMBER_PAGE = 200
_WARNING_SECONDS = 15


class DeskScreen(Screen):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.desk = Desk(self.library)
        self.serving = Serving(self, workspace, self.desk, self._say)
        self._had_member = False
        example = _("Scan a card or a book, or type a name or title")
        self.box = FindingBox(example, _("Scan box"), self._step)
        self.card = AnswerCard()
        self.card.setMinimumHeight(172)
        self.card.give(ready())
        self.matches, self.lists = Matches(workspace), self._library_lists()
        self._photo, self.name = label(), label(role="heading", wrap=True)
        self._about, self.countdown = label(role="muted", wrap=True), label(role="warning")
        # Parents come first, because each new parent restyles everything within.
        self._body = scrolling(content := QWidget())
        self._body.setParent(self)
        self._below = QStackedWidget(content)
        for page in (self.lists, self.matches):
            self._below.addWidget(page)
        content.setLayout(column(self.card, self._below, spacing=10, grow=self._below))
        self._back_dated = label(role="strong", wrap=True)
        today = keyed_button(_("Back to today"), "", self._end_back_date)
        self.banner = card(row(self._back_dated, today, grow=self._back_dated), "warning")
        self.undo = keyed_button(_("Undo"), "F9", self.serving.undo, icon_name="undo")
        actions: list[QWidget] = [
            keyed_button(_("Lost or damaged…"), "Ctrl+L", self._withdraw),
            # Not Ctrl+B or Ctrl+D: some scanners frame each code with those.
            keyed_button(_("Back-date…"), "Ctrl+T", self._back_date),
            self.undo,
        ]
        self.lay_out(_("Loan desk"), actions, self.banner, self.box, self._body, grow=self._body)
        self._connect()
        QTimer.singleShot(_MS_BEFORE_MEMBER_PAGE, self, lambda: self._member_page.ensurePolished())

    def _library_lists(self) -> Tabs:
        workspace = self.workspace
        due, overdue, out = (LoanPane(workspace, which) for which in ("due", "overdue", "out"))
        lists = Tabs({"due": due, "overdue": overdue, "holds": HoldPane(workspace), "out": out})
        for pane in (due, overdue, out):
            self._add_loan_buttons(pane)
        for listed in lists.panes.values():
            listed.add_row_button(_("Open the member"), "", self._open_member_of)
            listed.table.opened.connect(listed.on_selected(self._open_member_of))
        overdue.add_button(_("Notices…"), "Ctrl+P", self._write_notices)
        return lists

    @cached_property
    def account(self) -> Account:
        """Built a moment after the screen, which then opens sooner."""
        account = Account(self.workspace, lambda: self.serving.wanted)
        self._add_loan_buttons(account.loans)
        account.bar.currentChanged.connect(self._keep_open)
        return account

    @cached_property
    def _member_page(self) -> QWidget:
        who = column(self.name, self._about, spacing=0)
        details = keyed_button(_("Details"), "", self._show_details, "quiet")
        done = keyed_button(_("Finish (Esc)"), "", self._escape)
        head = row(self._photo, who, self.countdown, details, done, spacing=10, grow=who)
        page = QWidget(self._below)
        page.setLayout(column(head, self.account, spacing=4, grow=self.account))
        self._below.addWidget(page)
        return page

    def _add_loan_buttons(self, pane: LoanPane) -> None:
        pane.add_row_button(_("Renew"), "F2", self.serving.renew)
        pane.add_row_button(_("Return"), "F3", self.serving.take_back)

    def _connect(self) -> None:
        self._typing = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._typing.timeout.connect(self._look_up)
        self.ticker = QTimer(self, interval=1000)
        self.ticker.timeout.connect(self._tick)
        self.box.textEdited.connect(self._typed)
        self.box.scanned.connect(self._entered)
        self.matches.table.opened.connect(self.matches.on_selected(lambda m: self._scan(m.code)))
        # On a small screen the matches would otherwise lie out of sight, below the last answer.
        self._below.currentChanged.connect(lambda: self.card.setHidden(self._is_matching()))
        shortcut(self, "Esc", self._escape)
        self.setFocusProxy(self.box)

    def refresh(self) -> None:
        today = self.workspace.today()
        expire_holds(self.library, today)
        with self.library.reading():
            self._show_member()
            if not self._is_matching():
                self._show_lists()
            undoable = last_action(self.library, today)
        self.undo.setEnabled(bool(undoable))
        self.undo.setToolTip(f"<p>{html.escape(undoable)}</p>" if undoable else "")
        self.banner.setVisible(self.desk.back_date is not None)

    def receive(self, **request: Any) -> None:
        """`show` is due, overdue, holds or out; `member_id` opens a member."""
        self._stop_matching()
        if "member_id" in request:
            self.serving.open_member(request["member_id"])
        else:
            self._finish()
            self.lists.show_pane(request["show"])

    def handle_scan(self, code: str) -> bool:
        self._scan(code)
        return True

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self.desk.back_date = None
            if self.desk.member_id is None:
                self.card.give(ready())

    def _scan(self, code: str) -> None:
        self._stop_matching()
        self.serving.scan(code)

    def _say(self, answer: Answer) -> None:
        if answer.tone:
            sound.play(answer.tone)
        self._had_member = False
        self.card.give(answer)
        self.workspace.changed.emit()
        done = self.serving.last_done
        if self.desk.member_id and isinstance(done, Lent | Renewed):
            self.account.show_pane("loans")
            self.account.loans.select(done.loan.id)
        self._keep_open()
        self._body.ensureVisible(0, 0)
        self.box.setFocus()

    def _show_member(self) -> None:
        reader = self.desk.open_member()
        if reader is None:
            self.ticker.stop()
            if self._had_member:
                self.card.give(ready(_("The member was closed after a pause.")))
            self._had_member = False
            return
        if self._had_member and self.card.answer.headline == reader.name:
            # What it says is owed may just have been paid.
            self.card.give(for_member(self.library, reader, self.workspace.today()))
        self._had_member = True
        self._member_page.setAccessibleName(reader.name)
        self.name.setText(reader.name)
        self._about.setText(summary_of(reader))
        show_photo(self._photo, photo_of(self.library, reader.id), 56)
        self.account.show_member(reader.id)
        self.ticker.start()

    def _show_lists(self) -> None:
        self._below.setCurrentWidget(self._member_page if self.desk.member_id else self.lists)
        if not self.desk.member_id:
            self.lists.refresh()

    def _keep_open(self) -> None:
        self.desk.stay_open()
        self.countdown.clear()

    def _tick(self) -> None:
        if QApplication.activeModalWidget() and self.isVisible():
            self._keep_open()
        left = math.ceil(self.desk.seconds_left())
        if left <= 0:
            self.refresh()
        elif left <= _WARNING_SECONDS:
            self.countdown.setText(_("Closes in {seconds} s").format(seconds=left))

    def _typed(self) -> None:
        self._keep_open()
        self._typing.start()

    def _look_up(self) -> None:
        self._typing.stop()
        if typed := self.box.text().strip():
            self.matches.look_for(typed, books_first=self.desk.member_id is not None)
            self._below.setCurrentWidget(self.matches)
        else:
            self._stop_matching()
            self._show_lists()

    def _is_matching(self) -> bool:
        return self._below.currentWidget() is self.matches

    def _stop_matching(self) -> None:
        self._typing.stop()
        self.box.clear()
        self.matches.typed = ""
        self._below.setCurrentWidget(self._member_page if self.desk.member_id else self.lists)

    def _entered(self, typed: str) -> None:
        # A scan may have come on top of half-typed words.
        prefix, scanned_over = scanner_settings().prefix, [*filter(None, [self.box.last_scan])]
        with self.library.reading():
            raws = dict.fromkeys([typed, *scanned_over])
            codes = [identify(self.library, raw, prefix).code for raw in raws]
            known = next(filter(self.desk.knows, codes), None)
        chosen = self.matches.table.current() if self.matches.typed == typed else None
        if known:
            self._scan(known)
        elif chosen:
            self._scan(chosen.code)
        elif any(map(looks_like_code, [typed, *scanned_over])):
            self._scan(codes[-1])
        else:
            self.box.setText(typed)
            self._look_up()
            if not self.matches.table.count():
                self._scan(codes[0])

    def _step(self, step: int) -> None:
        self._keep_open()
        if self._typing.isActive():
            self._look_up()
        elif self._is_matching():
            step_selection(self.matches.table, step)
        else:
            (self.account if self.desk.member_id else self.lists).step(step)

    def _escape(self) -> None:
        if self.box.text():
            self._stop_matching()
            self.refresh()
            self.box.setFocus()
        else:
            self._finish()

    def _finish(self) -> None:
        self.desk.close()
        self._say(ready())

    def _open_member_of(self, row: Any) -> None:
        self.serving.open_member(row.member_id)

    def _show_details(self) -> None:
        self.workspace.go("members", member_id=self.desk.member_id)

    def _write_notices(self) -> None:
        chosen = self.lists.current.table.current()
        show_notices(self, self.workspace, chosen.member_id if chosen else None)

    def _withdraw(self) -> None:
        """Of the loan that is selected, or else of the book that has just come back."""
        pane = (self.account if self.desk.member_id else self.lists).current
        loan = pane.table.current() if isinstance(pane, LoanPane) else None
        if loan is None and isinstance(self.serving.last_done, Returned):
            loan = self.serving.last_done.loan
        self.serving.withdraw(loan.item.barcode if loan else "")

    def _back_date(self) -> None:
        today = self.workspace.today()
        dialog = BackDateDialog(self, today)
        if dialog.run():
            self.desk.back_date = dialog.day if dialog.day < today else None
            text = _("Loans, returns and renewals are being dated {date}.")
            self._back_dated.setText(text.format(date=show_date(dialog.day, weekday=True)))
            self.refresh()

    def _end_back_date(self) -> None:
        self.desk.back_date = None
        self.refresh()
        self.box.setFocus()
