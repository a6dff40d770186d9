"""One member: who they are, their account, and what can be done for them."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QMenu, QWidget

from app.circulation.handout_texts import clearance_note, issue_clearance
from app.circulation.members.erasure import erase_member, require_clear
from app.circulation.members.membership import Member, block_member, member, unblock_member
from app.circulation.members.photos import photo_of
from app.common.errors import RefusedError
from app.common.i18n import _
from app.ui.desk.account import Account, show_photo, summary_of
from app.ui.desk.dialogs import ReasonDialog
from app.ui.desk.handouts import preview_letters
from app.ui.members.member_dialog import MemberDialog
from app.ui.screen import MARGINS
from app.ui.widgets.basics import (
    button,
    card,
    column,
    holder,
    icon_button,
    label,
    row,
    scrolling,
    shortcut,
)
from app.ui.widgets.dialogs import ask, tell
from app.ui.workspace import Workspace


class MemberPage(QWidget):
    left = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self._library = workspace, workspace.library
        self.member_id = 0
        self.name, self._photo = label(role="title", wrap=True), label()
        self.about, self.standing = label(wrap=True), label(role="error", wrap=True)
        self.about.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.account = Account(workspace)
        self.more = button(_("More"))
        self.more.setProperty("hasMenu", True)
        self.more.setMenu(self._menu())
        lend = button(_("Open at the desk"), self._go_to_desk, "primary")
        back = icon_button("back", _("Back to the list"), self.left.emit)
        edit = button(_("Edit…"), self._edit, icon_name="edit")
        header = row(back, self.name, edit, self.more, lend, grow=self.name)
        facts = column(self.about, self.standing, spacing=4)
        who = card(row(self._photo, facts, spacing=16, grow=facts))
        body = scrolling(holder(column(who, self.account, spacing=10, grow=self.account)))
        layout = column(header, body, spacing=12, grow=body)
        layout.setContentsMargins(*MARGINS)
        self.setLayout(layout)
        self.setFocusProxy(lend)
        shortcut(self, "Esc", self.left.emit)

    def _menu(self) -> QMenu:
        menu = QMenu(self)
        menu.addAction(_("Print the card…"), self._print_card)
        menu.addAction(_("Clearance letter…"), self._clear)
        self._block = menu.addAction(_("Block…"), self._ask_block)
        self._unblock = menu.addAction(_("Lift the block"), self._lift_block)
        menu.addSeparator()
        menu.addAction(_("Erase personal details…"), self._erase)
        return menu

    @property
    def _member(self) -> Member:
        return member(self._library, self.member_id)

    def refresh(self) -> None:
        reader = self._member
        details = reader.details
        intake = _("Intake {name}").format(name=details.intake) if details.intake else ""
        contact = " · ".join(filter(None, [intake, details.phone, details.email, details.address]))
        self.name.setText(reader.name)
        cleared = clearance_note(self._library, reader.id)
        lines = [summary_of(reader), contact, details.note, details.particulars, cleared]
        self.about.setText("\n".join(filter(None, lines)))
        self.standing.setText("\n".join(reader.obstacles(self._workspace.today())))
        self.standing.setVisible(bool(self.standing.text()))
        self._block.setVisible(not reader.block_reason)
        self._unblock.setVisible(bool(reader.block_reason))
        show_photo(self._photo, photo_of(self._library, reader.id), 96)
        self.account.show_member(reader.id)

    def _go_to_desk(self) -> None:
        self._workspace.go("desk", member_id=self.member_id)

    def _edit(self) -> None:
        if MemberDialog(self, self._workspace, self._member.details, self.member_id).run():
            self._workspace.changed.emit()

    def _print_card(self) -> None:
        from app.ui.members.cards import preview_cards

        preview_cards(self, self._workspace, [self.member_id])

    def _clear(self) -> None:
        reader, today = self._member, self._workspace.today()
        try:
            require_clear(self._library, reader.id, today)
        except RefusedError as error:
            tell(self, _("No clearance letter yet"), str(error))
            return
        answer: int | None = 1
        if not reader.has_expired(today):
            title = _("End the membership of {name} too?").format(name=reader.name)
            text = _("If it stays open, this member can still borrow after getting the letter.")
            answer = ask(self, title, text, _("Cancel"), _("Letter only"), _("Letter, and end it"))
        if answer:
            letter = issue_clearance(self._library, reader.id, today, end_membership=answer == 2)
            self._workspace.changed.emit()
            preview_letters(self, self._workspace, [letter])

    def _ask_block(self) -> None:
        text = _("{name} can still return books, but not borrow, renew or place holds.")
        block = partial(block_member, self._library, self.member_id)
        example = _("e.g. Card reported lost")
        if ReasonDialog(
            self, _("Block"), text.format(name=self._member.name), example, block
        ).run():
            self._workspace.changed.emit()

    def _lift_block(self) -> None:
        unblock_member(self._library, self.member_id)
        self._workspace.changed.emit()

    def _erase(self) -> None:
        today = self._workspace.today()
        try:
            require_clear(self._library, self.member_id, today)
        except RefusedError as error:
            tell(self, _("This member cannot be erased yet"), str(error))
            return
        title = _("Erase {name} for good?").format(name=self._member.name)
        text = _(
            "The name, number, contact details, photo and notes are removed, and this cannot be "
            "undone. The loans still count in reports. Backups made earlier are not changed."
        )
        if ask(self, title, text, _("Erase"), _("Keep")) == 0:
            erase_member(self._library, self.member_id, today)
            self.left.emit()
            self._workspace.changed.emit()
            self._workspace.notify(_("The member's personal details have been erased."))
