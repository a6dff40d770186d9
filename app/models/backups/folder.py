"""A folder of backups: their names, their order, and which are kept.

The PC's clock may be wrong, so a name also carries a serial number, which gives the order, and a
count of days, which gives the age. Neither ever runs backwards or leaps.
"""

import contextlib
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from app.common.i18n import N_
from app.common.library_files import SUFFIX

FORMER = "former"
"""A backup of a lost library, in whose place an empty one was started. It is never thinned."""
REASONS = {
    "working": N_("While working"),
    "closing": N_("On closing"),
    "asked": N_("On request"),
    "before-import": N_("Before an import"),
    "before-change": N_("Before a large change"),
    "before-upgrade": N_("Before an upgrade"),
    "before-restore": N_("Before a restore"),
    FORMER: N_("Of the former library"),
}

LATEST_KEPT = 6
PRECAUTIONS_KEPT = 5
REQUESTED_KEPT = 5
"""As well as all those that she asked for today and yesterday."""
PERIODS_KEPT = {1: 7, 7: 5, 30: 12}
"""For a period of so many days, how many of the latest periods keep their last backup."""
_LONGEST_STEP_DAYS = 3
_MOMENT = "%Y-%m-%d-%H%M%S"
_NAME = re.compile(rf"(\d{{4}}-\d\d-\d\d-\d{{6}})-({'|'.join(REASONS)})-d(\d+)-n(\d+)")


@dataclass(frozen=True, order=True)
class Backup:
    serial: int
    day: int
    made: datetime
    reason: str
    path: Path


def backup_folder(library_path: Path) -> Path:
    return library_path.with_name(f"{library_path.name.removesuffix(SUFFIX)}-backups")


def backups_in(folder: Path) -> list[Backup]:
    """Newest first. A file with any other name is not ours, and is never thinned."""
    found = []
    with contextlib.suppress(OSError):
        for path in folder.glob(f"*{SUFFIX}"):
            if match := _NAME.fullmatch(path.stem):
                with contextlib.suppress(ValueError):
                    made = datetime.strptime(match[1], _MOMENT)
                    found.append(Backup(int(match[4]), int(match[3]), made, match[2], path))
    return sorted(found, reverse=True)


def latest_in(folder: Path) -> Backup | None:
    return next(iter(backups_in(folder)), None)


def next_in(folder: Path, reason: str, moment: datetime) -> Backup:
    serial, day = 1, 0
    if last := latest_in(folder):
        # A clock with a flat battery starts again each morning, so going back counts as a day.
        days = 1 if moment < last.made else (moment.date() - last.made.date()).days
        serial, day = last.serial + 1, last.day + min(days, _LONGEST_STEP_DAYS)
    name = f"{moment:{_MOMENT}}-{reason}-d{day}-n{serial}{SUFFIX}"
    return Backup(serial, day, moment, reason, folder / name)


def mark_latest_as(folder: Path, reason: str) -> None:
    """For a backup that serves as a precaution, and must last as long as one.

    One that she asked for keeps its name, under which she will look for it.
    """
    if (latest := latest_in(folder)) and latest.reason in ("working", "closing"):
        with contextlib.suppress(OSError):
            relabel(latest, reason)


def mark_as_former(folder: Path, until: datetime) -> None:
    for backup in backups_in(folder):
        if backup.made <= until and backup.reason != FORMER:
            relabel(backup, FORMER)


def relabel(backup: Backup, reason: str) -> None:
    backup.path.rename(backup.path.with_name(backup.path.name.replace(backup.reason, reason)))


def worth_keeping(newest_first: Sequence[Backup]) -> set[Backup]:
    precautions = [one for one in newest_first if one.reason.startswith("before-")]
    requested = [one for one in newest_first if one.reason == "asked"]
    kept = {*newest_first[:LATEST_KEPT], *precautions[:PRECAUTIONS_KEPT]}
    kept.update(requested[:REQUESTED_KEPT])
    kept.update(one for one in requested if newest_first[0].day - one.day <= 1)
    for days, count in PERIODS_KEPT.items():
        last_of: dict[int, Backup] = {}
        for backup in newest_first:
            last_of.setdefault(backup.day // days, backup)
        kept.update(list(last_of.values())[:count])
    return kept


def thin(folder: Path) -> None:
    """Call it only after a verified backup has been added."""
    present = [backup for backup in backups_in(folder) if backup.reason != FORMER]
    for backup in set(present) - worth_keeping(present):
        # Windows refuses while a virus scanner has it open. It will go next time.
        with contextlib.suppress(OSError):
            backup.path.unlink()
