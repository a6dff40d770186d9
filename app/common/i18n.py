"""Messages in the user's language. English is the source; the others are in resources/locale."""

import contextlib
import gettext
import io
import zlib
from decimal import Decimal
from functools import cache

from app.common.paths import data_folder, resource

LANGUAGES = {"en": "English", "ms": "Bahasa Melayu", "id": "Bahasa Indonesia"}

_COUNTS = frozenset(
    {
        *("count", "total", "most", "records", "copies", "members", "on_loan", "read", "added"),
        *("updated", "skipped", "failed", "removed", "restored", "numbered", "waiting", "sent"),
        *("seen", "known", "doubled", "misfiled", "received", "missing"),
    }
)
"""The placeholders that hold a count, as against a year, a row's number or a code."""
_INDONESIAN_MARKS = str.maketrans(",.", ".,")

_language = "en"
_groups_counts = False


def set_language(language: str, *, group_counts: bool = False) -> None:
    """People read `5,799` more easily, but a script that reads the command line does not."""
    global _language, _groups_counts
    _language = language if language in LANGUAGES else "en"
    _groups_counts = group_counts


def with_grouped_digits(number: int | Decimal) -> str:
    text = f"{number:,}"
    return text.translate(_INDONESIAN_MARKS) if _language == "id" else text


class _Template(str):
    """Writes counts as tables do, so that no caller has to remember to."""

    def format(self, *unnamed: object, **values: object) -> str:
        for name, value in values.items():
            if name in _COUNTS and isinstance(value, int):
                values[name] = with_grouped_digits(value)
        return super().format(*unnamed, **values)


def _ready(text: str) -> str:
    return _Template(text) if _groups_counts and "{" in text else text


def current_language() -> str:
    return _language


def _(message: str) -> str:
    return _ready(_translations(_language).gettext(message)) if message else ""


def ngettext(singular: str, plural: str, count: int) -> str:
    return _ready(_translations(_language).ngettext(singular, plural, count))


def pgettext(context: str, message: str) -> str:
    """For a short word that translates differently from place to place."""
    return _ready(_translations(_language).pgettext(context, message))


def N_(message: str) -> str:
    """Mark a constant for translation; pass it through `_` when it is shown."""
    return message


def in_every_language(message: str) -> set[str]:
    return {_translations(language).gettext(message) for language in LANGUAGES}


@cache
def _translations(language: str) -> gettext.NullTranslations:
    source = resource("locale", f"{language}.po")
    if not source.is_file():
        return gettext.NullTranslations()
    text = source.read_bytes()
    # Compiling takes longer than the rest of a launch, so the result is kept.
    kept = data_folder() / "cache" / f"{language}-{zlib.crc32(text):08x}.mo"
    with contextlib.suppress(Exception):
        return gettext.GNUTranslations(io.BytesIO(kept.read_bytes()))
    compiled = _compile(text)
    with contextlib.suppress(OSError):
        kept.parent.mkdir(parents=True, exist_ok=True)
        kept.write_bytes(compiled)
    return gettext.GNUTranslations(io.BytesIO(compiled))


def _compile(text: bytes) -> bytes:
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    compiled = io.BytesIO()
    write_mo(compiled, read_po(io.BytesIO(text)))
    return compiled.getvalue()
