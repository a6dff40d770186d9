"""How long marks get, and how quickly they are made, fitted and sorted.

python -m benchmarks.marks FOLDER, where FOLDER holds the real names and assigned marks.
"""

import random
import re
import sys
from collections.abc import Callable
from pathlib import Path
from statistics import mean
from timeit import repeat

from app.cutter.fitting import UNIQUE_POLICIES, Shelved, fit
from app.cutter.order import shelf_key
from app.cutter.proposal import Proposal, Request
from app.cutter.schemes import SCHEMES, propose

CLASSES = 100
TITLES = ("Analisis data", "Kajian kes", "Kesan suhu", "Pengaruh media", "Sistem pakar")


def rows(file: Path) -> list[list[str]]:
    return [line.split("\t") for line in file.read_text(encoding="utf-8").splitlines()[1:]]


def shelve(policy: str, proposals: list[Proposal]) -> list[Shelved]:
    shelf: list[Shelved] = []
    for proposal in proposals:
        shelf.append(Shelved(fit(policy, proposal, shelf).mark, proposal.filing_key))
    return shelf


def sample(scheme: str, names: list[str], count: int, seed: int) -> list[Proposal]:
    chance = random.Random(seed)
    chosen = chance.sample(names, count)
    return [propose(scheme, Request(name, chance.choice(TITLES))) for name in chosen]


def report_lengths(scheme: str, names: list[str]) -> None:
    classes = [sample(scheme, names, 100, seed) for seed in range(CLASSES)]
    ascending = [sorted(one, key=lambda proposal: proposal.filing_key) for one in classes]
    descending = [one[::-1] for one in ascending]
    arrivals = {"random": classes, "ascending": ascending, "descending": descending}
    for policy in UNIQUE_POLICIES:
        for arrival, batches in arrivals.items():
            lengths = [[len(book.mark) for book in shelve(policy, one)] for one in batches]
            means = [mean(one) for one in lengths]
            print(
                f"{scheme:8}{policy:13}{arrival:11} mean {mean(means):.2f}, "
                f"worst class {max(means):.2f}, longest {max(map(max, lengths))}"
            )


def report_time(name: str, work: Callable[[], object], baseline: Callable[[], object]) -> None:
    took, base = (min(repeat(job, number=1, repeat=5)) for job in (work, baseline))
    print(f"{name}: {took * 1000:.1f} ms, {took / base:.1f} times the baseline")


def report_speed(names: list[str]) -> None:
    print("Baseline: a plain case-blind sort of the same texts.")
    shelf = shelve("table", sample("malay", names, 5000, 0))
    marks = [book.mark for book in shelf]
    common = propose("malay", Request("Mohd Ali", "Kajian"))
    for policy in UNIQUE_POLICIES:
        report_time(
            f"Fit among 5,000, {policy}",
            lambda policy=policy: fit(policy, common, shelf),
            lambda: sorted(marks, key=str.lower),
        )
    numbers = [f"{300 + step}.{step} {mark}" for step in range(20) for mark in marks]
    report_time(
        "100,000 shelf keys",
        lambda: [shelf_key(number, "dewey") for number in numbers],
        lambda: sorted(numbers, key=str.lower),
    )


def main(folder: Path) -> None:
    assigned = [row for row in rows(folder / "cutter-sanborn-assigned.tsv") if row[0]]
    agreed = sum(
        propose("sanborn", Request(heading)).mark == re.sub("[a-z]+$", "", mark)
        for heading, _title, _class, mark in assigned
    )
    print(f"Cutter-Sanborn agrees with {agreed} of {len(assigned)} assigned marks")
    names = [row[0] for file in sorted(folder.glob("names-*.tsv")) for row in rows(file)]
    for scheme in SCHEMES:
        report_lengths(scheme, names)
    print("Classes drawn from one community:")
    candidates = rows(folder / "names-malaysia.tsv")
    for community in ("Malay", "Chinese"):
        print(community)
        report_lengths("malay", [name for name, group in candidates if group == community])
    report_speed(names)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
