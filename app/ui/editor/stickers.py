"""A sticker that is scanned while the cursor is elsewhere in a new record's form."""

from app.catalogue.scans import identify
from app.circulation.members.membership import find_card
from app.models.library import Library
from app.ui import sound
from app.ui.editor.copy_count import CopyCount
from app.ui.scanner_settings import scanner_settings


def take_sticker(library: Library, copies: CopyCount, code: str) -> bool:
    """False for a copy or a card that the library knows: that is the desk's."""
    found = identify(library, code, scanner_settings().prefix)
    if found.is_known or find_card(library, found.code) is not None:
        return False
    copies.stickers.take(found.code)
    sound.play("good")
    return True
