"""ISIS fields to a MARC record and back, by a mapping. What has no rule is kept all the same."""

import re
from collections.abc import Iterable, Iterator

from app.formats.isis.mapping import WHOLE_FIELD, IsisMapping, Rule
from app.formats.marc8 import expand_references
from app.formats.record_repair import BOOK_LEADER, make_record
from app.formats.spreadsheets.cell_values import split_imprint
from app.marc.record import SUBFIELD_MARK, Field, Record

IsisField = tuple[int, str]

KEPT_TAG, _KEPT_SOURCE = "886", "cdsisis"
"""MARC's field for data of another format."""
IMPRINT_CODES = {"place": "a", "publisher": "b", "year": "c"}

_LEADER_TAGS = {3000 + position: position for position in (5, 6, 7, 8, 17, 18, 19)}
_DOLLAR_MARKED = re.compile(r"[0-9 #\\]{0,3}\$[a-z]")
_INDICATORS = re.compile(r"[0-9#\\ |]{1,2} ?|[ -~]{2}")
_TERMS = re.compile(r"<([^<>]+)>")
_NON_FILING = re.compile(r"<([^<>=]{1,8})> ?(?=[^<])")
_AMBIGUOUS = re.compile(r"[\^\x00-\x1e]|&(?=#x)")
_FIXED_FIELDS = ("006", "007", "008")


def split_subfields(text: str) -> list[tuple[str, str]]:
    """The first pair is the text before any subfield, which may be empty."""
    mark = "$" if "^" not in text and _DOLLAR_MARKED.match(text) else "^"
    first, *parts = re.split(rf"[{re.escape(mark)}\x1f](?=[!-~])", text)
    return [(WHOLE_FIELD, first), *((part[0], part[1:]) for part in parts)]


def to_marc(
    leader: str, fields: Iterable[IsisField], mapping: IsisMapping, notes: list[str]
) -> Record:
    positions = list(leader if leader[6:7].isalpha() else BOOK_LEADER)
    made: list[Field] = []
    carried: list[Field] = []
    seen: set[str] = set()
    for tag, text in fields:
        rule = mapping.by_tag.get(tag)
        if rule and rule.marc == WHOLE_FIELD and re.match(r"\w{3}", text, re.ASCII):
            carried.append(_from_marc_tagged(text[:3], text[3:]))
        elif rule and rule.marc != WHOLE_FIELD:
            made += _by_rule(rule, text, seen)
        elif mapping.marc_tags and tag in _LEADER_TAGS and len(text) == 1:
            positions[_LEADER_TAGS[tag]] = text.replace("#", " ")
        elif mapping.marc_tags and 0 < tag < 1000:
            made.append(_from_marc_tagged(f"{tag:03}", text))
        else:
            made.append(_kept(tag, text))
    made = _with_carried(made, carried, mapping)
    if sum(rule.marc == "260" for rule in mapping.rules) > 1:
        made = _with_one_imprint(made)
    if mapping.rules:
        made.sort(key=lambda field: field.tag)
    elif not leader[6:7].isalpha():
        # ISIS keeps fields as they were typed, but MARC readers expect control fields first.
        made.sort(key=lambda field: (not field.is_control, field.tag == KEPT_TAG))
    return make_record("".join(positions), made, notes)


def _with_one_imprint(made: list[Field]) -> list[Field]:
    """Place, publisher and year may each have an ISIS field, but they share one in MARC."""
    parts = [part for field in made if field.tag == "260" for part in field.subfields]
    imprint = Field.build("260", "  ", sorted(parts, key=lambda part: part.code))
    return [field for field in made if field.tag != "260"] + [imprint] * bool(parts)


def _kept(tag: int, text: str) -> Field:
    parts = [("2", _KEPT_SOURCE), ("a", str(tag)), ("b", expand_references(text))]
    return Field.build(KEPT_TAG, "2 ", parts)


def _from_marc_tagged(tag: str, text: str) -> Field:
    if tag.startswith("00"):
        return Field(tag, expand_references(_blanks(tag, text)))
    (_whole, first), *parts = split_subfields(text)
    indicators = "  "
    if (parts and _INDICATORS.fullmatch(first)) or not first.strip():
        indicators = re.sub(r"[#\\]", " ", first[:2]).ljust(2)
    else:
        parts.insert(0, ("a", first))
    # ISIS does not tell ^A from ^a.
    lower = all(not code.islower() for code, _value in parts)
    marked = [(c.lower() if lower else c) + expand_references(value) for c, value in parts]
    return Field(tag, SUBFIELD_MARK.join([indicators, *marked]))


def _blanks(tag: str, text: str) -> str:
    if tag not in _FIXED_FIELDS:
        return text
    # Suwahyono's worksheet for 008 comes filled with b for blank.
    unfilled = re.sub("b{3,}", lambda run: " " * len(run[0]), text) if "b" * 8 in text else text
    return re.sub("(?<!&)#", " ", unfilled)


def _by_rule(rule: Rule, text: str, seen: set[str]) -> Iterator[Field]:
    if rule.marc.startswith("00"):
        yield _from_marc_tagged(rule.marc, text)
        return
    terms = _TERMS.findall(text) if rule.marc.startswith("6") and "^" not in text else []
    whole = not terms or not _TERMS.sub("", text).strip(" ;,.")
    for occurrence in terms or [text]:
        tag = rule.others if rule.others and rule.marc[0] + rule.others in seen else rule.marc
        seen.add(rule.marc[0] + rule.others)
        field, complete = _map_parts(rule, tag, occurrence)
        whole &= complete
        if SUBFIELD_MARK in field.content:
            yield field
    if not whole:
        yield _kept(rule.tag, text)


