"""Changing the lists of material types, levels and departments."""

import re
from dataclasses import replace

from sqlalchemy import func, select

from app.catalogue.default_names import is_named
from app.catalogue.lists import TABLES, Entry, Kind, coded, entries, named
from app.catalogue.profile import profile
from app.catalogue.records import load_record, save_record
from app.common.errors import RefusedError
from app.common.i18n import _, ngettext
from app.common.progress import Progress, no_progress
from app.common.text import clean_line
from app.marc.thesis import with_department, with_level
from app.models.library import Library
from app.models.log import log
from app.models.records import RecordRow

_CODE = re.compile(r"[A-Za-z0-9][A-Za-z0-9-]{0,9}")
_USED_BY = {
    "type": RecordRow.material_type_id,
    "level": RecordRow.level_id,
    "department": RecordRow.department_id,
}


def save_entry(
    library: Library,
    kind: Kind,
    code: str,
    name: str,
    entry_id: int | None = None,
    *,
    form: str = "thesis",
    progress: Progress = no_progress,
) -> Entry:
    """Add or change an entry. A new name reaches its records; a new code only later numbers."""
    code, name = clean_line(code), clean_line(name)
    with library.writing() as session:
        _check(code, name, [entry for entry in entries(library, kind) if entry.id != entry_id])
        table = TABLES[kind]
        if entry_id is None:
            row = table(code=code, name=name, **({"form": form} if kind == "type" else {}))
            session.add(row)
        else:
            row = session.get_one(table, entry_id)
            row.code = code
            if not is_named(row.name, name) or row.name.casefold() == name.casefold():
                row.name = name
                _rename_in_records(library, kind, entry_id, name, progress)
        log(session, "save_entry", kind=kind, code=code, name=name)
        session.flush()
        return next(entry for entry in entries(library, kind) if entry.id == row.id)


def remove_entry(library: Library, kind: Kind, entry_id: int) -> None:
    with library.writing() as session:
        choices = entries(library, kind)
        entry = next(entry for entry in choices if entry.id == entry_id)
        count = session.execute(select(func.count()).where(_USED_BY[kind] == entry_id)).scalar_one()
        if count:
            message = ngettext(
                "“{name}” cannot be removed, because {count} record uses it.",
                "“{name}” cannot be removed, because {count} records use it.",
                count,
            )
            raise RefusedError(message.format(name=entry.name, count=count))
        if kind == "type" and sum(other.form == entry.form for other in choices) == 1:
            message = _("“{name}” cannot be removed, because its form needs at least one type.")
            raise RefusedError(message.format(name=entry.name))
        session.delete(session.get_one(TABLES[kind], entry_id))
        log(session, "remove_entry", kind=kind, code=entry.code, name=entry.stored_name)


def restore_entry(library: Library, kind: Kind, entry: Entry) -> int:
    """Put back one that was removed, in its old place unless that is taken. Gives its id."""
    with library.writing() as session:
        _check(entry.code, entry.name, entries(library, kind))
        table = TABLES[kind]
        of_a_type = {"form": entry.form, "nature": entry.nature} if kind == "type" else {}
        row = table(code=entry.code, name=entry.stored_name, **of_a_type)
        if session.get(table, entry.id) is None:
            row.id = entry.id
        session.add(row)
        log(session, "save_entry", kind=kind, code=entry.code, name=entry.name)
        session.flush()
        return row.id


def _check(code: str, name: str, others: list[Entry]) -> None:
    if not name:
        raise RefusedError(_("Type a name."), field="name")
    if name.count("(") != name.count(")"):
        raise RefusedError(_("A bracket in the name is not closed."), field="name")
    if named(others, name):
        raise RefusedError(_("“{name}” is already in the list.").format(name=name), field="name")
    if not _CODE.fullmatch(code):
        message = _("“{code}” cannot be a code. Use 1 to 10 letters or digits, such as TS.")
        raise RefusedError(message.format(code=code), field="code")
    if holder := coded(others, code):
        message = _("The code {code} already stands for {name}.")
        raise RefusedError(message.format(code=holder.code, name=holder.name), field="code")


def _rename_in_records(
    library: Library, kind: Kind, entry_id: int, name: str, progress: Progress
) -> None:
    if kind == "type":
        return
    rewrite = with_level if kind == "level" else with_department
    issuer = profile(library).issuer
    with library.writing() as session:
        ids = session.scalars(select(RecordRow.id).where(_USED_BY[kind] == entry_id)).all()
        for done, record_id in enumerate(ids):
            progress(done, len(ids))
            draft = load_record(library, record_id)
            save_record(library, replace(draft, record=rewrite(draft.record, name, issuer)))
