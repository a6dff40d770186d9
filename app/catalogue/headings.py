"""Headings as this library makes them: its rule set, its lists, and what its user has decided."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.catalogue.authorities.references import (
    Reference,
    is_in_use,
    is_same_form,
    preferred,
    put_reference,
    seen_under,
)
from app.catalogue.collections import collections
from app.catalogue.derived import text_key
from app.catalogue.house_style.filing_word import (
    FILES_UNDER,
    HABIT_REASONS,
    pointed_word,
    refiled,
    word_by_habit,
)
from app.catalogue.house_style.name_words import read_name
from app.catalogue.house_style.namesakes import books_by, known_heading
from app.catalogue.profile import profile
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import clean_line, words
from app.cutter.mark_reading import name_part
from app.marc.book import Name
from app.marc.book.names import read_names
from app.marc.headings.heading import HeadingProposal
from app.marc.headings.perpusnas import default_family_names
from app.marc.headings.personal_name import indonesian_titles, malay_titles, parse_name
from app.marc.headings.roles import split_role
from app.marc.headings.rules import RULE_SETS, checked_name, guess_kind, propose_heading
from app.marc.record import Record
from app.models.authorities import CorrectionRow, ReferenceRow
from app.models.library import Library
from app.models.log import log
from app.models.quick_reads import quick_value
from app.models.records import TermRow
from app.models.settings import get_setting, put_setting

_USING_NAME = """SELECT marc FROM record_terms t JOIN records r ON r.id = t.record_id
    JOIN collections c ON c.id = r.collection_id
    WHERE t.kind = 'name' AND t.key = ? AND c.form != 'thesis' LIMIT 1"""


@dataclass(frozen=True)
class HeadingSettings:
    rules: str
    """A key of `RULE_SETS`."""
    family_names: tuple[str, ...]


@dataclass(frozen=True)
class Proposed:
    heading: str
    kind: str
    rule: str
    """Why, in the user's language."""
    alternatives: tuple[str, ...]


def heading_settings(library: Library) -> HeadingSettings:
    """Until they are chosen, the rules are those of the library's country."""
    usual = "perpusnas" if profile(library).country == "ID" else "malay"
    with library.reading() as session:
        names = get_setting(session, "family_names", default_family_names())
        return HeadingSettings(get_setting(session, "heading_rules", usual), tuple(names))


def editors_lead(library: Library) -> bool:
    """Whether a book without an author goes under its editor, and not under its title."""
    return RULE_SETS[heading_settings(library).rules].editors_lead


def save_heading_settings(library: Library, settings: HeadingSettings) -> None:
    """Headings already made stay as they are."""
    if settings.rules not in RULE_SETS:
        raise RefusedError(_("Choose the rules."), field="rules")
    typed = (clean_line(name) for line in settings.family_names for name in line.split(","))
    names = sorted({text_key(name): name for name in typed if words(name)}.values())
    with library.writing() as session:
        if names != sorted(heading_settings(library).family_names):
            put_setting(session, "family_names", names)
        put_setting(session, "heading_rules", settings.rules)
        log(session, "save_heading_settings", rules=settings.rules)


def propose(library: Library, written: str, kind: str = "", *, form: str = "book") -> Proposed:
    """The heading for a name as on the title page. What the library has decided beats the rules.

    `kind` is a key of `heading.KINDS`, or empty to let the name tell. `form` is the record's.
    """
    written = checked_name(split_role(checked_name(written))[0])
    with library.reading() as session:
        by_rule = _by_rule(library, written, kind)
        heading, found_kind, rule = by_rule.heading.text, by_rule.heading.kind, by_rule.rule
        correction = _correction(session, [written, heading])
        if correction and kind in ("", correction.heading_kind):
            heading, found_kind = correction.heading, correction.heading_kind
            rule = _("You chose this form for the name before.")
        elif (known := _known(session, written, by_rule, form)) and kind in ("", known.kind):
            if known.heading != heading or known.kind != found_kind:
                rule = _("The catalogue already has the name in this form.")
            heading, found_kind = known.heading, known.kind
        elif found_kind == "person":
            heading, rule = _in_house_style(library, written, by_rule, form)
        elif found_kind == "body" and _keeps_bodies_as_written(library, written, heading, form):
            heading, rule = written, _("This library files organisations as they are written.")
        for one in (heading, written) if correction is None else (heading,):
            if (used := preferred(library, "name", one)) != one:
                known = name_in_use(session, used)
                heading, found_kind = used, known.kind if known else found_kind
                rule = _("The list of names leads from “{form}” to this form.").format(form=one)
                break
        elsewhere = [row.target for row in seen_under(session, "name", written)]
    others = [*elsewhere, *(other.text for other in (by_rule.heading, *by_rule.alternatives))]
    alternatives = tuple(dict.fromkeys(other for other in others if other != heading))
    return Proposed(heading, found_kind, rule, alternatives)


def _correction(session: Session, forms: list[str]) -> CorrectionRow | None:
    if not quick_value(session, "SELECT 1 FROM heading_corrections LIMIT 1"):
        return None
    found = (session.get(CorrectionRow, _name_key(form)) for form in dict.fromkeys(forms))
    return next(filter(None, found), None)


