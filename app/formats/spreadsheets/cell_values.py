"""Reading one cell as a year, date, price, count, code, class, ISBN or list.

A reader returns what is certain. If that is nothing, it raises `DoubtError` with the cause.
"""

import html
import re
import unicodedata
from collections.abc import Iterable
from datetime import date, timedelta
from decimal import Decimal

from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.money import parse_money
from app.formats.spreadsheets.cell_words import look_up
from app.formats.spreadsheets.grid import Number

MOST_COPIES = 2000
YEAR = re.compile(r"(?<!\d)(?:1[5-9]|20)\d\d(?!\d)")
DEWEY = re.compile(r"(?:\d{3}|2[xX]\d)(?:[.,]\d[\d /']*)?")

_FEWEST_DIGITS_OF_AN_ISBN = 6
_EXCEL_EPOCH = date(1899, 12, 30)
_SCIENTIFIC = re.compile(r"(\d)(?:[.,](\d{1,20}))?E\+?(\d\d)", re.IGNORECASE)
_WHOLE = re.compile(r"([1-9]\d{0,17}|0)[.,]0{1,2}")
_GROUPED = re.compile(r"[1-9]\d?[.,' ]\d{3}(?:[.,]0{1,2})?")
_TIME = re.compile(r"[ T,]+\d{1,2}[:.]\d\d(?:[:.]\d\d[.\d]*)? ?(?:[ap]m|z|[+-][\d:]+)?$", re.I)
_NUMERIC_DATE = re.compile(r"(\d{1,2})[-/. ]+(\d{1,2})[-/. ]+(\d{4}|\d\d)")
_ISO_DATE = re.compile(r"(\d{4})[-/. ]*(\d\d)[-/. ]*(\d\d)|(\d{4})[-/.](\d\d?)[-/.](\d\d?)")
_SERIAL_DATE = re.compile(r"([2-6]\d{4})(?:[.,]\d+)?")
_BRACKETED_LIST = re.compile(r"<.*>", re.DOTALL)
_AS_FORMULA = re.compile(r'="([^"]*)"')
_TAG = r"(?:p|br|div|span|[biu]|em|strong|su[bp]|a|font|[uo]l|li|h[1-6]|blockquote|jats:\w+|o:p)"
_HTML = re.compile(rf"</{_TAG}>|<br ?/?>|<p>\w|&(?:[a-z]{{2,6}}|#\d{{2,5}}|#x\w{{2,4}});", re.I)
_LINE_TAG = re.compile(r"</?(?:p|br|div|li|h[1-6]|jats:p)(?:\s[^<>]*)?/?>", re.IGNORECASE)
_OTHER_TAG = re.compile(rf"</?{_TAG}(?:\s[^<>]*)?/?>", re.IGNORECASE)
_CAPTIONED = re.compile(
    rf"(?P<number>{DEWEY.pattern}?)(?: ?[-–] ?\d{{3}})?[ :.–-]*\(?(?P<caption>[^\W\d_]{{4}}.*?)\)?"
)
_CAPTION_FIRST = re.compile(rf"(?P<caption>[^\W\d_]{{4}}\D*?) ?\((?P<number>{DEWEY.pattern})\)")
_IMPRINTS = (
    re.compile(r"(?P<publisher>.+?) \((?P<year>\d{4})\)(?:,.*)?"),
    re.compile(r"(?:(?P<place>[^:,\d]+?) ?: ?)?(?P<publisher>.+?)(?:[,;] ?(?P<year>\d{4})\.?)?"),
)


class DoubtError(Exception):
    """The message says what is wrong with the cell."""


def plain_text(cell: str) -> str:
    """Without a web page's markup, or the `="0123"` that keeps Excel from dropping zeros."""
    if cell.startswith('="') and (found := _AS_FORMULA.fullmatch(cell)):
        return found[1]
    if ("<" in cell or "&" in cell) and _HTML.search(cell):
        text = html.unescape(_OTHER_TAG.sub("", _LINE_TAG.sub("\n", cell)))
        return "\n".join(filter(None, map(str.strip, text.splitlines())))
    return cell


def plain_digits(text: str) -> str:
    """Arabic and full-width digits as 0 to 9, and any kind of space as the plain one."""
    if text.isascii():
        return text
    text = unicodedata.normalize("NFKC", text).replace("’", "'")
    return "".join(str(unicodedata.decimal(letter, letter)) for letter in text)


