"""A thesis belongs to its department and level by name, so a change of words can orphan it."""

from app.catalogue.lists import entries, named
from app.common.errors import RefusedError
from app.common.i18n import _
from app.marc.record import Record
from app.marc.thesis import department_of, level_of
from app.models.library import Library


class FilingGuard:
    def __init__(self, library: Library) -> None:
        self._departments, self._levels = entries(library, "department"), entries(library, "level")

    def check(self, record: Record, changed: Record, field: str | None = None) -> None:
        department = _(
            "{name} is a department. Rename it in Settings, under Departments and levels."
        )
        level = _("{name} is a level. Rename it in Settings, under Departments and levels.")
        for known, name_in, message in (
            (self._departments, department_of, department),
            (self._levels, level_of, level),
        ):
            was = named(known, name_in(record))
            if was and not named(known, name_in(changed)):
                raise RefusedError(message.format(name=was.name), field=field)
