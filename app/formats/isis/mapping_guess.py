"""Choosing a mapping for a database from its tags, its contents and the names of its fields."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from app.common.i18n import _
from app.common.text import words
from app.formats.isis.mapping import WHOLE_FIELD, IsisMapping, Rule, preset
from app.formats.isis.marc_conversion import IsisField, split_subfields


@dataclass(frozen=True)
class Meaning:
    """Something that an ISIS field may hold, in the words by which a field table names it."""

    label: str
    marc: str
    subfields: str
    names: str
    indicators: str = "  "
    others: str = ""

    def rule(self, tag: int, codes: str, name: str = "") -> Rule:
        """For a field with these subfields, each of which keeps its letter."""
        pairs = [self.subfields] if WHOLE_FIELD in codes or not codes else []
        letters = [code for code in codes if code != WHOLE_FIELD]
        if len(letters) == 1 and not pairs:
            pairs.append(letters[0] + self.subfields[1:])
        else:
            pairs += [f"{code}={code}" for code in letters]
        return Rule(tag, self.marc, " ".join(pairs), self.indicators, self.others, name)


def meanings() -> list[Meaning]:
    """The more particular come first, since the first whose word is in a name wins."""
    return [
        Meaning(_("ISBN"), "020", "*=a", "isbn"),
        Meaning(_("ISSN"), "022", "*=a", "issn"),
        Meaning(_("Barcode of a copy"), "852", "*=p", "barcode barkod induk perolehan accession"),
        Meaning(_("Call number"), "090", "*=a", "call panggil panggilan"),
        Meaning(_("Class number"), "082", "*=a", "ddc class classification klas klasifikasi", "04"),
        Meaning(_("Series"), "490", "*=a", "series seri siri", "0 "),
        Meaning(_("Other title"), "246", "*=a", "parallel paralel varian", "3 "),
        Meaning(_("Subject"), "650", "*=a", "subject subjects subjek subyek perkara", " 4"),
        Meaning(_("Keywords"), "653", "*=a", "keyword keywords kunci descriptors deskriptor"),
        Meaning(_("Organisation"), "710", "*=a", "corporate korporasi badan", "2 "),
        Meaning(_("Author"), "100", "*=a", "author authors pengarang penulis", "1 ", "700"),
        Meaning(_("Title"), "245", "*=a", "title judul tajuk", "00", "246"),
        Meaning(_("Edition"), "250", "*=a", "edition edisi"),
        Meaning(_("Year"), "260", "*=c", "year tahun"),
        Meaning(_("Place of publication"), "260", "*=a", "place kota tempat"),
        Meaning(_("Publisher"), "260", "*=b", "publisher imprint penerbit impresum penerbitan"),
        Meaning(_("Pages and size"), "300", "*=a", "collation kolasi fisik fizikal physical"),
        Meaning(_("Language"), "546", "*=a", "language bahasa"),
        Meaning(_("Abstract"), "520", "*=a", "abstract abstrak sari ringkasan summary"),
        Meaning(_("Note"), "500", "*=a", "note notes catatan nota"),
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
    codes: dict[int, set[str]] = {}
    for tag, text in (field for fields in records for field in fields):
        examples.setdefault(tag, text)
        used = {code.lower() for code, value in split_subfields(text) if value.strip()}
        codes.setdefault(tag, set()).update(c for c in used if c.isalnum() or c == WHOLE_FIELD)
    return tuple(
        FoundField(tag, names.get(tag, ""), examples[tag], "".join(sorted(codes[tag])))
        for tag in sorted(examples)
    )


def guess_mapping(records: Sequence[list[IsisField]], found: Sequence[FoundField]) -> IsisMapping:
    def in_most(tag: int, pattern: str = "") -> bool:
        having = sum(any(t == tag and re.search(pattern, x) for t, x in r) for r in records)
        return having * 2 >= len(records) > 0

    by_name = _by_name(found)
    title = next((rule.tag for rule in by_name if rule.marc == "245"), None)
    if in_most(245):
        return preset("marc")
    if in_most(8, r"(?i)\^c") and title in (None, 8):
        return preset("suwahyono")
    if in_most(24) and title in (None, 24) and {26, 69, 70} & {field.tag for field in found}:
        return preset("cds")
    return IsisMapping(_("Guessed from the names of the fields"), by_name)


def _by_name(found: Sequence[FoundField]) -> tuple[Rule, ...]:
    rules, choices = [], meanings()
    for field in found:
        name = set(words(field.name))
        if meaning := next((m for m in choices if name & set(m.names.split())), None):
            rules.append(meaning.rule(field.tag, field.codes, field.name))
    return tuple(rules)
