"""The product, as the machine drives it: by the command line wherever that can do the job."""

import io
import json
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from app.catalogue import copies, records
from app.catalogue.authorities.renaming import rename_headings
from app.catalogue.draft import Draft
from app.catalogue.find_replace import apply_replacement, preview_replacement
from app.catalogue.numbering.renumbering import plan_renumbering, renumber
from app.catalogue.older_draft import caught_up
from app.circulation import holds, shelving
from app.circulation.desk_undo import undo_last
from app.circulation.members.membership import member, update_member
from app.cli.main import run
from app.common.clashes import ClashError, Referee
from app.common.errors import RefusedError
from app.marc.book import read_book, with_book
from app.marc.call_number import with_call_number
from app.marc.find_replace import Replacement
from app.models.library import Library
from app.reports.soundness import check_library
from app.undo.operations import standing


class Product:
    """A method that is refused raises `Refused`."""

    Refused: type[Exception] = RefusedError

    def __init__(self, path: Path) -> None:
        self.path = path
        self.library = Library.open(path, create=True)

    def close(self) -> None:
        self.library.close()

    def command(self, *arguments: object, may_fail: bool = False) -> Any:
        out, errors = io.StringIO(), io.StringIO()
        words = ["--library", str(self.path), "--json", *map(str, arguments)]
        with redirect_stdout(out), redirect_stderr(errors):
            code = run(words, _no_window)
        if code and not (may_fail and out.getvalue()):
            raise self.Refused(errors.getvalue())
        return json.loads(out.getvalue())

    def check(self) -> list[str]:
        return [fault.message for fault in check_library(self.path).faults]

    def open_form(self, title_id: int) -> Draft:
        return records.load_record(self.library, title_id)

    def save_form(self, opened: Draft, name: str, value: str, *, insists: bool = True) -> None:
        """`insists` is her answer if the same thing has changed meanwhile."""
        edited = replace(opened, record=_with_fact(opened, name, value))
        present = records.load_record(self.library, opened.record_id or 0)
        try:
            draft = caught_up(opened, edited, present, Referee())
        except ClashError as error:
            draft = caught_up(
                opened, edited, present, Referee(dict.fromkeys(error.clashes, insists))
            )
        records.save_record(self.library, draft)

    def edit_copy(self, title_id: int, copy_id: int, **details: Any) -> None:
        held = copies.copies_of(self.library, title_id, with_trashed=True)
        copy = next(copy for copy in held if copy.id == copy_id)
        copies.update_copy(self.library, copy_id, replace(copy.details, **details))

    def add_copy(self, title_id: int) -> None:
        copies.add_copies(self.library, title_id, [copies.NewCopy()])

    def edit_member(self, member_id: int, **details: Any) -> None:
        was = member(self.library, member_id).details
        update_member(self.library, member_id, replace(was, **details))

    def set_trashed(self, kind: str, key: int, *, trashed: bool) -> None:
        if kind == "copy":
            (copies.trash_copy if trashed else copies.restore_copy)(self.library, key)
        else:
            (records.trash_records if trashed else records.restore_records)(self.library, [key])

    def place_hold(self, member_id: int, title_id: int) -> None:
        holds.place_hold(self.library, member_id, title_id, date.today())

    def cancel_hold(self, hold_id: int) -> None:
        holds.cancel_hold(self.library, hold_id, date.today())

    def mark_lost(self, barcode: str) -> None:
        shelving.mark_lost(self.library, barcode, date.today())

    def undo_at_the_desk(self) -> None:
        undo_last(self.library, date.today())

    def replace_text(self, title_ids: list[int], old: str, new: str) -> Any:
        """This and the next three give what `undo` takes."""
        replacement = Replacement(old, new, extent="word")
        changes = preview_replacement(self.library, title_ids, replacement)
        return apply_replacement(self.library, changes, replacement)

    def rename_subject(self, old: str, new: str) -> Any:
        rename_headings(self.library, "subject", [old], new)
        return standing(self.library)[0].id

    def renumber(self, title_ids: list[int], *, with_labelled: bool) -> Any:
        plan = plan_renumbering(self.library, title_ids, date.today(), with_labelled=with_labelled)
        return renumber(self.library, plan, date.today())

    def import_file(self, path: Path, duplicates: str) -> Any:
        self.command("import", path, "--duplicates", duplicates, may_fail=True)
        return standing(self.library)[0].id

    def undo(self, handle: Any) -> None:
        stamp, promised = self.library.stamp(), self.command("undo", handle, "--dry-run")
        assert self.library.stamp() == stamp, "the preview of an undo changed the library"
        assert self.command("undo", handle) == promised, "the undo differs from its preview"


def _with_fact(draft: Draft, name: str, value: str) -> Any:
    if name == "number":
        return with_call_number(draft.record, *value.split())
    parts: dict[str, Any] = {"subjects": (value,)} if name == "subject" else {name: value}
    return with_book(draft.record, replace(read_book(draft.record), **parts))


def _no_window(*_arguments: object) -> int:
    raise AssertionError("the command line opened the window")
