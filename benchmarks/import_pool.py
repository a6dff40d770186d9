"""Importing a large MARC file: time against plain pymarc, and memory at five times the size.

python -m benchmarks.import_pool [FILE.mrc.gz]
"""

import gzip
import io
import multiprocessing
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

import pymarc

from app.formats.incoming_item import ReadOptions
from app.formats.marc import iso2709
from app.formats.source import Source
from app.importing.pipeline import import_file
from app.marc.record import Field
from app.models.library import Library

POOL = Path(__file__).resolve().parents[2] / "shared/data/marc/pool/us-gpo-catalogue.mrc.gz"
ROUNDS = 5
TIMES_LARGER = 5


def read_with_pymarc(pool: Path) -> int:
    with gzip.open(pool) as file:
        return sum(record is not None for record in pymarc.MARCReader(io.BytesIO(file.read())))


def import_into(library_file: Path, pool: Path) -> int:
    with closing(Library.open(library_file)) as library:
        return import_file(library, pool).counts["added"]


def timed(work, *arguments) -> tuple[int, float, float]:
    """The count, the seconds on the clock, and the seconds of processor time."""
    clock, processor = time.perf_counter(), time.process_time()
    count = work(*arguments)
    return count, time.perf_counter() - clock, time.process_time() - processor


def new_library(path: Path) -> Path:
    Library.open(path, create=True).close()
    return path


def compare_speed(pool: Path, folder: Path) -> None:
    plain, ours = [], []
    for turn in range(ROUNDS):
        plain.append(timed(read_with_pymarc, pool))
        ours.append(timed(import_into, new_library(folder / f"{turn}.panggil"), pool))
    assert ours[0][0] == plain[0][0], "some records were not added"
    print(f"{ours[0][0]} records, best of {ROUNDS}; the target is at most 2 times")
    for place, name in ((1, "clock"), (2, "processor")):
        base, taken = min(run[place] for run in plain), min(run[place] for run in ours)
        print(f"  {name}: pymarc {base:.2f} s, import {taken:.2f} s: {taken / base:.2f} times")


def write_larger(pool: Path, path: Path) -> None:
    """Each record several times, under new control numbers so that none is a duplicate."""
    with gzip.open(path, "wb", compresslevel=1) as file:
        for item in iso2709.read(Source(pool), ReadOptions()).items:
            for turn in range(TIMES_LARGER):
                number = Field("001", f"{turn}-{item.record.control('001')}")
                file.write(iso2709.write(item.record.replace(item.record.all("001"), [number])))


def import_and_weigh(library_file: Path, pool: Path) -> str:
    count, seconds, _processor = timed(import_into, library_file, pool)
    status = Path("/proc/self/status").read_text(encoding="ascii")
    peak = int(status.partition("VmHWM:")[2].split()[0]) / 1024
    return f"{count} records in {seconds:.1f} s: peak memory {peak:.0f} MB; the limit is 300 MB"


def measure_memory(pool: Path, folder: Path) -> None:
    larger = folder / "larger.mrc.gz"
    write_larger(pool, larger)
    with multiprocessing.get_context("spawn").Pool(1) as fresh_process:
        print(fresh_process.apply(import_and_weigh, (new_library(folder / "big.panggil"), larger)))


if __name__ == "__main__":
    chosen = Path(sys.argv[1]) if len(sys.argv) > 1 else POOL
    with tempfile.TemporaryDirectory() as scratch:
        compare_speed(chosen, Path(scratch))
        if sys.platform == "linux":
            measure_memory(chosen, Path(scratch))
