"""The published site at 20,000 records, against the same site at a tenth of that, in Chromium.

python -m benchmarks.site
"""

import json
import random
import statistics
import tempfile
import time
from contextlib import closing
from datetime import date
from itertools import count, islice
from pathlib import Path

from app.catalogue.record_rows import listed, record_ids
from app.common.text import words
from app.formats.incoming_item import ReadOptions
from app.formats.marc import iso2709
from app.formats.source import Source
from app.importing.pipeline import import_file
from app.marc.record import Field
from app.models.library import Library
from app.site.site_folder import publish
from benchmarks.import_pool import POOL
from tests.support.browser import drive

SIZES = (2_000, 20_000)
SEARCHES = 40
STEPS = """
    const opened = performance.now(), times = [];
    for (const typed of KEYSTROKES) {
        const began = performance.now();
        await enter("q", typed);
        document.body.offsetHeight;
        times.push(performance.now() - began);
    }
    return { opened, times };
"""


def write_records(path: Path, size: int) -> None:
    """The pool, again and again under new control numbers."""
    renumbered = (
        item.record.replace(item.record.all("001"), [Field("001", f"{turn}-{place}")])
        for turn in count()
        for place, item in enumerate(iso2709.read(Source(POOL), ReadOptions()).items)
    )
    with path.open("wb") as file:
        file.writelines(map(iso2709.write, islice(renumbered, size)))


def keystrokes(library: Library) -> list[str]:
    """The first two words of some titles, a letter at a time."""
    ids = random.Random(1).sample(record_ids(library), SEARCHES)
    phrases = [" ".join(words(record.title)[:2]) for record in listed(library, ids)]
    return [phrase[:end] for phrase in phrases for end in range(1, len(phrase) + 1)]


def measure(folder: Path, size: int) -> float:
    write_records(folder / "records.mrc", size)
    with closing(Library.open(folder / f"{size}.panggil", create=True)) as library:
        import_file(library, folder / "records.mrc")
        began = time.perf_counter()
        site = publish(library, folder / str(size), date.today())
        seconds, typed = time.perf_counter() - began, keystrokes(library)
    sizes = [path.stat().st_size for path in site.page.parent.rglob("*.js")]
    seen = drive(site.page, STEPS.replace("KEYSTROKES", json.dumps(typed)))
    p95 = statistics.quantiles(seen["times"], n=20)[-1]
    print(
        f"{site.records} records: published in {seconds:.1f} s, {sum(sizes) / 1e6:.1f} MB, "
        f"largest file {max(sizes) / 1e3:.0f} kB; opens in {seen['opened']:.0f} ms; "
        f"{len(typed)} keystrokes, median {statistics.median(seen['times']):.0f} ms, "
        f"p95 {p95:.0f} ms"
    )
    return p95


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        small, large = (measure(Path(scratch), size) for size in SIZES)
    print(f"Ten times the records: {large / small:.1f} times the p95")
