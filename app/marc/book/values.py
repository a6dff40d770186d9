"""What the book form shows. Everything is text, so that a half-typed form is a record too."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Name:
    heading: str
    """The form that the name is filed under."""
    role: str = "author"
    """A key of `headings.roles.ROLES`."""
    kind: str = "person"
    """A key of `headings.heading.KINDS`."""
    written: str = field(default="", compare=False)
    """As on the title page. Known only while the name is being entered."""


@dataclass(frozen=True)
class Book:
    """No value carries the punctuation that separates it from the next."""

    title: str = ""
    subtitle: str = ""
    parallel_title: str = ""
    part_number: str = ""
    part_name: str = ""
    responsibility: str = ""
    names: tuple[Name, ...] = ()
    """In the order of the title page. Read from a record, the main entry comes first."""
    edition: str = ""
    """With the printing, if any: see `printing`."""
    edition_remainder: str = ""
    """Who revised this edition."""
    place: str = ""
    publisher: str = ""
    year: str = ""
    extent: str = ""
    illustrations: str = ""
    size: str = ""
    accompanying: str = ""
    series: str = ""
    series_number: str = ""
    notes: tuple[str, ...] = ()
    summary: tuple[str, ...] = ()
    """Its paragraphs."""
    isbns: tuple[str, ...] = ()
    issn: str = ""
    language: str = ""
    original_title: str = ""
    original_language: str = ""
    """Of a translation."""
    class_number: str = ""
    """The classification, in 082 or 050. The call number is `app.marc.call_number`'s."""
    subjects: tuple[str, ...] = ()
    """Each with ` -- ` before a subdivision."""
