"""Kill Panggil at random moments, and see that nothing confirmed is lost and nothing is half done.

Usage: python -m tools.crash_trial [KILLS] [SEED]

Each job is first run to its end, noting the library's content after every action. Then it is run
in a child process, which reports each finished action, and is killed. The library must hold
exactly what it held after the last action reported, or after the one that followed it.
"""

import hashlib
import multiprocessing
import os
import random
import shutil
import sqlite3
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass, field
from datetime import date, timedelta
from multiprocessing.connection import Connection
from pathlib import Path

from app.catalogue.copies import plain_copies
from app.catalogue.search.index_check import rebuild_index
from app.catalogue.theses import add_thesis
from app.circulation.loans import lend, renew, return_copy
from app.circulation.members.membership import add_member
from app.circulation.shelving import shelve
from app.common.errors import RefusedError
from app.common.member_details import MemberDetails
from app.common.pc_settings import section_for, write_section
from app.importing.pipeline import import_file
from app.marc.thesis import Thesis
from app.models import versions
from app.models.backups.folder import backup_folder, backups_in
from app.models.backups.making import back_up
from app.models.backups.named_copy import back_up_to
from app.models.backups.newer import newer_backup
from app.models.backups.restoring import restore
from app.models.connection import empty_journal, peek
from app.models.library import Library
from app.reports.soundness import check_library
from app.undo.operations import standing
from app.undo.taking_back import undo

TODAY = date(2026, 3, 2)
DAMAGED = "damaged"
_RECORDS = 30
_IMPORTED = 40
_NIGHTLY = "nightly.panggil"
_DIFFERS_EACH_RUN = {"at", "marc", "value", "changes", "fingerprint", "images"}
"""With the columns that end in `_at`: they hold times or random control numbers."""

Actions = Callable[[Path, Path], Iterator[None]]
"""Given the library and the folder of materials, it yields as each action is confirmed."""


def _add(library: Library, number: int) -> list[str]:
    title, author = f"Kajian rekaan {number}", f"Ahmad bin Ali {'abcdefg'[number % 7]}"
    thesis = Thesis(author=author, title=title, level="Ph", department="TS", year="2004")
    return add_thesis(library, thesis, plain_copies(2), TODAY).saved.barcodes


def saving(path: Path, materials: Path) -> Iterator[None]:
    with closing(Library.open(path)) as library:
        for number in range(100, 106):
            _add(library, number)
            yield


def lending(path: Path, materials: Path) -> Iterator[None]:
    with closing(Library.open(path)) as library:
        for turn in range(3):
            barcode = f"{turn + 1:06}"
            lend(library, 1, barcode, TODAY)
            yield
            renew(library, barcode, TODAY + timedelta(days=2))
            yield
            return_copy(library, barcode, TODAY + timedelta(days=60))
            yield


def importing(path: Path, materials: Path) -> Iterator[None]:
    with closing(Library.open(path)) as library:
        for file in sorted(materials.glob("*.mrk")):
            import_file(library, file)
            yield


def undoing(path: Path, materials: Path) -> Iterator[None]:
    with closing(Library.open(path)) as library:
        for operation in standing(library):
            undo(library, operation.id)
            yield


def backing_up(path: Path, materials: Path) -> Iterator[None]:
    with closing(Library.open(path)) as library:
        for number in range(100, 103):
            _add(library, number)
            yield
            empty_journal(path)
            back_up_to(path, path.with_name(_NIGHTLY))
            back_up(path, "working")
            yield


def mending(path: Path, materials: Path) -> Iterator[None]:
    rebuild_index(path)
    yield


def migrating(path: Path, materials: Path) -> Iterator[None]:
    Library.open(path).close()
    yield


def restoring(path: Path, materials: Path) -> Iterator[None]:
    for name in ("earlier", "earliest"):
        restore(path, materials / name)
        yield


JOBS: dict[str, tuple[Actions, str]] = {
    "saving": (saving, "present"),
    "lending": (lending, "present"),
    "importing": (importing, "present"),
    "undoing": (undoing, "imported"),
    "backing up": (backing_up, "present"),
    "rebuilding the index": (mending, "present"),
    "migrating": (migrating, "old"),
    "restoring": (restoring, "present"),
    "restoring over a cut-off file": (restoring, "cut"),
}
"""The actions, and the library that they start from."""


def make_materials(folder: Path) -> None:
    """Everything in them is invented."""
    present = folder / "present"
    with closing(Library.open(present, create=True)) as library:
        add_member(library, MemberDetails("A1001", "Siti Aminah"), TODAY)
        for number in range(_RECORDS):
            for barcode in _add(library, number):
                shelve(library, barcode, TODAY)
            if name := {9: "earliest", 19: "earlier"}.get(number):
                back_up_to(present, folder / name)
    (folder / "cut").write_bytes(present.read_bytes()[:50_000])
    versions.create(folder / "old", "0001")
    with closing(sqlite3.connect(folder / "old")) as old, old:
        old.execute("ATTACH ? AS new", (str(present),))
        for table in ("departments", "records", "copies", "record_terms", "record_search"):
            names = ", ".join(f'"{name}"' for name in _columns(old, table))
            old.execute(f"INSERT INTO main.{table} ({names}) SELECT {names} FROM new.{table}")
    for file in range(2):
        titles = (f"=245  00$aBuku rekaan {file} {number}\n" for number in range(_IMPORTED))
        text = "\n".join(f"=LDR  00000nam a2200000 a 4500\n{title}" for title in titles)
        (folder / f"{file}.mrk").write_text(text, encoding="utf-8", newline="\n")
    for _done in importing(Path(shutil.copy(present, folder / "imported")), folder):
        pass


