"""From a spreadsheet of invented theses to numbered and queued, at two sizes.

python -m benchmarks.spreadsheet
"""

import random
import tempfile
import time
from contextlib import closing
from pathlib import Path

from app.formats.spreadsheets.sheet_writer import Tab, write_workbook
from app.importing.pipeline import import_file
from app.models.counts import count_unlabelled
from app.models.library import Library

THESES = 2554
TIMES_LARGER = 10
HEADINGS = ("Tajuk", "Pengarang", "Penyelia", "Peringkat", "Jabatan", "Tahun", "Abstrak")
GIVEN = ("Mohd", "Muhammad", "Siti", "Nur", "Ahmad", "Abdul", "Noor", "Tan", "Lim", "Farah", "Ravi")
SYLLABLES = ("ha", "ri", "za", "man", "sa", "lim", "nor", "din", "ka", "mal", "fa", "ya", "su")
WORDS = ("sistem", "kajian", "analisis", "model", "rangkaian", "data", "imej", "bahasa", "kaedah")
DEPARTMENTS = ("Sains Komputer", "Sains Maklumat", "Komputeran Industri", "Teknologi Sistem")


def invented_rows(count: int, *, one_class: bool) -> list[list[str]]:
    pick = random.Random(5)

    def word() -> str:
        return "".join(pick.choices(SYLLABLES, k=3)).title()

    return [
        [
            f"{' '.join(pick.choices(WORDS, k=8)).capitalize()} {word()} {number}",
            f"{pick.choice(GIVEN)} {word()} bin {word()}",
            f"Dr. {pick.choice(GIVEN)} {pick.choice(SYLLABLES).title()}man",
            "Sarjana" if one_class else pick.choice(("Sarjana Muda", "Sarjana", "PhD")),
            DEPARTMENTS[0] if one_class else pick.choice(DEPARTMENTS),
            "2004" if one_class else str(pick.randint(1995, 2005)),
            " ".join(pick.choices(WORDS, k=120)),
        ]
        for number in range(count)
    ]


def measure(folder: Path, count: int, *, one_class: bool) -> tuple[float, float]:
    """The seconds on the clock, and the seconds of processor time."""
    name = f"{count}-{one_class}"
    rows = invented_rows(count, one_class=one_class)
    with (folder / f"{name}.xlsx").open("wb") as file:
        write_workbook(file, [Tab("Tesis", HEADINGS, [20] * len(HEADINGS), rows)])
    with closing(Library.open(folder / f"{name}.panggil", create=True)) as library:
        clock, processor = time.perf_counter(), time.process_time()
        result = import_file(library, folder / f"{name}.xlsx")
        taken = time.perf_counter() - clock, time.process_time() - processor
        assert result.numbered == count_unlabelled(library) == count
    return taken


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        measure(Path(scratch), 20, one_class=False)  # Loads the word lists, which would flatter.
        for one_class, about in ((False, "132 classes"), (True, "all in one class")):
            small = measure(Path(scratch), THESES, one_class=one_class)
            large = measure(Path(scratch), THESES * TIMES_LARGER, one_class=one_class)
            print(f"{about}:")
            for count, (clock, processor) in ((THESES, small), (THESES * TIMES_LARGER, large)):
                print(f"  {count:6} theses: {clock:5.1f} s ({processor:.1f} s of processor time)")
            print(
                f"  {large[0] / small[0]:.1f} times as long ({large[1] / small[1]:.1f}); target 12"
            )


if __name__ == "__main__":
    main()
