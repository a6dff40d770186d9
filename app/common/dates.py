"""Dates as the user's language writes them."""

from datetime import date, datetime

from app.common.i18n import current_language

_LOCALES = {"en": "en_GB", "ms": "ms_MY", "id": "id_ID"}


def current_locale() -> str:
    return _LOCALES[current_language()]


def show_date(day: date, *, weekday: bool = False) -> str:
    """`3 Jan 2027`, or `Sunday, 3 January 2027`: the month is a word, so nobody misreads it."""
    from babel.dates import format_date

    return format_date(day, "EEEE, d MMMM y" if weekday else "d MMM y", locale=current_locale())


def show_moment(moment: datetime) -> str:
    return f"{show_date(moment.date())}, {moment:%H:%M}"