def whole_number(text: str) -> str:
    """`2004` from `2004.0`, `2,004` or `2.004E+03`; any other text as it is."""
    text = plain_digits(text).removeprefix("+")
    if found := _WHOLE.fullmatch(text):
        return found[1]
    if _GROUPED.fullmatch(text) and not isinstance(text, Number):
        return re.sub(r"\D", "", re.sub(r"[.,]0{1,2}$", "", text))
    if _SCIENTIFIC.fullmatch(text):
        number = Decimal(text.replace(",", "."))
        return str(int(number)) if number == int(number) else text
    return text


def are_day_numbers(column: Iterable[str]) -> bool:
    """Whether it holds dates as Excel counts them. Among years, `20132` is a slip of the finger."""
    found = [_SERIAL_DATE.fullmatch(text) for text in column if text]
    return sum(not YEAR.match(day[1][:4]) for day in found if day) > len(found) / 2


def read_year(text: str, remarks: list[str], *, day_numbers: bool = False) -> str:
    """For a thesis, whose call number needs exactly one year."""
    text = whole_number(text)
    may_be_a_date = day_numbers or not _SERIAL_DATE.fullmatch(text)
    years: list[str] = YEAR.findall(text)
    if session := re.fullmatch(r"(\d\d)(\d\d) ?[-/–] ?(?:\d\d)?(\d\d)", text):
        if int(session[3]) == int(session[2]) + 1 or session[2] + session[3] == "9900":
            year = str(int(session[1] + session[2]) + 1)
            remarks.append(_("“{text}” was read as {value}.").format(text=text, value=year))
            return year
    elif not years and may_be_a_date and (day := _any_date(text, month_first=False)):
        return str(day.year)
    if len(set(years)) != 1:
        raise DoubtError(_("“{text}” is not one year in four digits.").format(text=text))
    return years[0]


def is_month_first(column: Iterable[str]) -> bool:
    """Only if some date must be so, and none can be only day first."""
    dates = (_NUMERIC_DATE.fullmatch(_TIME.sub("", text)) for text in column)
    pairs = [(int(found[1]), int(found[2])) for found in dates if found]
    return any(a <= 12 < b for a, b in pairs) and not any(b <= 12 < a for a, b in pairs)


def read_date(text: str, *, month_first: bool = False) -> date:
    day = _any_date(plain_digits(text).strip("[]"), month_first=month_first)
    if day is None:
        message = _("“{text}” is not a date with the day first, such as 31/12/2024.")
        raise DoubtError(message.format(text=text))
    return day


def _any_date(text: str, *, month_first: bool) -> date | None:
    if serial := _SERIAL_DATE.fullmatch(text):
        return _EXCEL_EPOCH + timedelta(int(serial[1]))
    if not _NUMERIC_DATE.fullmatch(text):
        text = _TIME.sub("", text)
    if found := _NUMERIC_DATE.fullmatch(text):
        day, month, year = found.group(2, 1, 3) if month_first else found.groups()
    elif found := _ISO_DATE.fullmatch(text):
        year, month, day = filter(None, found.groups())
    else:
        months = [look_up("month", word) for word in re.findall(r"[^\W\d_]+", text)]
        numbers = re.findall(r"\d+", text)
        if len(numbers) != 2 or not any(months):
            return None
        month = next(filter(None, months))
        day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    if len(year) == 2:
        year = ("20" if year < "60" else "19") + year
    try:
        return date(int(year), int(month), int(day)) if YEAR.fullmatch(year) else None
    except (ValueError, OverflowError):
        return None


def read_price(text: str) -> int:
    try:
        if (isinstance(text, Number) or _SCIENTIFIC.fullmatch(text)) and text[0].isdigit():
            text = f"{Decimal(text.replace(',', '.')):.2f}"
        return parse_money(plain_digits(text).replace("'", ""))
    except RefusedError as error:
        raise DoubtError(str(error)) from error


def read_count(text: str, most: int = MOST_COPIES) -> int:
    """`3`, `3.0` or `3 eks.`"""
    found = re.fullmatch(r"(\d{1,9})(?: ?[^\W\d_]+\.?)?", whole_number(text))
    if not found or int(found[1]) > most:
        message = _("“{text}” is not a number of copies from 0 to {most}.")
        raise DoubtError(message.format(text=text, most=most))
    return int(found[1])


