"""Member categories."""

from dataclasses import dataclass

from sqlalchemy import delete, func, select

from app.common.errors import RefusedError
from app.common.i18n import N_, _, in_every_language, ngettext
from app.common.text import clean_line, fold
from app.models.library import Library
from app.models.loan_rules import RuleRow
from app.models.log import log
from app.models.members import CategoryRow, MemberRow

_OTHER = N_("Other")
_DEFAULT_NAMES = frozenset({N_("Bachelor"), N_("Master"), N_("Doctoral"), N_("Lecturer"), _OTHER})
_FORMER_NAMES = {"Doctoral": ["Kedoktoran"]}
"""Lists that were exported with these must still find their category."""


@dataclass(frozen=True)
class Category:
    id: int
    stored_name: str

    @property
    def name(self) -> str:
        return category_name(self.stored_name)

    def is_named(self, name: str) -> bool:
        stored = self.stored_name
        names = in_every_language(stored) if stored in _DEFAULT_NAMES else {stored}
        return fold(clean_line(name)) in map(fold, [*names, *_FORMER_NAMES.get(stored, ())])


def category_name(stored: str) -> str:
    """The first categories are stored in English and shown translated."""
    return _(stored) if stored in _DEFAULT_NAMES else stored


def categories(library: Library, *, with_retired: bool = False) -> list[Category]:
    with library.reading() as session:
        rows = session.scalars(select(CategoryRow).order_by(CategoryRow.id))
        return [Category(row.id, row.name) for row in rows if with_retired or not row.retired]


def category_named(library: Library, name: str) -> Category | None:
    return next((category for category in categories(library) if category.is_named(name)), None)


def default_category(library: Library) -> Category:
    return category_named(library, _OTHER) or categories(library)[0]


def save_category(library: Library, name: str, category_id: int | None = None) -> Category:
    name = clean_line(name)
    if not name:
        raise RefusedError(_("Type a name."), field="name")
    with library.writing() as session:
        namesake = category_named(library, name)
        if namesake and namesake.id != category_id:
            message = _("“{name}” is already in the list.")
            raise RefusedError(message.format(name=name), field="name")
        row = session.get_one(CategoryRow, category_id) if category_id else CategoryRow()
        if not namesake or namesake.name != name:
            row.name = name
        session.add(row)
        log(session, "save_category", name=name)
        session.flush()
        return Category(row.id, row.name)


def remove_category(library: Library, category_id: int) -> None:
    with library.writing() as session:
        row = session.get_one(CategoryRow, category_id)
        in_it = (MemberRow.category_id == category_id) & MemberRow.erased_on.is_(None)
        if count := session.execute(select(func.count()).where(in_it)).scalar_one():
            message = ngettext(
                "“{name}” cannot be removed, because {count} member is in it.",
                "“{name}” cannot be removed, because {count} members are in it.",
                count,
            )
            raise RefusedError(message.format(name=category_name(row.name), count=count))
        if len(categories(library)) == 1:
            raise RefusedError(_("The last category cannot be removed."))
        row.retired = True
        session.execute(delete(RuleRow).where(RuleRow.category_id == category_id))
        log(session, "remove_category", name=row.name)
