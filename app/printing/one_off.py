"""Printers for a single job: the saved ones, with what a script asks to be different."""

from dataclasses import dataclass, replace
from pathlib import Path

from app.common.errors import RefusedError
from app.common.i18n import _
from app.printing.content import Kind
from app.printing.languages import LANGUAGES
from app.printing.profile import PICTURE, SHEETS, Profile
from app.printing.profile_store import Printers, load_printers
from app.printing.stock import SHEET_PRESETS, Roll, plain_a4

OUTPUTS = (PICTURE, SHEETS, *LANGUAGES)


@dataclass(frozen=True)
class Request:
    printer: str | None = None
    language: str | None = None
    size: tuple[float, float] | None = None
    dpi: int | None = None
    across: int | None = None
    sheet: str | None = None
    output: Path | None = None


def printers_for(request: Request) -> Printers:
    printers = load_printers()
    if request.printer:
        if (chosen := printers.named(request.printer)) is None:
            raise RefusedError(_("No printer is called {name}.").format(name=request.printer))
        printers = Printers((chosen,))
    if request.output:
        return Printers((_changed(_for_file(request, request.output, printers), request),))
    in_use = {printers.for_kind(kind) for kind in Kind}
    changed = (_changed(profile, request) for profile in printers.profiles if profile in in_use)
    return replace(printers, profiles=tuple(changed))


def _for_file(request: Request, file: Path, printers: Printers) -> Profile:
    """A file in a stated language keeps the saved look, but not another printer's adjustments."""
    profile = printers.for_kind(Kind.BARCODE) or Profile()
    suffix = file.suffix.lower().removeprefix(".")
    implied = suffix if suffix in OUTPUTS else None
    language = request.language or (SHEETS if request.sheet else implied)
    if language and not request.printer:
        profile = with_language(Profile(design=profile.design), language)
    return replace(profile, name=file.name, transport="file", address=str(file))


def with_language(profile: Profile, key: str) -> Profile:
    """Change the language, and with it a resolution or a roll that such printers do not have."""
    language, before = LANGUAGES.get(key), LANGUAGES.get(profile.language)
    profile = replace(profile, language=key)
    if language and profile.dpi not in language.resolutions:
        profile = replace(profile, dpi=language.resolutions[0])
    if language and (before is None or before.rolls != language.rolls):
        profile = replace(profile, roll=language.rolls[0].roll, rotation=language.rolls[0].rotation)
    return profile


def _changed(profile: Profile, request: Request) -> Profile:
    if request.language:
        profile = with_language(profile, request.language)
    if request.size and profile.on_sheets:
        profile = replace(profile, sheet=plain_a4(*request.size))
    elif request.size and request.size != (profile.roll.width, profile.roll.height):
        profile = replace(profile, roll=Roll(*request.size), rotation=_upright(*request.size))
    if request.sheet:
        profile = replace(profile, sheet=SHEET_PRESETS[request.sheet][1])
    roll = replace(profile.roll, across=request.across or profile.roll.across)
    return replace(profile, roll=roll, dpi=request.dpi or profile.dpi)


def _upright(width: float, height: float) -> int:
    """Long, narrow stock is fed end first, and is read along its length."""
    return 90 if height >= 1.75 * width else 0