def read_code(text: str) -> str:
    """A barcode or member number, exactly as written unless the spreadsheet rewrote it."""
    if found := _SCIENTIFIC.fullmatch(text):
        if not found[2] and "+" not in text:
            return text
        if len(found[2] or "") != int(found[3]):
            message = _("The spreadsheet shortened a number to {text}, and its digits are lost.")
            raise DoubtError(message.format(text=text))
        return found[1] + (found[2] or "")
    return found[1] if (found := _WHOLE.fullmatch(text)) else text


def split_class(text: str) -> tuple[str, str]:
    """`800 Sastra` or `Sastra (800)` as the class and its caption."""
    found = len(text) < 120 and (_CAPTIONED.fullmatch(text) or _CAPTION_FIRST.fullmatch(text))
    return (found["number"].strip(), found["caption"]) if found else (text, "")


def split_imprint(text: str) -> dict[str, str]:
    """`Jakarta : Gramedia, 2005` or `Gramedia (2005), 200 pages`, by meaning."""
    found = next(filter(None, (form.fullmatch(text[:300]) for form in _IMPRINTS)), None)
    return {name: part for name, part in found.groupdict().items() if part} if found else {}


def read_class(text: str, remarks: list[str]) -> str:
    """A Dewey class has three digits before its point, so missing zeros are certain."""
    if grouped := re.fullmatch(r"(\d{3})[.,](\d{3}(?:[. ]\d{1,3})+)", text):
        return f"{grouped[1]}.{re.sub('[. ]', '', grouped[2])}"
    found = re.fullmatch(r"(\d{1,3})(?:[.,](\d+))?", text)
    if found is None:
        is_worded_date = any(look_up("month", word) for word in re.findall(r"[A-Za-z]+", text))
        if (is_worded_date and "-" in text) or re.fullmatch(r"\d+([-/])\d+\1\d+", text):
            message = _("The spreadsheet turned the class into a date, {text}.")
            raise DoubtError(message.format(text=text))
        return text
    decimals = f".{found[2]}" if (found[2] or "").strip("0") else ""
    repaired = found[1].zfill(3) + decimals
    if len(found[1]) < 3:
        message = _("The class {text} had lost its zeros, and is now {value}.")
        remarks.append(message.format(text=text, value=repaired))
    return repaired


def read_isbn(text: str, remarks: list[str]) -> str:
    """An ISBN or ISSN as it was written. One with a wrong check digit is kept, with a remark."""
    from stdnum import ean, isbn, issn

    text = read_code(re.sub(r"^IS[BS]N(?:-1[03])?[ :.]*", "", text, flags=re.IGNORECASE))
    text = text.strip("[]")
    if sum(map(str.isdigit, text)) < _FEWEST_DIGITS_OF_AN_ISBN:
        raise DoubtError(_("“{text}” is no ISBN.").format(text=text))
    if re.fullmatch(r"\d([,.])\d{3}(?:\1\d{3}){2,3}", text):
        text = re.sub(r"\D", "", text)
    number = text.partition("(")[0]
    if re.fullmatch(r"\d{8}[\dXx]", text) and isbn.is_valid("0" + text):
        message = _("The ISBN {text} had lost its zero, and is now {value}.")
        remarks.append(message.format(text=text, value="0" + text))
        return "0" + text
    if re.fullmatch(r"97[89]\d{3}0{7}", text):
        message = _("The spreadsheet shortened a number to {text}, and its digits are lost.")
        raise DoubtError(message.format(text=text))
    if not (isbn.is_valid(number) or issn.is_valid(number) or ean.is_valid(number)):
        remarks.append(_("The ISBN {text} has a wrong or missing digit.").format(text=text))
    return text


def split_list(text: str, *, commas: bool = False) -> list[str]:
    """`<a><b>`, or parts between semicolons, bars or line breaks; failing those, commas."""
    if _BRACKETED_LIST.fullmatch(text):
        parts = re.split(r">\s*<", text[1:-1])
    else:
        parts = re.split(r"[;|\n]", text)
        if commas and len(parts) == 1:
            parts = text.split(",")
    return [part for part in map(str.strip, parts) if part]
