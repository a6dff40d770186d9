"""Both errors of the heading rules: Western names left as written, and regional ones turned round.

python -m benchmarks.headings DATA [--held-out] [--errors], where DATA is the folder of real files.
A name's checksum puts it in the tuning half or the held-out half. Adjust the rules and their lists
on the tuning half only; `--errors` lists no other.
"""

import argparse
import csv
import gzip
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from zlib import crc32

from pymarc import MARCReader

from app.common.errors import RefusedError
from app.common.text import words
from app.marc.headings.rules import propose_heading

RULES = ("malay", "perpusnas")
"""The third rule set turns nearly every name round."""


def us_authors(data: Path) -> dict[str, str]:
    """The family name that the cataloguer filed under, by the name in title-page order."""
    found = {}
    with gzip.open(data / "marc" / "pool" / "us-gpo-catalogue.mrc.gz") as file:
        for record in MARCReader(file, permissive=True):
            field = record.get("100") if record else None
            if field and field.indicator1 == "1":
                family, _comma, given = field.get("a", "").strip(" ,").partition(", ")
                if given and "," not in given:
                    given = given.removesuffix(".") if len(given.split()[-1]) > 4 else given
                    found[f"{given} {family}"] = family
    return found


def regional_names(data: Path) -> dict[str, set[str]]:
    groups = defaultdict(set)
    for file in sorted((data / "numbering").glob("names-*.tsv")):
        for line in file.read_text(encoding="utf-8").splitlines()[1:]:
            name, *_cleaned, group = line.split("\t")
            if group.startswith("Bumi"):
                groups["Sabah and Sarawak"].add(name)
            elif group in ("Malay", "Chinese", "Indian"):
                groups[group].add(name)
    groups["Indonesian"] = set(_thesis_people(data / "indonesia" / "theses"))
    return dict(sorted(groups.items()))


def _thesis_people(folder: Path) -> Iterator[str]:
    for file in sorted(folder.glob("*.csv")):
        with file.open(encoding="utf-8", newline="") as lines:
            for row in csv.DictReader(lines):
                family, _comma, given = row["Penulis"].partition(",")
                yield f"{given} {family}".strip()
                yield from filter(None, (row.get(f"Dosen Pembimbing {n}") for n in ("I", "II")))


def heading(rules: str, name: str) -> tuple[str, str]:
    """The name part of the heading, and the rule."""
    try:
        found = propose_heading(rules, name, "person")
    except RefusedError:
        return name, ""
    return found.heading.parts[0].value, found.rule


def is_missed(rules: str, name: str, family: str) -> bool:
    """The last word counts too: a title page does not show where a double family name begins."""
    return words(heading(rules, name)[0])[0] not in words(family)


def is_taken_for_western(rules: str, name: str) -> bool:
    return "like a Western name" in heading(rules, name)[1]


def is_held_out(name: str) -> bool:
    return crc32(" ".join(words(name)).encode()) % 2 == 1


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--held-out", action="store_true")
    parser.add_argument("--errors", action="store_true")
    parser.add_argument("--rules", action="append", choices=RULES)
    args = parser.parse_args()

    def report(what: str, names: list[str], wrong: list[str]) -> None:
        print(f"  {what}: {len(wrong)} of {len(names)} ({len(wrong) / len(names):.1%})")
        if args.errors and not args.held_out:
            print("    " + "; ".join(wrong))

    authors, regional = us_authors(args.data), regional_names(args.data)
    for rules in args.rules or RULES:
        print(rules)
        names = [name for name in authors if is_held_out(name) == args.held_out]
        missed = [name for name in names if is_missed(rules, name, authors[name])]
        report("US authors not under their family name", names, missed)
        for group, everyone in regional.items():
            names = sorted(name for name in everyone if is_held_out(name) == args.held_out)
            turned = [name for name in names if is_taken_for_western(rules, name)]
            report(f"{group} names taken for Western", names, turned)


if __name__ == "__main__":
    main()
