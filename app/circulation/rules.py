"""Loan rules by member category and material type, and the desk's own few settings."""

from dataclasses import asdict, dataclass, fields

from sqlalchemy import select

from app.catalogue.lists import entries
from app.catalogue.profile import profile
from app.circulation.members.categories import categories
from app.common.errors import RefusedError
from app.common.i18n import _
from app.models.library import Library
from app.models.loan_rules import RuleRow
from app.models.log import log
from app.models.settings import get_setting, put_setting

RANGES = {
    "loan_days": (0, 1000),
    "most_loans": (1, 10_000),
    "most_renewals": (0, 99),
    "grace_days": (0, 365),
    "hold_days": (1, 90),
    "pause_seconds": (10, 600),
}
_MOST_MONEY = 10**11
_USUAL_FINE = {"MYR": 20, "IDR": 500_00}


@dataclass(frozen=True)
class Rule:
    """Named as in `RuleRow`."""

    category_id: int | None = None
    material_type_id: int | None = None
    loan_days: int = 14
    most_loans: int = 5
    most_renewals: int = 2
    fine_per_day: int = 0
    grace_days: int = 0
    fine_cap: int | None = None
    fines_closed_days: bool = False
    reference_only: bool = False

    @property
    def scope(self) -> tuple[int | None, int | None]:
        return self.category_id, self.material_type_id


@dataclass(frozen=True)
class DeskSettings:
    hold_days: int = 7
    """How long a copy is kept for the reader who asked for it."""
    pause_seconds: int = 60
    """The open member closes after this long without a scan or a key."""


GENERAL = (None, None)
_SAVED_RULES = select(RuleRow).order_by(RuleRow.id)


def rules(library: Library) -> list[Rule]:
    """The general rule first. Until it is edited, its fine follows the library's currency."""
    with library.reading() as session:
        found = {GENERAL: Rule(fine_per_day=_USUAL_FINE[profile(library).currency])}
        saved = [
            Rule(**{field.name: getattr(row, field.name) for field in fields(Rule)})
            for row in session.scalars(_SAVED_RULES)
        ]
    return list((found | {rule.scope: rule for rule in saved}).values())


def rule_for(choices: list[Rule], category_id: int | None, type_id: int | None) -> Rule:
    """The closest rule. A type's beats a category's, so that reference-only holds for everyone."""
    by_scope = {rule.scope: rule for rule in choices}
    scopes = [(category_id, type_id), (None, type_id), (category_id, None), GENERAL]
    return next(by_scope[scope] for scope in scopes if scope in by_scope)


def scope_names(library: Library, rule: Rule) -> tuple[str, str]:
    who, what = _("All members"), _("All materials")
    if rule.category_id:
        who = next(one.name for one in categories(library) if one.id == rule.category_id)
    if rule.material_type_id:
        what = next(one.name for one in entries(library, "type") if one.id == rule.material_type_id)
    return who, what


def rule_name(library: Library, rule: Rule) -> str:
    return " · ".join(scope_names(library, rule))


def save_rule(library: Library, rule: Rule) -> None:
    """Replaces the rule of the same category and type. Loans already made keep their terms."""
    _check_ranges(asdict(rule))
    for name in ("fine_per_day", "fine_cap"):
        if not 0 <= (getattr(rule, name) or 0) <= _MOST_MONEY:
            raise RefusedError(_("This amount is too large or below zero."), field=name)
    with library.writing() as session:
        _delete(library, rule)
        session.add(RuleRow(**asdict(rule)))
        log(session, "save_rule", **asdict(rule))


def remove_rule(library: Library, rule: Rule) -> None:
    if rule.scope == GENERAL:
        raise RefusedError(_("The rule for all members and materials can be changed, not removed."))
    with library.writing() as session:
        _delete(library, rule)
        log(session, "remove_rule", **asdict(rule))


def desk_settings(library: Library) -> DeskSettings:
    with library.reading() as session:
        return DeskSettings(**get_setting(session, "desk", {}))


def save_desk_settings(library: Library, settings: DeskSettings) -> None:
    _check_ranges(asdict(settings))
    with library.writing() as session:
        put_setting(session, "desk", asdict(settings))
        log(session, "save_desk_settings", **asdict(settings))


def _delete(library: Library, rule: Rule) -> None:
    with library.writing() as session:
        for row in session.scalars(select(RuleRow)).all():
            if (row.category_id, row.material_type_id) == rule.scope:
                session.delete(row)


def _check_ranges(values: dict[str, int]) -> None:
    for name, (least, most) in RANGES.items():
        if name in values and not least <= values[name] <= most:
            message = _("Give a number from {least} to {most}.")
            raise RefusedError(message.format(least=least, most=most), field=name)
