"""How many fields are read rightly from theses in made-up layouts, and how quickly.

python -m benchmarks.thesis_pdf SET [--scanned] [--faults], where SET names a file in
tests/assist/thesis_pdf/layouts. With --scanned, one thesis in each layout goes through Tesseract.
"""

import argparse
import tempfile
from collections import Counter
from pathlib import Path
from time import perf_counter

import pypdfium2

from app.assist.thesis_pdf.findings import read_thesis_file
from tests.support.thesis_pages import FIELDS, Case, as_scan, cases, typeset, wrong_fields


def one_in_each_layout(every: list[Case]) -> list[Case]:
    by_layout: dict[str, list[Case]] = {}
    for case in every:
        by_layout.setdefault(case.layout.name, []).append(case)
    return [same[place % len(same)] for place, same in enumerate(by_layout.values())]


def plain_text_seconds(path: Path) -> float:
    """The baseline: PDFium's own text of the same pages, without layout."""
    start, document = perf_counter(), pypdfium2.PdfDocument(path)
    for page in document:
        page.get_textpage().get_text_range()
    document.close()
    return perf_counter() - start


def measure(chosen: list[Case], path: Path, *, scanned: bool, faults: bool) -> None:
    printed, wrong = Counter[str](), Counter[str]()
    seconds = baseline = 0.0
    for case in chosen:
        baseline += plain_text_seconds(typeset(case, path))
        if scanned:
            as_scan(path, case.seed)
        start = perf_counter()
        missed = wrong_fields(case, read_thesis_file(path))
        seconds += perf_counter() - start
        printed.update(case.expected.keys())
        wrong.update(missed.keys())
        for name, value in missed.items() if faults else ():
            print(f"{case.layout.name}, {name}: {value!r} for {case.expected[name]!r}")
    print(f"{len(chosen)} theses in {len({case.layout.name for case in chosen})} layouts")
    for names in (*([name] for name in FIELDS), FIELDS[:3], FIELDS):
        count = sum(printed[name] for name in names)
        right = count - sum(wrong[name] for name in names)
        heading = "all fields" if names is FIELDS else ", ".join(names)
        print(f"{heading:20} {right:4} of {count:4}  {right / max(count, 1):.1%}")
    print(f"{seconds / len(chosen):.3f} s a thesis, {seconds / baseline:.0f} times the plain text")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("set")
    parser.add_argument("--scanned", action="store_true")
    parser.add_argument("--faults", action="store_true")
    args = parser.parse_args()
    chosen = one_in_each_layout(cases(args.set)) if args.scanned else cases(args.set)
    with tempfile.TemporaryDirectory() as folder:
        measure(chosen, Path(folder, "thesis.pdf"), scanned=args.scanned, faults=args.faults)


if __name__ == "__main__":
    main()
