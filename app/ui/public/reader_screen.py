"""Reader mode's one screen."""

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QClipboard, QGuiApplication

from app.catalogue.profile import profile
from app.catalogue.record_rows import Listed
from app.catalogue.scans import identify
from app.circulation.members.membership import find_card
from app.circulation.self_service import Reply, greet, hold_for_reader
from app.common.errors import RefusedError
from app.common.i18n import _, ngettext
from app.ui import sound
from app.ui.public.key_pace import KeyPace, takes_slow_cards
from app.ui.screen import Screen
from app.ui.search.finder import Finder
from app.ui.widgets.basics import (
    STRETCH,
    button,
    card,
    column,
    label,
    row,
    scrolling,
    set_role,
    shortcut,
)
from app.ui.workspace import Workspace

REPLY_MS = 15_000
SEARCH_MS = 120_000
_MOST_LINES = 6
_LONGEST_LINE = 140


class ReaderScreen(Screen):
    """Nobody is ever signed in: each hold takes a scan, so none is placed in another's name."""

    leave_requested = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._to_hold: Listed | None = None
        self._pace = KeyPace(self)
        self.hold = button(_("Place a hold"), self._ask_for_card, "primary")
        self.finder = Finder(self.library, self.hold)
        self.staff = button(_("Staff"), self.leave_requested.emit, "quiet", icon_name="shield")
        self.headline, self.lines = label(role="title", wrap=True), label(wrap=True)
        self.dismiss = button("", self._forget_reader)
        words = column(self.headline, self.lines, spacing=4)
        self.reply = card(row(words, column(self.dismiss, STRETCH), grow=words))
        invitation = _("Search the catalogue, or scan your card to sign the visitors' book.")
        name = label(profile(self.library).name, "title", wrap=True)
        welcome = column(name, label(invitation, "muted", wrap=True), spacing=0)
        header = row(welcome, self.finder.total, self.staff, spacing=16, grow=welcome)
        body = scrolling(self.finder)
        layout = column(header, self.reply, body, spacing=12, grow=body)
        layout.setContentsMargins(24, 18, 24, 18)
        self.setLayout(layout)
        self.reply.hide()
        self.reply_timer = QTimer(self, singleShot=True, interval=REPLY_MS)
        self.reply_timer.timeout.connect(self._forget_reader)
        self.search_timer = QTimer(self, singleShot=True, interval=SEARCH_MS)
        self.search_timer.timeout.connect(self._forget_search)
        self.finder.table.selection_changed.connect(self._note_activity)
        self.finder.table.verticalScrollBar().valueChanged.connect(self._note_activity)
        shortcut(self, "Ctrl+F", self.finder.setFocus)
        self.setFocusProxy(self.finder.box)
        _empty_clipboard()

    def refresh(self) -> None:
        self.finder.refresh()

    def handle_scan(self, code: str) -> bool:
        """Every scan ends here. None goes on to the loan desk."""
        is_scanned = self._pace.was_scanned(code)
        if not (is_scanned or takes_slow_cards()):
            # Whether or not it is a member's number, so that guessing tells nothing.
            self._forget_reader()
            self.finder.look_for(code)
            return True
        to_hold, member_id = self._to_hold, find_card(self.library, code)
        self._forget_reader()
        if member_id is None:
            self._find_book(code)
            return True
        today = self.workspace.today()
        try:
            if to_hold is None:
                reply = greet(self.library, member_id, today, discreetly=not is_scanned)
            else:
                reply = hold_for_reader(
                    self.library, member_id, to_hold.id, today, discreetly=not is_scanned
                )
        except RefusedError:
            reply = Reply("error", _("That could not be done"), (_("Please ask at the desk."),))
        self._answer(reply)
        return True

    def _find_book(self, code: str) -> None:
        self.finder.look_for(identify(self.library, code).code)
        if self.finder.table.count():
            self.finder.box.selectAll()
            sound.play("good")
        else:
            self.finder.look_for("")
            unknown = _("This card or book is not known here")
            self._answer(Reply("error", unknown, (_("Please ask at the desk."),)))

    def _ask_for_card(self) -> None:
        if record := self.finder.details.record:
            self._to_hold = record
            prompt = Reply("good", _("Scan your card to place the hold"), (record.title,))
            self._show(prompt, "card", _("Cancel"))

    def _answer(self, reply: Reply) -> None:
        sound.play(reply.tone)
        self._show(reply, reply.tone, _("Done"))

    def _show(self, reply: Reply, role: str, way_out: str) -> None:
        lines = [_shortened(line) for line in reply.lines[:_MOST_LINES]]
        if more := len(reply.lines) - len(lines):
            text = ngettext(
                "{count} more: ask at the desk.", "{count} more: ask at the desk.", more
            )
            lines.append(text.format(count=more))
        set_role(self.reply, role)
        self.headline.setText(reply.headline)
        self.lines.setText("\n".join(lines))
        self.dismiss.setText(way_out)
        self.reply.show()
        self.reply_timer.start()

    def _forget_reader(self) -> None:
        self._to_hold = None
        if self.dismiss.hasFocus():
            self.setFocus()
        self.reply.hide()
        self.headline.clear()
        self.lines.clear()

    def _note_activity(self) -> None:
        record = self.finder.details.record
        self.hold.setEnabled(bool(record and record.statuses))
        self.search_timer.start()

    def _forget_search(self) -> None:
        self.finder.look_for("")
        self.search_timer.stop()
        _empty_clipboard()
        self.setFocus()


def _empty_clipboard() -> None:
    """Staff copy overdue notices to it. X11 has a second one, of whatever was last selected."""
    clipboard = QGuiApplication.clipboard()
    clipboard.clear()
    if clipboard.supportsSelection():
        clipboard.clear(QClipboard.Mode.Selection)


def _shortened(line: str) -> str:
    half = _LONGEST_LINE // 2
    return line if len(line) <= _LONGEST_LINE else f"{line[:half]}…{line[-half:]}"
