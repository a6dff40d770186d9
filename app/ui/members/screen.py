"""The Members screen: the list, or one member's page."""

from functools import cached_property
from typing import Any

from PySide6.QtWidgets import QStackedLayout, QWidget

from app.catalogue.scans import identify
from app.circulation.holds import expire_holds
from app.circulation.members.membership import find_card
from app.common.errors import RefusedError
from app.common.i18n import _
from app.ui import sound
from app.ui.members.member_list import MemberList
from app.ui.members.member_page import MemberPage
from app.ui.screen import Screen
from app.ui.workspace import Workspace


class MembersScreen(Screen):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.list = MemberList(workspace)
        self._pages = QStackedLayout(self)
        self._pages.addWidget(self.list)
        self.list.opened.connect(self._open)
        self.setFocusProxy(self.list)

    @cached_property
    def page(self) -> MemberPage:
        page = MemberPage(self.workspace)
        page.left.connect(lambda: self._turn_to(self.list))
        self._pages.addWidget(page)
        return page

    def refresh(self) -> None:
        if self._pages.currentWidget() is self.list:
            self.list.refresh()
            return
        expire_holds(self.library, self.workspace.today())
        try:
            self.page.refresh()
        except RefusedError:
            # Undoing an import can take away the member on show.
            self._turn_to(self.list)

    def receive(self, **request: Any) -> None:
        """`member_id` opens a member's page."""
        self._open(request["member_id"])

    def go_home(self, *, insist: bool) -> None:
        if insist:
            self._turn_to(self.list)

    def start_new(self) -> None:
        self._turn_to(self.list)
        self.list.add()

    def handle_scan(self, code: str) -> bool:
        """A card opens its member, and an unknown one offers to add a member. Books go on."""
        if identify(self.library, code).copy_id:
            return False
        if member_id := find_card(self.library, code):
            sound.play("good")
            self._open(member_id)
        else:
            sound.play("warning")
            add = _("Add a member with this card…"), lambda: self.list.add(code)
            text = _("No member has the number {code}.").format(code=code)
            self.workspace.notify(text, "warning", add)
        return True

    def _open(self, member_id: int) -> None:
        self.page.member_id = member_id
        self._turn_to(self.page)

    def _turn_to(self, page: QWidget) -> None:
        self._pages.setCurrentWidget(page)
        self.setFocusProxy(page)
        self.refresh()
        self.setFocus()
