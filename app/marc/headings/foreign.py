"""The names that are turned round even where local names keep their order."""

import re
from dataclasses import replace

from app.common.i18n import _
from app.marc.headings import chinese
from app.marc.headings.muhammadiyah import prefixed_forms
from app.marc.headings.personal_name import PersonalName
from app.marc.headings.western import is_western

_ARABIC_ARTICLE = re.compile(r"((?:[ae]l|a[dnrstz]|as[hy]|at[hs]|ad[hz])-)(\w.{3,})", re.IGNORECASE)


def with_initial_h(name: PersonalName) -> PersonalName:
    """The H. of `H. Rider Haggard` is an initial, and not Haji."""
    if [title.text for title in name.titles] == ["H."]:
        with_initial = replace(name, tokens=("H.", *name.tokens), titles=())
        if is_western(name) or (len(name.tokens) == 1 and is_western(with_initial)):
            return with_initial
    return name


def family_name_forms(name: PersonalName) -> tuple[str, ...]:
    """The rule, the form that it gives and any other that may be right; nothing for other names."""
    if name.typed_inverted or len(name.tokens) < 2:
        return ()
    if found := chinese.after_given_name(name):
        form, rule = found
        return rule, form
    if is_western(name) and not chinese.leads_with_family_name(name):
        rule = _("This looks like a Western name, so the family name comes first.")
        return rule, *(form for form, _rule in prefixed_forms(name)), name.inverted()
    return ()


def under_arabic_name(name: PersonalName) -> str | None:
    """`Qaradhawi, Yusuf Al-`: the article of a closing `al-` name does not file."""
    *given, last = name.tokens
    if name.typed_inverted:
        return None
    if found := _ARABIC_ARTICLE.fullmatch(last):
        article, last = found[1], found[2]
    elif given and given[-1].endswith("-") and _ARABIC_ARTICLE.fullmatch(given[-1] + last):
        article = given.pop()
    else:
        return None
    return f"{last[0].upper()}{last[1:]}, {' '.join([*given, article])}"
