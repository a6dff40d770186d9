"""Judging what a scanner sent in the scanner test, and which settings would suit it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from app.catalogue.record_rows import listed
from app.catalogue.scans import KeyStroke, identify, read_keys, tidy_scan
from app.common.i18n import _
from app.models.library import Library
from app.printing.code39 import check_character

DOWN_ARROW = "\x0e"
_KEY_NAMES = {"\r": "Enter", "\n": "LF", "\t": "Tab", DOWN_ARROW: "↓"}
_LONGEST_PREFIX = 6
_SLOWEST_SCANNER_MS = 500
# What the digit row gives, from 0 to 9, when the PC expects a French keyboard.
_AZERTY_DIGITS = str.maketrans("à&é\"'(-è_ç", "0123456789")


@dataclass(frozen=True)
class Diagnosis:
    works: bool
    """With the present settings."""
    findings: list[str]
    gap_ms: int
    prefix: str


def show_keys(strokes: Sequence[KeyStroke]) -> str:
    """With a name for each key that prints nothing."""
    texts = (stroke.text for stroke in strokes)
    return "".join(
        text if text.isprintable() else f"‹{_KEY_NAMES.get(text) or f'{ord(text[0]):02X}'}›"
        for text in texts
    )


def diagnose(
    library: Library, strokes: Sequence[KeyStroke], printed: str, gap_ms: int, prefix: str
) -> Diagnosis:
    """`printed` is what the label says, if the user has typed it."""
    sent = read_keys(library, [one for one in strokes if one.text.isprintable()], prefix)
    slowest = max((later.at_ms - first.at_ms for first, later in pairwise(strokes)), default=0)
    wanted_prefix = _prefix_of(library, sent, printed.strip(), prefix)
    wanted_gap = gap_ms
    faults = []
    if not any(stroke.text in ("\r", "\n", "\t") for stroke in strokes):
        faults.append(
            _("The scanner sends no Enter after the code. Scan “Enter suffix” in its own manual.")
        )
    if slowest > _SLOWEST_SCANNER_MS:
        faults.append(_("That was as slow as typing. Try again with the scanner."))
    elif slowest > gap_ms:
        wanted_gap = -(-slowest * 3 // 2 // 10) * 10
        fault = _("It pauses up to {count} ms between keys, which is longer than Panggil waits.")
        faults.append(fault.format(count=slowest))
    if wanted_prefix != prefix:
        faults.append(_("It puts “{prefix}” before each code.").format(prefix=wanted_prefix))
    code = tidy_scan(sent, wanted_prefix)
    if _is_misread(code, printed.strip()):
        faults.append(
            _(
                "The scan differs from the label. The scanner and this PC are probably set to "
                "different keyboard layouts: set both to English (US)."
            )
        )
    notes = faults or [_("The scanner works with these settings.")]
    speed = _("The longest pause between its keys was {count} ms.").format(count=slowest)
    return Diagnosis(not faults, [*notes, _owner(library, code), speed], wanted_gap, wanted_prefix)


def _prefix_of(library: Library, sent: str, printed: str, present: str) -> str:
    def is_right(code: str) -> bool:
        return _reads_as(code, printed) if printed else identify(library, code).is_known

    if is_right(tidy_scan(sent, present)):
        return present
    lengths = range(1, min(_LONGEST_PREFIX, len(sent) - 3) + 1)
    return next(
        (sent[:length] for length in lengths if is_right(tidy_scan(sent[length:]))), present
    )


def _reads_as(code: str, printed: str) -> bool:
    printed = printed.upper()
    return code.upper() in (printed, printed + (check_character(printed) or ""))


def _is_misread(code: str, printed: str) -> bool:
    if printed:
        return not _reads_as(code, printed)
    is_french = code.translate(_AZERTY_DIGITS).isdigit() and not any(map(str.isdigit, code))
    return is_french or not code.isascii()


def _owner(library: Library, code: str) -> str:
    found = identify(library, code)
    if found.record_id is not None:
        title = next(listed(library, [found.record_id])).title
        return _("{code} is a copy of “{title}”.").format(code=found.code, title=title)
    if found.member_id is not None:
        return _("{code} is a member's card.").format(code=found.code)
    return _("{code} is not a code in this library.").format(code=code)
