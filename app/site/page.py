"""The site's one page, in the library's language."""

from datetime import date
from html import escape
from string import Template

from app.common.dates import show_date
from app.common.i18n import _, current_language
from app.common.paths import resource


def page(name: str, data_folder: str, today: date) -> str:
    as_of = _("Availability is as it was on {date}. Ask at the library to be sure.")
    texts = {
        "language": current_language(),
        "folder": data_folder,
        "name": name or _("Catalogue"),
        "catalogue": _("Library catalogue"),
        "search": _("Search"),
        "example": _("Title, author or subject"),
        "filters": _("Filters"),
        "type": _("Material type"),
        "level": _("Level"),
        "department": _("Department"),
        "any_type": _("Any type"),
        "any_level": _("Any level"),
        "any_department": _("Any department"),
        "year": _("Year"),
        "available": _("Available now"),
        "more": _("Show more"),
        "browse": _("Browse the shelf"),
        "back": _("Back to the results"),
        "shelf": _("These stand side by side on the shelf."),
        "found": _("Records: {count}"),
        "nothing": _("Nothing found. Try fewer words, or the start of a word."),
        "failed": _("Part of the catalogue could not be loaded. Load the page again."),
        "no_script": _("This catalogue needs JavaScript."),
        "as_of": as_of.format(date=show_date(today)),
    }
    template = Template(resource("site", "index.html").read_text(encoding="utf-8"))
    return template.substitute({key: escape(text) for key, text in texts.items()})
