"""Printing member cards."""

from PySide6.QtWidgets import QWidget

from app.catalogue.profile import profile
from app.circulation.members.member_lists import listed_members
from app.circulation.members.membership import Member, card_symbol, note_cards_printed
from app.circulation.members.photos import photo_of
from app.common.dates import show_date
from app.common.i18n import _
from app.common.progress import Progress
from app.models.library import Library
from app.printing.paper.member_cards import MemberCard, member_cards
from app.printing.paper.page import Document
from app.ui.paper.preview import preview
from app.ui.workspace import Workspace


def preview_cards(parent: QWidget, workspace: Workspace, member_ids: list[int]) -> None:
    library = workspace.library

    def make(progress: Progress) -> Document:
        cards = []
        with library.reading():
            for done, listed in enumerate(listed_members(library, member_ids)):
                progress(done, len(member_ids))
                cards.append(_card(library, listed.member))
        return member_cards(profile(library).name, cards)

    if preview(parent, workspace, _("Member cards"), make):
        note_cards_printed(library, member_ids)


def _card(library: Library, reader: Member) -> MemberCard:
    about = [reader.category, reader.details.programme]
    if until := reader.details.expires_on:
        about.append(_("Member until {date}").format(date=show_date(until)))
    code, photo = card_symbol(library, reader.card), photo_of(library, reader.id)
    return MemberCard(reader.name, reader.card, code, list(filter(None, about)), photo)
