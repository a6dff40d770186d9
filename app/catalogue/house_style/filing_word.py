"""Which word of a name a book goes under: by the shelf's habit, or where she has pointed."""

import re
from functools import lru_cache

from sqlalchemy.orm import Session

from app.catalogue.house_style.name_words import ReadName, is_link, person_key, read_name
from app.common.errors import RefusedError
from app.common.i18n import N_
from app.cutter.chinese_names import is_syllable
from app.cutter.entry import latin_words
from app.marc.book.names import heading_in, with_heading
from app.marc.headings.chinese import is_family_name
from app.marc.headings.heading import HeadingProposal, person_heading
from app.marc.headings.rules import propose_heading
from app.marc.headings.typed import typed_heading
from app.marc.record import Record
from app.models.log import log
from app.models.settings import get_setting, put_setting

FILES_UNDER = "files_under"
"""The option of a collection that holds a key of `HABITS`."""
BODIES_LAST = "bodies_last"
"""The option that files organisations too under their last word, where people are."""
HABITS = {
    "": N_("The heading's first word"),
    "first": N_("The first name"),
    "family": N_("The family name, or else the first name"),
    "last": N_("The last name"),
    "last_own": N_("The last name, but not a father's after bin"),
}
HABIT_REASONS = {
    "first": N_("This library files under the first name."),
    "family": N_("This library files under the family name, or else the first name."),
    "last": N_("This library files under the last name."),
    "last_own": N_("This library files under the last name, but not a father's."),
}
_STARTS_WITH_ARTICLE = re.compile(r"[AaEe][a-z]{1,2}-")
POINTED = "filed_under:"
"""With a person's key, the setting that holds the word that she pointed at."""


def word_by_habit(heading: str, habit: str) -> str:
    """Empty without a habit. A heading that is already turned round stays so."""
    name = read_name(heading)
    main = name.main_keys
    if not habit or not main:
        return ""
    if name.is_inverted:
        return entry_word(heading)
    if habit == "first" or len(main) == 1:
        return main[0]
    is_first = habit == "family" or (habit == "last_own" and ends_with_father(name))
    is_first |= len(main) == 3 and is_family_name(main[0]) and all(map(is_syllable, main))
    return family_name(name) or (main[0] if is_first else main[-1])


def ends_with_father(name: ReadName) -> bool:
    """Ahmad bin Ali does, but Ibnu Taimiyah is known by that very word."""
    return len(name.keys) > 2 and is_link(name.keys[-2]) and not name.keys[-2].startswith("ibn")


@lru_cache(maxsize=2000)
def family_name(name: ReadName) -> str:
    """The word that the national rules put first, if they know the name for a family's."""
    family, comma, _given = _by_rule(name).heading.parts[0].value.rstrip(",").partition(",")
    return next((word for word in latin_words(family) if comma and word in name.keys), "")


def _by_rule(name: ReadName) -> HeadingProposal:
    return propose_heading("perpusnas", name.direct, "person")


def refiled(heading: str, word: str, written: str = "") -> str:
    """A person's heading, turned to begin at `word`. Its titles and dates stay behind.

    `written` is the name as on the title page, where that is known.
    """
    try:
        parts = {
            part.code: part.value.rstrip(",") for part in typed_heading(heading, "person").parts
        }
    except RefusedError:
        return heading
    name = read_name(written or heading)
    if word not in name.keys or latin_words(heading)[0] == word:
        return heading
    return person_heading(_turned(name, word), parts.get("c", ""), parts.get("d", "")).text


def with_main_entry_refiled(record: Record, word: str) -> Record:
    main = record.first("100")
    if main is None or (heading := refiled(heading_in(main), word)) == heading_in(main):
        return record
    return record.replace([main], [with_heading(main, heading, "person")])


def entry_word(heading: str) -> str:
    """The first word of a heading that is no title, initial or article."""
    main = read_name(heading).main_keys
    return next((word for word in latin_words(heading) if word in main), "")


def _turned(name: ReadName, word: str) -> str:
    if name.main_keys[:1] == [word] and not _STARTS_WITH_ARTICLE.match(name.direct):
        return name.direct
    by_rule = _by_rule(name)
    for heading in (by_rule.heading, *by_rule.alternatives):
        form = heading.parts[0].value.rstrip(",")
        if latin_words(form)[:1] == [word] and sorted(read_name(form).keys) == sorted(name.keys):
            return form
    text = next(one.text for one in reversed(name.words) if one.key == word)
    before, _text, after = name.direct.rpartition(text)
    return f"{text}{after}, {before.strip()}"


def pointed_word(session: Session, name: ReadName) -> str:
    word: str = get_setting(session, POINTED + person_key(name), "")
    return word


def remember_word(session: Session, heading: str, word: str) -> None:
    name = read_name(heading)
    if word in name.keys and pointed_word(session, name) != word:
        put_setting(session, POINTED + person_key(name), word)
        log(session, "file_under", name=heading, word=word)
