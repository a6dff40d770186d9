"""The password that ends reader mode. The lock is kept in the library, so it outlasts a restart."""

import hashlib
import hmac
import os
import unicodedata

from app.common.errors import RefusedError
from app.common.i18n import _
from app.models.library import Library
from app.models.log import log
from app.models.settings import get_setting, put_setting

SHORTEST_PASSWORD = 6
_PASSWORD, _LOCKED = "reader_password", "reader_mode"
_COST = {"n": 2**14, "r": 8, "p": 1}


def has_password(library: Library) -> bool:
    with library.reading() as session:
        return bool(get_setting(session, _PASSWORD))


def is_locked(library: Library) -> bool:
    with library.reading() as session:
        return bool(get_setting(session, _LOCKED))


def set_password(library: Library, password: str, again: str) -> None:
    if len(password.strip()) < SHORTEST_PASSWORD:
        message = _("Use at least {count} characters.").format(count=SHORTEST_PASSWORD)
        raise RefusedError(message, field="password")
    if password != again:
        raise RefusedError(_("The two are not the same. Type it again."), field="again")
    salt = os.urandom(16).hex()
    stored = {"salt": salt, "cost": _COST, "scrypt": _hashed(password, salt, _COST)}
    with library.writing() as session:
        put_setting(session, _PASSWORD, stored)
        log(session, "set_reader_password")


def lock(library: Library) -> None:
    with library.writing() as session:
        if not has_password(library):
            raise RefusedError(_("Choose a password first."))
        put_setting(session, _LOCKED, True)
        log(session, "start_reader_mode")


def unlock(library: Library, password: str) -> None:
    with library.writing() as session:
        if stored := get_setting(session, _PASSWORD):
            given = _hashed(password, stored["salt"], stored["cost"])
            if not hmac.compare_digest(given, stored["scrypt"]):
                message = _(
                    "That is not the password. Check Caps Lock. If it is forgotten, ask whoever "
                    "installed Panggil to reset it: nothing in the library is lost."
                )
                raise RefusedError(message, field="password")
        put_setting(session, _LOCKED, False)
        log(session, "leave_reader_mode")


def reset_password(library: Library) -> None:
    """For one who has forgotten it. Whoever can run this can open the library's file anyway."""
    with library.writing() as session:
        put_setting(session, _PASSWORD, None)
        put_setting(session, _LOCKED, False)
        log(session, "reset_reader_password")


def _hashed(password: str, salt: str, cost: dict[str, int]) -> str:
    typed = unicodedata.normalize("NFKC", password).encode(errors="replace")
    return hashlib.scrypt(typed, salt=bytes.fromhex(salt), **cost).hex()
