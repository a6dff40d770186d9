"""Putting a call number together, and taking it apart."""

import re

from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import clean_line, fold
from app.cutter.order import CLASS_PATTERNS, LONGEST_NUMBER, VOLUME_WORD

LONGEST_MARK = 40

_CUTTER = re.compile(r"[A-Za-z]\d")
_VOLUME = rf"(?:{VOLUME_WORD})\.\s*\d\S*"
_SPINE_PART = re.compile(rf"{_VOLUME}|\S+", re.IGNORECASE)
_CUTTER_LETTER = re.compile(r"(?<![A-Za-z])[a-z](?=\d)")


def thesis_class(type_code: str, level_code: str, year: int, department_code: str) -> str:
    return f"{type_code}.{level_code}{year % 100:02}.{department_code}"


def join(class_number: str, mark: str, order: str) -> str:
    class_number, mark = class_number.strip(), mark.strip()
    if not class_number or not mark:
        return class_number or mark
    if order == "thesis":
        return f"{class_number.rstrip('.')}.{mark}"
    # Only the first Cutter number of an LC call number takes a full stop.
    if order == "lc" and _CUTTER.match(mark) and not split(class_number, order)[1]:
        return f"{class_number} .{mark}"
    return f"{class_number} {mark}"


def split(call_number: str, order: str) -> tuple[str, str]:
    """(class, mark). Without a recognisable class number, the first word stands for it."""
    text = clean_line(call_number)
    found = CLASS_PATTERNS[order].match(text[:LONGEST_NUMBER])
    end = found.end() if found else len(text.partition(" ")[0])
    return text[:end].strip(), text[end:].lstrip(" ./")


def spine_lines(call_number: str, order: str) -> list[str]:
    """One part to a line, from the top of the label."""
    class_number, mark = split(call_number, order)
    found = CLASS_PATTERNS[order].match(class_number)
    if order == "thesis":
        lines = re.split(r"\." if "." in class_number else " ", class_number)
    elif not found:
        lines = [class_number]
    elif order == "dewey":
        lines = [*found["prefix"].split(), class_number[found.end("prefix") :]]
    else:
        lines = [*found["prefix"].split(), found["letters"], class_number[found.start("whole") :]]
        mark = f".{mark}" if _CUTTER.match(mark) else mark
    return [line.strip() for line in lines + _SPINE_PART.findall(mark) if line.strip()]


def clean_mark(text: str, order: str, *, small: bool = False) -> str:
    """A typed mark as it is stored: ` .s33 a3` becomes `S33A3` on a thesis.

    `small` is for a shelf whose marks begin with a small letter.
    """
    mark = clean_line(text).strip(" .")
    if not mark:
        raise RefusedError(_("Type a mark, such as A46."), field="mark")
    if len(mark) > LONGEST_MARK:
        message = _("A mark of more than {count} characters does not fit on a spine label.")
        raise RefusedError(message.format(count=LONGEST_MARK), field="mark")
    if not re.fullmatch(r"[a-z][a-z0-9 .,/'-]*", fold(mark)):
        message = _("A mark starts with a letter and has only letters and digits, such as A46.")
        raise RefusedError(message, field="mark")
    mark = re.sub(r"^([A-Za-z]) (?=\d{1,3}(?!\d))", r"\1", mark)
    if order == "thesis":
        mark = re.sub(r"(?<=\d)[ .]+(?=[A-Za-z]\d)", "", mark)
    # In Dewey practice a small letter after the digits is a work mark.
    if order != "dewey":
        mark = _CUTTER_LETTER.sub(lambda letter: letter[0].upper(), mark)
    return mark if small else mark[0].upper() + mark[1:]
