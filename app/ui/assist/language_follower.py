"""A new record's language follows its title, until she chooses one."""

from app.catalogue.profile import profile
from app.models.library import Library
from app.ui.assist.proposed import Proposals


def follow_title(library: Library, proposals: Proposals, title: str) -> None:
    if not proposals.is_default("language"):
        return
    from app.assist.title_language import title_language

    if language := title_language(title, profile(library).marc_language):
        proposals.change_default("language", language)