def _map_parts(rule: Rule, tag: str, text: str) -> tuple[Field, bool]:
    """The MARC field, and whether every part of the text found a place in it."""
    indicators, complete = list(rule.indicators), True
    parts: list[tuple[str, str]] = []
    for code, written in split_subfields(text):
        value, target = expand_references(written.strip()), rule.targets.get(code.lower(), "")
        if not value:
            continue
        if target.startswith("ind") and re.fullmatch("[0-9#]", value):
            indicators[int(target[3]) - 1] = value.replace("#", " ")
        elif not target or target.startswith("ind"):
            complete = False
        elif target[0] == "+" and parts and parts[-1][0] == target[1]:
            parts[-1] = (target[1], f"{parts[-1][1].rstrip(',')}, {value}")
        else:
            parts.append((target[-1], value))
    is_whole_imprint = tag == "260" and rule.subfields == "*=b" and len(parts) == 1
    if is_whole_imprint and (imprint := split_imprint(parts[0][1])):
        parts = [(code, imprint[name]) for name, code in IMPRINT_CODES.items() if name in imprint]
    if parts and tag in ("245", "246") and (article := _NON_FILING.match(parts[0][1])):
        # ISIS brackets the words that filing passes over; MARC counts them.
        skipped = article[0].replace("<", "").replace(">", "")
        parts[0] = (parts[0][0], skipped + parts[0][1][article.end() :])
        indicators[1] = str(len(skipped)) if tag == "245" else indicators[1]
    return Field.build(tag, "".join(indicators), parts), complete


def _with_carried(made: list[Field], carried: list[Field], mapping: IsisMapping) -> list[Field]:
    """A field that we exported twice, in short and in full, comes back once and in full."""
    for field in carried:
        short = _to_rule(field, mapping)
        echo = _echo(short, field.tag, mapping) if short else None
        if echo in made:
            made[made.index(echo)] = field
        else:
            made.append(field)
    return made


def _echo(short: IsisField, tag: str, mapping: IsisMapping) -> Field:
    """What an exported field becomes when it is imported again."""
    rule = mapping.by_tag[short[0]]
    if tag.startswith("00"):
        return _from_marc_tagged(tag, short[1])
    return _map_parts(rule, rule.marc, short[1])[0]


def from_marc(record: Record, mapping: IsisMapping) -> list[IsisField]:
    """The mapping is the MARC-tagged one, or has a field that carries whatever does not fit."""
    if mapping.marc_tags:
        return [
            (int(f.tag), _marc_tagged(f)) if f.tag.isdigit() else (886, _marc_tagged(_foreign(f)))
            for f in record.fields
        ]
    carrier = next(rule.tag for rule in mapping.rules if rule.marc == WHOLE_FIELD)
    fields = []
    for field in record.fields:
        short = _to_rule(field, mapping)
        if short:
            fields.append(short)
        if not short or _echo(short, field.tag, mapping) != field:
            fields.append((carrier, field.tag + _marc_tagged(field)))
    return sorted(fields, key=lambda field: field[0])


def _foreign(field: Field) -> Field:
    """ISIS tags are numbers, so a tag such as CAT travels inside 886."""
    parts = [("2", "marc"), ("a", field.tag), ("b", field.indicators), *field.subfields]
    return Field.build(KEPT_TAG, "2 ", parts)


def reference(character: str) -> str:
    return f"&#x{ord(character):04X};"


def _escape(text: str) -> str:
    return _AMBIGUOUS.sub(lambda match: reference(match[0]), text)


def _marc_tagged(field: Field) -> str:
    text = _escape(field.content).replace(SUBFIELD_MARK, "^")
    if field.tag in _FIXED_FIELDS:
        return re.sub("(?<!&)#|b(?=b{7})", lambda match: reference(match[0]), text)
    return text


def _to_rule(field: Field, mapping: IsisMapping) -> IsisField | None:
    """As much of a MARC field as the mapping has room for. ISIS subfields do not repeat."""
    tag = "260" if field.tag == "264" and field.indicators[1] == "1" else field.tag
    rule = next((rule for rule in mapping.rules if rule.marc == tag), None)
    if rule is None:
        return None
    if field.is_control:
        return rule.tag, _marc_tagged(field)
    free = dict(rule.targets)
    values = [(f"ind{n}", mark) for n, mark in enumerate(field.indicators, 1) if mark != " "]
    for code, value in field.subfields:
        surname, comma, forenames = value.partition(", ")
        in_two = comma and "+" + code in free.values()
        values += [(code, surname), ("+" + code, forenames)] if in_two else [(code, value)]
    parts = {}
    for target, value in values:
        if place := next((place for place, wanted in free.items() if wanted == target), None):
            del free[place]
            parts[place] = _escape(value)
    if all(rule.targets[place].startswith("ind") for place in parts):
        return None
    text = parts.pop(WHOLE_FIELD, "")
    return rule.tag, text + "".join(f"^{code}{value}" for code, value in parts.items())
