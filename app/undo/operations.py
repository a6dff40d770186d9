"""The operations that can be undone, in words."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import select

from app.common.i18n import N_, _
from app.models.library import Library
from app.models.operations import OperationRow

KINDS = {
    "import": N_("Importing {file}"),
    "replace": N_("Replacing “{old}” with “{new}”"),
    "rename": N_("Renaming “{old}” to “{new}”"),
    "renumber": N_("Giving new call numbers"),
    "renew_memberships": N_("Renewing memberships"),
    "end_memberships": N_("Ending memberships"),
}


@dataclass(frozen=True)
class Operation:
    id: int
    kind: str
    subject: dict[str, Any]
    at: datetime

    @property
    def name(self) -> str:
        return _(KINDS[self.kind]).format(**self.subject)


def operation_of(row: OperationRow) -> Operation:
    return Operation(row.id, row.kind, row.subject, row.at)


def standing(library: Library) -> list[Operation]:
    """Those that have not been undone, newest first."""
    query = select(OperationRow).filter_by(undone_at=None).order_by(OperationRow.id.desc())
    with library.reading() as session:
        return [operation_of(row) for row in session.scalars(query)]


def latest(library: Library, kind: str) -> Operation | None:
    return next((one for one in standing(library) if one.kind == kind), None)
