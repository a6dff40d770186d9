"""Turning what is typed into what a catalogue says."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

from app.common.i18n import _
from app.common.text import clean_line
from app.cutter.degrees import strip_degrees
from app.marc.book.names import entries_for
from app.marc.book.subjects import subject_parts
from app.marc.book.values import Book, Name
from app.marc.headings.personal_name import split_dates
from app.marc.headings.roles import ROLES, split_role
from app.marc.terms import SUBDIVISION

_NOT_GIVEN = re.compile(r"[(\[ ]*s\. ?([lna])\.?[)\] ]*", re.IGNORECASE)
_PAGE_NUMBERS = re.compile(r"(?:[ivxlc]+, ?)?\d+", re.IGNORECASE)
_MEASURE = re.compile(r"\d+(?:[.,]\d)?(?: ?[x×] ?\d+(?:[.,]\d)?)?")
_NUMBER_LABEL = re.compile(r"\AIS[BS]N(?:-1[03]\b)?[ :]*", re.IGNORECASE)


def tidied(book: Book, was: Book) -> Book:
    """Only what differs from `was`: an imported record's own spacing is not ours to change."""
    changes: dict[str, Any] = {}
    for name, value in vars(book).items():
        old = getattr(was, name)
        if name == "names":
            names = (one if one in old else _name(one) for one in value)
            changes[name] = tuple(one for one in names if one.heading)
        elif isinstance(value, tuple):
            texts = (text if text in old else _text(name, text) for text in value)
            changes[name] = tuple(filter(None, texts))
        elif value != old:
            changes[name] = _text(name, value)
    return replace(book, **changes)


def _name(name: Name) -> Name:
    return replace(name, heading=clean_line(name.heading).strip(" ,;:/"))


def _text(name: str, typed: str) -> str:
    text = clean_line(typed)
    if name in ("notes", "summary"):
        return text
    text = text.rstrip(" /:;=,").lstrip(" /:;,")
    if name in ("place", "publisher", "year") and (found := _NOT_GIVEN.fullmatch(text)):
        return f"[s.{found[1].lower()}.]"
    if name == "extent" and _PAGE_NUMBERS.fullmatch(text):
        return _("{count} p.").format(count=text.lower())
    if name == "size" and _MEASURE.fullmatch(text):
        return f"{text} cm"
    if name in ("isbns", "issn"):
        return _NUMBER_LABEL.sub("", text)
    return SUBDIVISION.join(subject_parts(text)) if name == "subjects" else text


def responsibility_for(names: Sequence[Name]) -> str:
    """`Ahmad Zubair ; translator, Ali Yafi`: the names as the title page has them."""
    entries = entries_for(names)
    named = [name for at, name in enumerate(names) if at == entries.main or at in entries.added]
    statements = []
    for role, group in groupby(named, key=lambda name: name.role):
        said = [] if role in ("author", "contributor") else [_(ROLES[role].label).lower()]
        statements.append(", ".join([*said, *map(_as_spoken, group)]))
    return " ; ".join(statements)


def _as_spoken(name: Name) -> str:
    text = split_role(clean_line(name.written or name.heading))[0]
    if name.kind != "person":
        return text
    text = strip_degrees(split_dates(text)[0])[0] or text
    family, _comma, given = text.partition(",")
    space = "" if given.endswith("-") else " "
    return text if "," in given else f"{given}{space}{family}".strip()
