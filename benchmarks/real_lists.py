"""How many real lists come in right, how many ask, and how many are silently wrong.

python -m benchmarks.real_lists FOLDER [--program main.py] [--only NAME]

Each list is imported into a new library through the command line, with no option, and read back
from the CSV export, so `--program` may be any version's. FOLDER/labels.json has, by file name:

    kinds            the kinds that are right for most of its titles: "book", "thesis"
    titles, copies   [fewest, most]; a range where repeated rows leave room for judgement
    columns          [heading, meaning] for each column, a meaning being a key of `rows`
    rows             a few titles, field by field; a field that is left out is not checked
    working_library  true if a library uses the list
    may_be_refused   true if a refusal is right too

A wrong field counts as asked only if a question names its column.
"""

import argparse
import csv
import json
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from app.formats.spreadsheets.grid import column_letter

RIGHT, NEEDLESSLY_ASKED, ASKED = "right", "asked, guess right", "asked, guess wrong"
REFUSED, SILENTLY_WRONG = "refused", "silently wrong"
VERDICTS = (RIGHT, NEEDLESSLY_ASKED, ASKED, REFUSED, SILENTLY_WRONG)
WHOLE_LIST = ("kind", "titles", "total copies")
HEADINGS = {
    "year": "Year",
    "publisher": "Publisher",
    "place": "Place",
    "class": "Class number",
    "call_number": "Call number",
}
NOT_KNOWN = re.compile(r"(?i)\[s\.[ln]\.\]")
"""A cataloguer's way to write no place or no publisher."""

Label = dict[str, Any]
Title = dict[str, str]
"""Its row in the export."""


def words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.casefold())


def imported(program: Path, file: Path) -> tuple[dict[str, Any], list[Title]]:
    with tempfile.TemporaryDirectory() as folder:
        export = Path(folder, "export.csv")
        command = [sys.executable, str(program), "--library", str(Path(folder, "library.db"))]
        english = {**os.environ, "LANGUAGE": "en", "LC_ALL": "C.UTF-8"}
        said = [
            subprocess.run([*command, *step], capture_output=True, env=english, check=False).stdout
            for step in (
                ["import", str(file), "--json"],
                ["export", "--format", "csv", str(export)],
            )
        ]
        titles = []
        if export.exists():
            csv.field_size_limit(10**7)
            with export.open(encoding="utf-8-sig", newline="") as lines:
                titles = list(csv.DictReader(lines))
        return json.loads(said[0] or "{}"), titles


def parts(cell: str) -> list[str]:
    return [part for part in cell.split(" | ") if part.strip()]


def faults(label: Label, titles: list[Title]) -> Iterator[tuple[str, str]]:
    """Each with the field that it is in."""
    theses = sum(title["Collection"] == "Theses" for title in titles)
    kind = "thesis" if theses > len(titles) / 2 else "book"
    if kind not in label["kinds"]:
        yield "kind", kind
    copies = sum(len(parts(title["Barcode"])) for title in titles)
    for field, count in (("titles", len(titles)), ("total copies", copies)):
        fewest, most = label[field.removeprefix("total ")]
        if not fewest <= count <= most:
            yield field, f"{count}, not {fewest} to {most}"
    for wanted in label["rows"]:
        forms = (words(wanted["title"]), words(wanted.get("or_title", wanted["title"])))
        found = [list(row_faults(wanted, t)) for t in titles if words(t["Title"]) in forms]
        yield from min(found, key=len, default=[("title", f"{wanted['title']!r} is missing")])


def row_faults(wanted: Label, row: Title) -> Iterator[tuple[str, str]]:
    barcodes = sorted(parts(row["Barcode"]))
    people = {
        "authors": f"{row['Author']} | {row['Other authors']}",
        "supervisors": row["Supervisors"],
    }
    for field, value in wanted.items():
        got: object
        if field in people:
            got = parts(people[field])
            is_right = len(got) == len(value) and all(map(is_same_person, got, value))
        elif field in HEADINGS:
            got = NOT_KNOWN.sub("", row[HEADINGS[field]])
            is_right = words(got) == words(value)
        elif field == "isbn":
            got = row["ISBN"].replace("-", "")
            is_right = value in got if value else not got
        elif field == "pages":
            got = row["Pages"]
            is_right = value in words(got)
        elif field == "abstract":
            got = row["Abstract"][:200]
            is_right = words(got)[: len(words(value))] == words(value) if value else not got
        elif field == "barcodes":
            got, is_right = barcodes[:3], barcodes == sorted(value)
        elif field == "not_a_barcode":
            got, is_right = barcodes[:3], value not in barcodes
        elif field == "copies":
            got, is_right = len(barcodes), len(barcodes) == value
        else:
            continue
        if not is_right:
            yield field, f"{str(got)[:70]}, not {str(value)[:70]}"


def is_same_person(got: str, written: str) -> bool:
    """In any order, with or without degrees, but with nothing added and no main name lost."""
    main_names = {word for word in words(written) if len(word) > 4}
    return main_names <= set(words(got)) <= set(words(written))


def verdict(label: Label, said: dict[str, Any], wrong: set[str], *, is_empty: bool) -> str:
    if is_empty:
        return RIGHT if label.get("may_be_refused") else REFUSED
    questions = said.get("questions", [])
    if not wrong:
        return NEEDLESSLY_ASKED if questions else RIGHT
    named = {question.get("column") for question in questions}
    asked = {
        "not_a_barcode" if meaning == "id" else meaning
        for place, (heading, meaning) in enumerate(label["columns"])
        if named & {heading or None, column_letter(place)} - {None}
    }
    return ASKED if questions and wrong <= {*asked, *WHOLE_LIST} else SILENTLY_WRONG


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--program", type=Path, default=Path(__file__).parents[1] / "main.py")
    parser.add_argument("--only", default="", help="the lists whose name has this in it")
    given = parser.parse_args()
    labels = json.loads((given.folder / "labels.json").read_text(encoding="utf-8"))
    of_all: Counter[str] = Counter()
    of_working: Counter[str] = Counter()
    for name, label in labels.items():
        if given.only not in name:
            continue
        said, titles = imported(given.program, given.folder / name)
        found = dict(faults(label, titles)) if titles else {}
        result = verdict(label, said, set(found), is_empty=not titles)
        of_all[result] += 1
        of_working[result] += label["working_library"]
        print(f"{name}: {result}", flush=True)
        for field, fault in found.items():
            print(f"    {field}: {fault}")
        for question in said.get("questions", []):
            print(f"    asks: {json.dumps(question, ensure_ascii=False)[:200]}")
    print(f"\n{'':20}{'all':>5}{'from working libraries':>24}")
    for result in VERDICTS:
        print(f"{result:20}{of_all[result]:5}{of_working[result]:24}")


if __name__ == "__main__":
    main()
