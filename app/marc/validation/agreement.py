"""Codes that must agree with the text: 008 with 041, 260 and 300, and non-filing counts."""

import re
from collections.abc import Iterator
from functools import cache

from app.common.i18n import _
from app.common.text import words
from app.marc.book.classes import is_islamic
from app.marc.book.coding import ILLUSTRATIONS, illustration_codes
from app.marc.definition.outline import data_lines
from app.marc.definition.values import shown, unshown
from app.marc.fixed_fields import COUNTRY, LANGUAGE, YEAR
from app.marc.nonfiling import could_be_article, nonfiling_count
from app.marc.record import Field, Record
from app.marc.validation.problem import Problem, checked_fields

_DATE_TYPE = slice(6, 7)
_NO_ONE_LANGUAGE = {"   ", "|||", "mul", "zxx", "sgn"}
# A serial's first year and the ends of a doubtful range need not be in the imprint.
_DATE_TYPES_NOT_IN_IMPRINT = {"b", "c", "d", "q", "u", "|"}
# Years before 1500 are left out because Hijri years look like them.
_YEAR = re.compile(r"(?<!\d)(?:1[5-9]|20)\d\d(?!\d)")


def problems(record: Record) -> Iterator[Problem]:
    general = record.first("008")
    coded = unshown(general.content).ljust(40) if general else ""
    if general:
        place = record.fields.index(general)
        found = [*_language(record, coded), *_year(record, coded), *_country(record, coded)]
        found += _illustrations(record, coded)
        yield from (Problem(place, "008", kind, message) for kind, message in found)
    yield from _nonfiling(record, coded[LANGUAGE].strip(" |"))
    yield from _islamic_class(record)
    yield from _translation(record)


def _illustrations(record: Record, coded: str) -> Iterator[tuple[str, str]]:
    wanted = illustration_codes(record.value("300", "b"))
    if wanted and record.leader[6:8] == "am" and not coded[ILLUSTRATIONS].strip():
        message = _("300 $b names illustrations, but positions 18-21 are blank. Code them {codes}.")
        yield "008-illustrations", message.format(codes=wanted)


def _islamic_class(record: Record) -> Iterator[Problem]:
    for place, field in enumerate(record.fields):
        if field.tag == "082" and field.indicators[0] in "01" and is_islamic(field.value("a")):
            message = _("No edition of Dewey has 2X numbers. Set indicator 1 to 7, and $2 to 2X.")
            yield Problem(place, "082", "class-edition", message)


def _translation(record: Record) -> Iterator[Problem]:
    has_translator = any("trl" in field.values("4") for field in record.all("700"))
    if has_translator and record.first("041") is None:
        message = _("The book has a translator. Give its language and the original's in 041.")
        yield Problem(None, "041", "translation", message)


def _language(record: Record, coded: str) -> Iterator[tuple[str, str]]:
    field = next((field for field in record.all("041") if field.indicators[1] != "7"), None)
    first = (field.value("a") or field.value("d"))[:3] if field else ""
    if first and coded[LANGUAGE] not in {first, *_NO_ONE_LANGUAGE}:
        message = _("The language is {coded} in positions 35-37, but 041 begins with {given}.")
        yield "008-041", message.format(coded=shown(coded[LANGUAGE]), given=first)


def _year(record: Record, coded: str) -> Iterator[tuple[str, str]]:
    if coded[_DATE_TYPE] in _DATE_TYPES_NOT_IN_IMPRINT or coded[YEAR] == "||||":
        return
    dated = [
        (field.tag, year)
        for field in record.all("260", "264")
        for year in _YEAR.findall(" ".join(field.values("cg")))
    ]
    known_digits = coded[YEAR].rstrip("u")
    if dated and not any(known_digits and year.startswith(known_digits) for _tag, year in dated):
        message = _("The year is {coded} in positions 07-10, but {given} in {tag} $c.")
        tag, year = dated[0]
        yield "008-year", message.format(coded=shown(coded[YEAR]), given=year, tag=tag)


def _country(record: Record, coded: str) -> Iterator[tuple[str, str]]:
    country = coded[COUNTRY].strip()
    imprint = record.first("260", "264")
    if imprint is None or country in ("|||", "vp"):
        return
    found = country_of(imprint.value("a"))
    if found is None:
        return
    city, (wanted, province_letter) = _city(imprint.value("a")), found
    if country != wanted and country[2:] != province_letter:
        message = _("The country is {coded} in positions 15-17, but {city} in {tag} is in {code}.")
        values = {"coded": shown(coded[COUNTRY]), "city": city.title(), "tag": imprint.tag}
        yield "008-place", message.format(code=wanted, **values)


def country_of(place: str) -> tuple[str, str] | None:
    """For a listed city: its country's code, and the letter that ends its provinces' codes."""
    return _cities().get(_city(place))


def _city(place: str) -> str:
    return " ".join(words(re.split("[,;:]", place)[0]))


@cache
def _cities() -> dict[str, tuple[str, str]]:
    rows = [line.split(maxsplit=2) for line in data_lines("cities.txt")]
    return {city.lower(): (country, letter) for country, letter, city in rows}


def _nonfiling(record: Record, language: str) -> Iterator[Problem]:
    for place, field, definition in checked_fields(record):
        pairs = zip(field.indicators, definition.indicators, strict=True)
        for number, (value, indicator) in enumerate(pairs, start=1):
            if indicator and indicator.is_nonfiling_count and value in indicator.values.codes:
                for message in _wrong_count(field, number, int(value), language):
                    yield Problem(place, field.tag, "nonfiling", message)


def _wrong_count(field: Field, number: int, count: int, language: str) -> Iterator[str]:
    title = field.value("a")
    wanted = nonfiling_count(title, field.value("y") if field.tag == "242" else language)
    # A title need not be in the language of its book.
    if not title or count == wanted or could_be_article(title[:count]):
        return
    if wanted:
        message = _("The title starts with an article. Set indicator {number} to {count}.")
    else:
        message = _("The title has no article to skip. Set indicator {number} to {count}.")
    yield message.format(number=number, count=wanted)