def _known(session: Session, written: str, by_rule: HeadingProposal, form: str) -> Name | None:
    """A student is seldom the author of a book, so only the very same heading is taken for hers."""
    if form != "thesis":
        written = known_heading(session, [written, by_rule.heading.text]) or written
    known = name_in_use(session, written)
    # No book goes under a person's bare initials, so a name with books under them is a body's.
    if known and known.kind == "person" and re.fullmatch("[A-Z]{3}", known.heading):
        marks = (name_part(book.mark) for book in books_by(session, form, known.heading))
        return replace(known, kind="body") if known.heading.lower() in marks else known
    return known


def _in_house_style(
    library: Library, written: str, by_rule: HeadingProposal, form: str
) -> tuple[str, str]:
    """A new person's heading, and why. Rules that she has chosen beat the shelf's habit."""
    heading, name = by_rule.heading.text, read_name(written)
    with library.reading() as session:
        if word := pointed_word(session, name):
            why = _("You chose this form for the name before.")
        else:
            habit = _habit(library, form)
            word, why = (
                "" if name.is_inverted else word_by_habit(written, habit),
                habit and _(HABIT_REASONS[habit]),
            )
    if not word or (turned := refiled(heading, word, written)) == heading:
        return heading, by_rule.rule
    return turned, why


def _keeps_bodies_as_written(library: Library, written: str, heading: str, form: str) -> bool:
    """The rules put a ministry under its country. A shelf that has never done so does not."""
    start = words(heading)[0]
    if start == words(written)[0] or not _habit(library, form):
        return False
    begins = (TermRow.key > f"{start} ") & (TermRow.key < f"{start}!")
    using = select(TermRow.key).where(TermRow.kind == "name", begins).limit(1)
    with library.reading() as session:
        return not session.scalar(using.where(TermRow.text.like(f"{start}. %")))


def _habit(library: Library, form: str) -> str:
    with library.reading() as session:
        if get_setting(session, "heading_rules") is not None:
            return ""
        habit: str = collections(library, form=form)[0].options.get(FILES_UNDER, "")
        return habit


def name_for(library: Library, written: str, role: str = "author", *, form: str = "book") -> Name:
    """The proposal taken as it stands, for when there is nobody to ask."""
    proposed = propose(library, written, form=form)
    return Name(
        proposed.heading, split_role(written)[1] or role, proposed.kind, clean_line(written)
    )


def remember_names(library: Library, names: Iterable[Name]) -> None:
    """After a save: keep the user's corrections, and refer readers from the names' other forms."""
    with library.writing() as session:
        for name in names:
            try:
                proposed = propose(library, name.written)
                by_rule = _by_rule(library, name.written, name.kind)
            except RefusedError:
                continue
            is_hers = (name.heading, name.kind) != (proposed.heading, proposed.kind)
            if not is_hers and name.kind == "person" and _is_on_one_record(session, name.heading):
                # It is known now only because she has just saved it.
                usual = _in_house_style(library, name.written, by_rule, "book")[0]
                is_hers = name.heading != usual or bool(pointed_word(session, read_name(usual)))
            if is_hers:
                _keep_correction(session, name)
            forms = [*by_rule.see_from, by_rule.heading.text]
            _refer_from(session, forms, name.heading)


def _is_on_one_record(session: Session, heading: str) -> bool:
    using = select(TermRow.record_id).where(
        TermRow.kind == "name", TermRow.key == text_key(heading)
    )
    return len(session.scalars(using.limit(2)).all()) == 1


def _keep_correction(session: Session, name: Name) -> None:
    session.merge(
        CorrectionRow(
            name_key=_name_key(name.written),
            heading=name.heading,
            heading_key=text_key(name.heading),
            heading_kind=name.kind,
        )
    )
    log(session, "correct_heading", name=name.written, heading=name.heading)


def _refer_from(session: Session, forms: Sequence[str], heading: str) -> None:
    """A form that starts like the heading files beside it, and needs no reference."""
    key = text_key(heading)
    if not is_in_use(session, "name", heading):
        return
    of_names = ReferenceRow.kind == "name"
    session.execute(
        delete(ReferenceRow).where(of_names, ReferenceRow.source_key == key, ReferenceRow.by_rule)
    )
    for form in forms:
        is_known = session.get(ReferenceRow, ("name", text_key(form), key)) is not None
        is_apart = words(form)[:1] != words(heading)[:1]
        if is_apart and not is_known and not is_in_use(session, "name", form):
            put_reference(session, Reference("name", "see", form, heading), by_rule=True)


def _by_rule(library: Library, written: str, kind: str) -> HeadingProposal:
    settings = heading_settings(library)
    return propose_heading(settings.rules, written, kind, settings.family_names)


def _name_key(written: str) -> str:
    """One key for a person, whichever titles and degrees this title page gives her."""
    written = checked_name(split_role(written)[0])
    if guess_kind(written) != "person":
        return text_key(written)
    name = parse_name(written, malay_titles() | indonesian_titles())
    parts = f"{name.direct} {name.suffix} {name.dates}".split(",")
    return ", ".join(map(text_key, parts))


def name_in_use(session: Session, form: str) -> Name | None:
    """A thesis has its names as they were typed, degrees and all, so they set no example."""
    marc = quick_value(session, _USING_NAME, text_key(form))
    names = read_names(Record.from_stored(marc)) if marc else ()
    return next((name for name in names if is_same_form(name.heading, form)), None)
