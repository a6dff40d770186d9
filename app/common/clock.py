"""The time: the PC's own, or that time on the day that the user has given in its place."""

from datetime import date, datetime, timedelta

_correction = timedelta()


def pc_time() -> datetime:
    return datetime.now().replace(microsecond=0)


def corrected_time() -> datetime:
    return pc_time() + _correction


def take_today_as(day: date | None) -> None:
    """Until the program ends. None goes back to the PC's own date."""
    global _correction
    _correction = day - pc_time().date() if day else timedelta()
