"""The rule sets, and the one way in to them."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import lru_cache

from app.common.errors import RefusedError
from app.common.i18n import N_, _
from app.common.text import clean_line
from app.cutter.degrees import strip_degrees
from app.marc.headings import bodies, malay, meetings, muhammadiyah, perpusnas
from app.marc.headings.heading import HeadingProposal
from app.marc.headings.phrases import listed, starting
from app.marc.headings.roles import split_role

LONGEST_NAME = 300
_SPACE_BEFORE_STOP = re.compile(r" (?=[.,](?!\.))")


@dataclass(frozen=True)
class RuleSet:
    name: str
    label: str
    country: str
    """Whose ministry it is, when the name does not say."""
    person: Callable[[str, Collection[str]], HeadingProposal]
    editors_lead: bool = False
    """Whether a book without an author goes under its editor. AACR2 puts it under its title."""


RULE_SETS = {
    rules.name: rules
    for rules in (
        RuleSet(
            "muhammadiyah",
            N_("Muhammadiyah guide: last name first"),
            "Indonesia",
            muhammadiyah.propose,
            editors_lead=True,
        ),
        RuleSet(
            "perpusnas",
            N_("National Library of Indonesia: as written, but a clan name first"),
            "Indonesia",
            perpusnas.propose,
        ),
        RuleSet("malay", N_("Malaysia: as written, titles behind"), "Malaysia", malay.propose),
    )
}


def propose_heading(
    rules: str, name: str, kind: str = "", family_names: Collection[str] | None = None
) -> HeadingProposal:
    """The heading for a name as it stands on the title page.

    `kind` is a key of `heading.KINDS`, or empty to tell it from the name's words. `family_names`
    is the library's own list, in place of `perpusnas.default_family_names()`.
    """
    name = checked_name(split_role(checked_name(name))[0])
    kind = kind or guess_kind(name)
    if kind == "meeting":
        return meetings.propose(name, by_guide=rules == "muhammadiyah")
    if kind == "body":
        return bodies.propose(name, RULE_SETS[rules].country)
    if family_names is None:
        family_names = perpusnas.default_family_names()
    return RULE_SETS[rules].person(name, family_names)


@lru_cache(maxsize=1024)
def guess_kind(name: str) -> str:
    """A key of `heading.KINDS`. A name is a person's unless one of its words says otherwise."""
    name = strip_degrees(name)[0]
    if not name or starting(name.split()[1:], listed("name-parts", "parentage")):
        return "person"
    if meetings.is_meeting(name):
        return "meeting"
    return "body" if bodies.is_body(name) else "person"


def checked_name(name: str) -> str:
    name = _SPACE_BEFORE_STOP.sub("", clean_line(name)).lstrip(" .,;:/").rstrip(" ,;:/")
    if not any(letter.isalpha() for letter in name):
        raise RefusedError(_("Type the name as it stands on the title page."), field="author")
    if len(name) > LONGEST_NAME:
        message = _("A name can have at most {count} characters. Type one name at a time.")
        raise RefusedError(message.format(count=LONGEST_NAME), field="author")
    return name