def _columns(connection: sqlite3.Connection, table: str) -> list[str]:
    return [row[1] for row in connection.execute(f"PRAGMA main.table_info({table})")]


def content_of(path: Path) -> str:
    """A digest of the schema and of every row."""
    digest = hashlib.sha256()
    try:
        with peek(path) as connection:
            schema = sorted(connection.execute("SELECT name, type FROM sqlite_master"))
            digest.update(repr(schema).encode())
            for table in (name for name, kind in schema if kind == "table"):
                names = [
                    f'"{name}"'
                    for name in _columns(connection, table)
                    if name not in _DIFFERS_EACH_RUN and not name.endswith("_at")
                ]
                if "_search_" not in table:
                    rows = connection.execute(f"SELECT {', '.join(names)} FROM {table}")
                    digest.update(repr(sorted(map(repr, rows))).encode())
    except sqlite3.DatabaseError:
        return DAMAGED
    return digest.hexdigest()


def faults_after_kill(path: Path, states: list[str], confirmed: int, start: Path) -> list[str]:
    found = content_of(path)
    if found not in states[confirmed : confirmed + 2]:
        return ["a confirmed action was lost" if found in states[:confirmed] else "half done"]
    faults = [] if found == DAMAGED else [fault.message for fault in check_library(path).faults]
    automatic = [backup.path for backup in backups_in(backup_folder(path))]
    for backup in (*automatic, *path.parent.glob(f"{_NIGHTLY}*")):
        if content_of(backup) not in states:
            faults.append(f"the backup {backup.name} is not whole")
    if found != DAMAGED and newer_backup(path):
        faults.append("a backup is newer than the library")
    if states[0] == DAMAGED:
        kept = [path, *backup_folder(path).glob("damaged-*")]
        if start.read_bytes() not in map(Path.read_bytes, kept):
            faults.append("the cut-off file was not kept")
    return faults


def _work(job: str, path: Path, materials: Path, report: Connection) -> None:
    report.send("started")
    for _action in JOBS[job][0](path, materials):
        report.send("confirmed")
    report.send("finished")


class Rig:
    def __init__(self, folder: Path) -> None:
        folder = folder.resolve()
        self.materials, self.path = folder / "materials", folder / "run" / "library.panggil"
        make_materials(self.materials)
        # A fork starts with the code loaded and warm, which spares each child a second.
        can_fork = "fork" in multiprocessing.get_all_start_methods()
        self._children = multiprocessing.get_context("fork" if can_fork else "spawn")

    def reset(self, job: str) -> Path:
        shutil.rmtree(self.path.parent, ignore_errors=True)
        self.path.parent.mkdir()
        write_section(section_for("numbers", self.path), {})
        start = self.materials / JOBS[job][1]
        shutil.copy(start, self.path)
        return start

    def states(self, job: str) -> list[str]:
        self.reset(job)
        first = content_of(self.path)
        return [
            first,
            *(content_of(self.path) for _done in JOBS[job][0](self.path, self.materials)),
        ]

    def run(self, job: str, kill_after: float | None) -> tuple[list[str], float]:
        """What the child reported, and how long it worked."""
        hear, tell = self._children.Pipe(duplex=False)
        child = self._children.Process(target=_work, args=(job, self.path, self.materials, tell))
        child.start()
        tell.close()
        reports, began = [hear.recv()], time.monotonic()
        child.join(kill_after)
        seconds = time.monotonic() - began
        if child.is_alive():
            child.kill()
            child.join()
        elif child.exitcode:
            raise RuntimeError(f"{job} failed by itself")
        with hear, suppress(EOFError, OSError):
            while True:
                reports.append(hear.recv())
        return reports, seconds


@dataclass
class Tally:
    outcomes: Counter[str] = field(default_factory=Counter)
    faults: list[str] = field(default_factory=list)


def trial(folder: Path, kills: int, seed: int = 0) -> dict[str, Tally]:
    """A kill that comes after the job has finished does not count."""
    rig, dice, tallies = Rig(folder), random.Random(seed), {}
    for place, job in enumerate(JOBS):
        tallies[job] = tally = Tally()
        states = rig.states(job)
        rig.reset(job)
        longest = rig.run(job, None)[1]
        while tally.outcomes["kills"] < len(range(place, kills, len(JOBS))):
            start = rig.reset(job)
            reports, seconds = rig.run(job, dice.uniform(0, longest))
            if "finished" in reports:
                longest = (longest + seconds * 1.2) / 2
                continue
            # Creeping up keeps the job's last moments within reach as the PC's load changes.
            longest *= 1.02
            confirmed = reports.count("confirmed")
            is_ahead = content_of(rig.path) != states[confirmed]
            tally.outcomes.update(kills=1, confirmed=confirmed, committed_unreported=is_ahead)
            try:
                tally.faults += faults_after_kill(rig.path, states, confirmed, start)
            except RefusedError as error:
                tally.faults.append(str(error))
    return tallies


def main(kills: int = 2000, seed: int = 0) -> int:
    with tempfile.TemporaryDirectory() as folder:
        os.environ["PANGGIL_HOME"] = folder
        tallies = trial(Path(folder), kills, seed)
    for job, tally in tallies.items():
        figures = ", ".join(f"{name} {int(count)}" for name, count in tally.outcomes.items())
        print(f"{job}: {figures}, faults {len(tally.faults)}", *tally.faults, sep="\n  ")
    return int(any(tally.faults for tally in tallies.values()))


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
