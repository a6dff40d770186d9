"""What the Catalogue's More menu offers. Each is a function of (workspace, parent, chosen)."""

from collections.abc import Sequence
from typing import NamedTuple

from app.common.i18n import N_


class Chosen(NamedTuple):
    selected: Sequence[int]
    shown: Sequence[int]
    """Every record in the list: a search result, or the whole catalogue."""


class Action(NamedTuple):
    title: str
    target: str


ACTIONS = [
    Action(N_("Import from a file…"), "importing.actions:import_file"),
    Action(N_("Paste rows from a spreadsheet…"), "importing.actions:paste_rows"),
    Action(N_("Save a blank spreadsheet…"), "importing.actions:save_template"),
    Action(N_("Earlier imports…"), "importing.actions:earlier_imports"),
    Action(N_("Export…"), "exporting.actions:export_records"),
    Action(N_("Records that need attention…"), "attention.actions:open_attention"),
    Action(N_("Theses from a folder of PDFs…"), "assist.pdf.review_queue:review_folder"),
    Action(N_("Print cards, lists and slips…"), "cards.actions:print_paper"),
    Action(N_("Publish the catalogue as a web site…"), "public.publish:publish_catalogue"),
    Action(N_("Names and subjects…"), "authorities.actions:open_authorities"),
    Action(N_("Renumber…"), "renumbering.actions:renumber_chosen"),
    Action(N_("Find and replace…"), "marc.actions:find_and_replace"),
    Action(N_("New record from an INDOMARC worksheet…"), "marc.actions:new_from_worksheet"),
]
