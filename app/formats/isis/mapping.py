"""Which ISIS field becomes which MARC field: the presets, and mappings that the user makes."""

import json
import re
from dataclasses import asdict, dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from app.common.errors import RefusedError
from app.common.i18n import N_, _
from app.common.paths import resource
from app.common.text import decode_text
from app.formats.source import Source

PRESETS = {
    "marc": N_("MARC tags (ABCD, IsisMarc and others)"),
    "suwahyono": N_("INDOMARC in 15 fields (Suwahyono)"),
    "cds": N_("UNESCO's CDS database"),
}
WHOLE_FIELD = "*"
"""As a subfield code: the text before any subfield. As a target: a MARC field of any tag."""

_PAIR = re.compile(r"([*a-z0-9])=(ind[12]|\+?[a-z0-9])")


@dataclass(frozen=True)
class Rule:
    tag: int
    marc: str
    subfields: str = "*=a"
    """`c=a` moves ^c to $a; `d=+a` adds ^d to that $a after a comma; `a=ind1` is an indicator."""
    indicators: str = "  "
    others: str = ""
    """The MARC tag for repeats after the first, as 700 is for 100."""
    name: str = ""

    def __post_init__(self) -> None:
        tags_fit = re.fullmatch(r"(?!000)\d{3}|\*", self.marc, re.ASCII) and re.fullmatch(
            r"((?!00)\d{3})?", self.others, re.ASCII
        )
        if not tags_fit or not re.fullmatch("[0-9a-z ]{2}", self.indicators):
            message = _("Field {tag}: give a tag of three digits, such as 245, and two indicators.")
            raise RefusedError(message.format(tag=self.tag))
        if not all(_PAIR.fullmatch(pair) for pair in self.subfields.split()):
            message = _("Field {tag}: write its parts like “*=a b=c”, not “{text}”.")
            raise RefusedError(message.format(tag=self.tag, text=self.subfields))

    @cached_property
    def targets(self) -> dict[str, str]:
        return dict(_PAIR.findall(self.subfields))


@dataclass(frozen=True)
class IsisMapping:
    name: str
    rules: tuple[Rule, ...] = ()
    marc_tags: bool = False
    """Fields without a rule already have MARC tags. Otherwise they are kept whole, in 886."""

    @cached_property
    def by_tag(self) -> dict[int, Rule]:
        return {rule.tag: rule for rule in self.rules}

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, data: Any) -> "IsisMapping":
        rules = tuple(Rule(**{**rule, "tag": int(rule["tag"])}) for rule in data["rules"])
        return cls(str(data["name"]), rules, bool(data.get("marc_tags")))


@cache
def preset(name: str) -> IsisMapping:
    return read_mapping(resource("isis", f"{name}.json"))


def read_mapping(path: Path) -> IsisMapping:
    try:
        return IsisMapping.from_json(json.loads(decode_text(Source(path).head)))
    except (ValueError, TypeError, KeyError, RecursionError) as error:
        message = _("{file} is not a CDS/ISIS mapping: {reason}.")
        raise RefusedError(message.format(file=path.name, reason=error)) from error


def mapping_label(mapping: IsisMapping) -> str:
    return _(PRESETS[mapping.name]) if mapping.name in PRESETS else mapping.name
