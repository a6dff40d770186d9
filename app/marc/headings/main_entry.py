"""Which of a book's names it is filed under. The others become added entries."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from app.common.i18n import _
from app.common.text import words

_NO_NAME = {"", "anonim", "anonym", "anonymous", "anon", "nn", "tanpanama", "unknown"}
_INITIALS = re.compile(r"[A-Z]{1,3}|(?:[^\W\d_](?:\.\s*|\s+))+[^\W\d_]?")


@dataclass(frozen=True)
class Contributor:
    name: str
    role: str = "author"
    """A key of `roles.ROLES`. A body is the `author` of its own reports, laws and regulations."""
    kind: str = "person"


@dataclass(frozen=True)
class Entries:
    main: int | None
    """A place in the list of contributors, or None when the book goes under its title."""
    added: tuple[int, ...]
    rule: str


def choose_main_entry(contributors: Sequence[Contributor], *, editors_lead: bool = True) -> Entries:
    """`contributors` are in the order of the title page. See `RuleSet.editors_lead`."""
    named = [at for at, one in enumerate(contributors) if "".join(words(one.name)) not in _NO_NAME]
    known = [at for at in named if not _only_initials(contributors[at])]
    for roles, rule in (
        ({"author"}, _("The book goes under its first author.")),
        ({"editor", "compiler"}, _("With no author, the book goes under its editor or compiler.")),
        ({"issuer"}, _("With no author or editor, the book goes under the body that issued it.")),
    ):
        main = next((at for at in known if contributors[at].role in roles), None)
        if main is not None and "editor" in roles and not editors_lead:
            rule = _("A book with an editor or compiler but no author goes under its title.")
            return Entries(None, tuple(named), rule)
        if main is not None:
            return Entries(main, tuple(at for at in named if at != main), rule)
    rule = _("The author is unknown or gives only initials, so the book goes under its title.")
    return Entries(None, tuple(named), rule)


def _only_initials(contributor: Contributor) -> bool:
    return contributor.kind == "person" and bool(_INITIALS.fullmatch(contributor.name.strip()))
