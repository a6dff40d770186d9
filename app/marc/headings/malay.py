"""Personal names in Malaysian practice: as written unless Western, with acquired titles behind."""

from collections.abc import Collection

from app.common.i18n import _
from app.marc.headings import chinese, foreign
from app.marc.headings.heading import HeadingProposal, proposal
from app.marc.headings.personal_name import (
    PersonalName,
    degrees_rule,
    is_short_form,
    malay_titles,
    parse_name,
)
from app.marc.headings.phrases import listed, position


def propose(text: str, family_names: Collection[str]) -> HeadingProposal:
    name = foreign.with_initial_h(parse_name(text, malay_titles()))
    titles = [title.text for title in name.titles]
    rule, form, *other_forms = _rule_and_forms(name)
    rules = [rule, *degrees_rule(list(name.degrees))]
    if titles:
        rules.append(_("A title that was earned or conferred goes behind the name."))
    others = [name.heading(form, name.kept_titles()), name.heading(form, [])]
    others += [name.heading(other, titles) for other in other_forms]
    return proposal(name.heading(form, titles), rules, others)


def _rule_and_forms(name: PersonalName) -> tuple[str, ...]:
    """The rule, the form that it gives, and any other that may be right."""
    if name.typed_inverted:
        return _("The name has a comma, so it is taken as already turned round."), name.direct
    if len(name.tokens) == 1:
        return _("A name of one word stays as it is."), name.direct
    if position(name.tokens, listed("name-parts", "parentage"), start=1):
        return _("A name with bin, binti, a/l, a/p or anak keeps its order."), name.direct
    if is_short_form(name.tokens[-1]):
        return _("A name that ends in initials is not turned round."), name.direct
    if forms := foreign.family_name_forms(name):
        return *forms, name.direct
    if chinese.leads_with_family_name(name):
        rule = _("{name} is a family or clan name, so it comes first.").format(name=name.tokens[0])
        return rule, name.direct, name.inverted()
    if other := foreign.under_arabic_name(name) or chinese.family_name_first(name):
        return _("The name keeps its order."), name.direct, other
    rule = _("The name keeps its order. If {word} is a Western family name, choose “{heading}”.")
    turned = name.inverted()
    return rule.format(word=name.tokens[-1], heading=turned), name.direct, turned
