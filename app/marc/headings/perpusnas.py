"""Personal names as the National Library of Indonesia files them."""

from collections.abc import Collection
from functools import cache, lru_cache

from app.common.i18n import _
from app.cutter.word_files import read_sections
from app.marc.headings import chinese, foreign
from app.marc.headings.heading import HeadingProposal, proposal
from app.marc.headings.personal_name import (
    PersonalName,
    indonesian_titles,
    is_short_form,
    parse_name,
)
from app.marc.headings.phrases import Phrase, ending, phrase

_IN_FULL: dict[Phrase, str] = {
    ("h",): "Haji",
    ("hj",): "Hajjah",
    ("kh",): "Kiai Haji",
    ("k", "h"): "Kiai Haji",
}


@cache
def default_family_names() -> tuple[str, ...]:
    regions = read_sections("headings", "family-names.txt")
    return tuple(sorted(name for names in regions.values() for name in names))


@lru_cache(maxsize=2)
def _phrases(family_names: tuple[str, ...]) -> frozenset[Phrase]:
    return frozenset(map(phrase, family_names)) - {()}


def propose(text: str, family_names: Collection[str]) -> HeadingProposal:
    name = foreign.with_initial_h(parse_name(text, indonesian_titles()))
    rule, form, *forms = _rule_and_forms(name, _phrases(tuple(family_names)))
    # In Malaysia, Hj. is a man's title too.
    is_son = ("bin",) in map(phrase, name.tokens)
    in_full = _IN_FULL | {("hj",): "Haji"} if is_son else _IN_FULL
    titles = [in_full.get(phrase(title), title) for title in name.kept_titles()]
    rules = [rule, *name.left_out(), *([_("The title goes behind the name.")] if titles else [])]
    forms.append(name.direct)
    if not name.typed_inverted and not is_short_form(name.tokens[-1]):
        forms += filter(None, [chinese.family_name_first(name), name.inverted()])
    return proposal(name.heading(form, titles), rules, [name.heading(f, titles) for f in forms])


def _rule_and_forms(name: PersonalName, families: frozenset[Phrase]) -> tuple[str, ...]:
    """The rule, the form that it gives, and any other that may be right."""
    if name.typed_inverted:
        return _("The name has a comma, so it is taken as already turned round."), name.direct
    last = name.tokens[-1]
    length = ending(name.tokens[1:], families) or any((part,) in families for part in phrase(last))
    if length and len(name.tokens) > 1:
        form = name.inverted(-length)
        rule = _("{name} is a family or clan name, so it comes first.")
        return rule.format(name=form.partition(",")[0]), form
    if arabic := foreign.under_arabic_name(name):
        return _("An Arabic name goes under its last part, without “al-”."), arabic
    rule = _("The name does not end in a listed family or clan name, so it keeps its order.")
    return foreign.family_name_forms(name) or (rule, name.direct)
