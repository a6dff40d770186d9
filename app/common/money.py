"""Money is whole minor units: sen for both the ringgit and the rupiah."""

import re

from app.common.errors import RefusedError
from app.common.i18n import _, current_language
from app.common.text import cut_short, plain_digits

CURRENCIES = {"MYR": "RM", "IDR": "Rp"}

_SIGNS = {"rm": "MYR", "myr": "MYR", "ringgit": "MYR", "rp": "IDR", "idr": "IDR", "rupiah": "IDR"}
_SEN_IN = {"": 100, "sen": 1, "k": 10**5, "rb": 10**5, "ribu": 10**5, "jt": 10**8, "juta": 10**8}
_AMOUNT = re.compile(
    r"(?P<before>rm|myr|rp|idr)?"
    r"(?P<whole>[1-9]\d{0,2}(?P<group>[., ])\d{3}(?:(?P=group)\d{3}){0,3}|\d{0,13})"
    r"(?:[.,](?:(?P<part>\d{1,3})|-+))?"
    rf"(?P<unit>{'|'.join(_SEN_IN)})(?P<after>{'|'.join(_SIGNS)})?",
    re.ASCII,
)
_PADDING = re.compile(r"(?<=rp)\.? ?|(?<=rm)\. |(?<=\D) | (?=\D)")


def show_money(amount: int, currency: str) -> str:
    """`RM 1,250.50` or `Rp 60.000`, each as its own country writes it. Malay has no space."""
    whole, sen = divmod(abs(amount), 100)
    if currency == "IDR":
        figure = f"{whole:,}".replace(",", ".") + (f",{sen:02}" if sen else "")
    else:
        figure = f"{whole:,}.{sen:02}"
    space = "" if (currency, current_language()) == ("MYR", "ms") else " "
    return f"{'-' if amount < 0 else ''}{CURRENCIES[currency]}{space}{figure}"


def parse_money(text: str, currency: str = "", *, field: str | None = None) -> int:
    """Read either country's spelling. Three digits after a point or comma are thousands.

    Given the library's `currency`, it refuses the other one, and ringgit that can be read two ways.
    """
    plain = _PADDING.sub("", " ".join(plain_digits(text).lower().split()))
    shown, found = cut_short(text.strip(), 30), _AMOUNT.fullmatch(plain)
    amount = found and _in_sen(found)
    if found is None or amount is None:
        message = _("“{text}” is not an amount of money. Write it like 12.50 or 60.000.")
        raise RefusedError(message.format(text=shown), field=field)
    if currency and _SIGNS.get(found["before"] or found["after"], currency) != currency:
        message = _("“{text}” is in another currency. This library counts in {sign}.")
        raise RefusedError(message.format(text=shown, sign=CURRENCIES[currency]), field=field)
    if currency == "MYR" and re.fullmatch(r"\d+\.\d\d0", found["whole"]) and not found["part"]:
        message = _("“{text}” could be {less} or {more}. Type one of those.")
        less, more = show_money(amount // 1000, currency), show_money(amount, currency)
        raise RefusedError(message.format(text=shown, less=less, more=more), field=field)
    return amount


def _in_sen(found: re.Match[str]) -> int | None:
    """None if there is no figure, or it comes to a part of a sen."""
    whole, part = re.sub(r"\D", "", found["whole"]), found["part"] or ""
    if not (whole or part) or (len(part) == 3 and whole.strip("0")):
        return None
    amount, left_over = divmod(int(whole + part) * _SEN_IN[found["unit"]], 10 ** len(part))
    return None if left_over else amount
