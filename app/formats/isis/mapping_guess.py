"""Choosing a mapping for a database from its tags, its contents and the names of its fields."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from app.common.i18n import _
from app.formats.isis.mapping import WHOLE_FIELD, IsisMapping, Rule, preset
from app.formats.isis.marc_conversion import IMPRINT_CODES, IsisField, split_subfields
from app.formats.spreadsheets.column_evidence import Column
from app.formats.spreadsheets.column_guess import guess_columns
from app.formats.spreadsheets.column_meanings import BOOK
from app.formats.spreadsheets.column_scores import score

_MOST_IMPRINT_PARTS = 6
_TERMS = re.compile(r">[ ;,]*<")
_INDICATORS_THEN_TITLE = r"(?i)(?:\^[ab][0-9# ]?)*\^c"


@dataclass(frozen=True)
class Meaning:
    """Something that an ISIS field may hold."""

    label: str
    marc: str
    subfields: str
    column: str = ""
    """What a column of a list that holds the same is said to mean."""
    indicators: str = "  "
    others: str = ""

    def rule(self, tag: int, codes: str, name: str = "") -> Rule:
        """Subfields lettered as in MARC keep their letters. Others follow the first one."""
        first, rest = codes[:1] or WHOLE_FIELD, codes[1:]
        main = self.subfields[-1]
        if rest and first in (WHOLE_FIELD, "a") and self.marc not in ("100", "700"):
            pairs = [f"{code}={main if code == WHOLE_FIELD else code}" for code in codes]
        else:
            further = "b" if self.marc in ("245", "090") else f"+{main}"
            pairs = [f"{first}={main}", *(f"{code}={further}" for code in rest)]
        return Rule(tag, self.marc, " ".join(pairs), self.indicators, self.others, name)


def meanings() -> list[Meaning]:
    return [
        Meaning(_("ISBN"), "020", "*=a", "isbn"),
        Meaning(_("ISSN"), "022", "*=a"),
        Meaning(_("Barcode of a copy"), "852", "*=p", "barcode"),
        Meaning(_("Call number"), "090", "*=a", "call_number"),
        Meaning(_("Class number"), "082", "*=a", "class", "04"),
        Meaning(_("Series"), "490", "*=a", "series", "0 "),
        Meaning(_("Other title"), "246", "*=a", "subtitle", "3 "),
        Meaning(_("Subject"), "650", "*=a", "subjects", " 4"),
        Meaning(_("Keywords"), "653", "*=a", "keywords"),
        Meaning(_("Organisation"), "710", "*=a", "organisation", "2 "),
        Meaning(_("Author"), "100", "*=a", "author", "1 ", "700"),
        Meaning(_("Other authors"), "700", "*=a", "other_authors", "1 "),
        Meaning(_("Title"), "245", "*=a", "title", "00", "246"),
        Meaning(_("Edition"), "250", "*=a", "edition"),
        Meaning(_("Year"), "260", "*=c", "year"),
        Meaning(_("Place of publication"), "260", "*=a", "place"),
        Meaning(_("Publisher"), "260", "*=b", "publisher"),
        Meaning(_("Pages and size"), "300", "*=a", "pages"),
        Meaning(_("Language"), "546", "*=a", "language"),
        Meaning(_("Abstract"), "520", "*=a", "abstract"),
        Meaning(_("Note"), "500", "*=a", "notes"),
    ]


@dataclass(frozen=True)
class FoundField:
    """A field that the database uses, as the mapping editor lists it."""

    tag: int
    name: str
    example: str
    codes: str


@dataclass(frozen=True)
class IsisLayout:
    mapping: IsisMapping
    fields: tuple[FoundField, ...] = ()


def survey(records: Sequence[list[IsisField]], names: dict[int, str]) -> tuple[FoundField, ...]:
    examples: dict[int, str] = {}
    places: dict[int, dict[str, int]] = {}
    for tag, text in (field for fields in records for field in fields):
        examples.setdefault(tag, text)
        latest = places.setdefault(tag, {})
        for place, code in enumerate(_parts(text)):
            latest[code] = max(latest.get(code, 0), place)
    return tuple(
        FoundField(tag, names.get(tag, ""), examples[tag], _in_order(places[tag]))
        for tag in sorted(examples)
    )


def _in_order(places: dict[str, int]) -> str:
    return "".join(sorted(places, key=lambda code: (places[code], code)))


def _parts(text: str) -> dict[str, str]:
    text = re.sub(r"^[0-9# ]{2}(?=\^)", "", text)  # Indicators, as in MARC.
    parts = ((code.lower(), value.strip()) for code, value in split_subfields(text))
    return {
        code: value for code, value in parts if value and (code.isalnum() or code == WHOLE_FIELD)
    }


def guess_mapping(records: Sequence[list[IsisField]], found: Sequence[FoundField]) -> IsisMapping:
    def in_most(tag: int, pattern: str = "") -> bool:
        having = sum(any(t == tag and re.match(pattern, x) for t, x in r) for r in records)
        return having * 2 >= len(records) > 0

    if in_most(245):
        return preset("marc")
    rules = _by_evidence(records, found)
    named_title = next((rule.tag for rule in rules if rule.marc == "245" and rule.name), None)
    if in_most(8, _INDICATORS_THEN_TITLE) and named_title in (None, 8):
        return preset("suwahyono")
    if in_most(24) and named_title in (None, 24) and {26, 69, 70} & {f.tag for f in found}:
        return preset("cds")
    return IsisMapping(_("Guessed from what the fields hold"), rules)


def _by_evidence(
    records: Sequence[list[IsisField]], found: Sequence[FoundField]
) -> tuple[Rule, ...]:
    """The database is weighed as a list would be, with a column for each field."""
    firsts = [{tag: _parts(text) for tag, text in reversed(fields)} for fields in records]
    imprints = {f.tag: rule for f in found if (rule := _imprint_rule(f, firsts))}
    others = [field for field in found if field.tag not in imprints]
    rows = [[_cell(first.get(field.tag, {})) for field in others] for first in firsts]
    guess = guess_columns([_heading(field, records) for field in others], rows, BOOK)
    known = {meaning.column: meaning for meaning in meanings()}
    rules = [
        known[column].rule(field.tag, field.codes, field.name)
        for field, column in zip(others, guess.meanings, strict=True)
        if column in known and not (imprints and column in IMPRINT_CODES)
        # Any record number looks like a barcode, and a wrong guess would make copies.
        if column != "barcode" or field.name
    ]
    return tuple(sorted([*rules, *imprints.values()], key=lambda rule: rule.tag))


def _heading(field: FoundField, records: Sequence[list[IsisField]]) -> str:
    """ISIS indexes what stands between angle brackets, so a row of them is a list of keywords."""
    texts = [text for fields in records for tag, text in fields if tag == field.tag]
    has_terms = sum(bool(_TERMS.search(text)) for text in texts) > len(texts) / 2
    return field.name or ("Keywords" if has_terms else "")


def _cell(parts: dict[str, str]) -> str:
    return re.sub("[<>]", "", " ".join(parts.values()).replace("><", "; "))


def _imprint_rule(field: FoundField, records: list[dict[int, dict[str, str]]]) -> Rule | None:
    """Place, publisher and year in one field may have any letters, in any order."""
    if not 2 <= len(field.codes) <= _MOST_IMPRINT_PARTS:
        return None
    cells = [record[field.tag] for record in records if field.tag in record]
    targets: dict[str, str] = {}
    for code in field.codes:
        total = score(Column("", [cell.get(code, "") for cell in cells])).total
        if (best := max(total, key=total.__getitem__)) in IMPRINT_CODES:
            targets.setdefault(IMPRINT_CODES[best], code)
    if len(targets) < 2 or len(cells) < len(records) / 4:
        return None
    unplaced = [code for code in field.codes if code not in targets.values()]
    targets.update(zip([part for part in "ab" if part not in targets], unplaced, strict=False))
    pairs = " ".join(f"{code}={part}" for part, code in sorted(targets.items()))
    return Rule(field.tag, "260", pairs, name=field.name)
