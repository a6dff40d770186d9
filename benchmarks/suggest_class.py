"""How often the right class is among the three suggested, beside a plain BM25 vote.

    python -m benchmarks.suggest_class SLIMS_TITLES.csv [--validate | --records 100000]

Titles are made distinct and a fifth is held out. The rest go into a new library through the
importer. The right answer is the first three characters of the file's classification column.
"""

import argparse
import csv
import math
import random
import re
import statistics
import tempfile
import time
import tracemalloc
from collections import Counter, defaultdict
from contextlib import closing, contextmanager
from pathlib import Path

from app.assist.class_suggestions.evidence import Clues
from app.assist.class_suggestions.votes import suggest
from app.catalogue.derived import text_key
from app.common.text import words
from app.importing.pipeline import import_file
from app.models.library import Library

TITLE, ISBN, SERIES, CLASS, AUTHORS, BARCODES = 0, 3, 7, 11, 15, 17
SEEDS = (1, 2, 3, 4, 5)


def class_of(row):
    found = re.match(r"(?:R )?(\d{3}|2X\d)", row[CLASS].strip().upper())
    return found[1] if found else ""


def classed_titles(path):
    distinct = {}
    with path.open(encoding="utf-8", errors="replace", newline="") as file:
        for row in csv.reader(file):
            if class_of(row) and text_key(row[TITLE]):
                distinct.setdefault(text_key(row[TITLE]), row)
    return list(distinct.values())


def split(rows, seed):
    rows = list(rows)
    random.Random(seed).shuffle(rows)
    return rows[len(rows) // 5 :], rows[: len(rows) // 5]


@contextmanager
def library_of(rows):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "titles.csv")
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, quoting=csv.QUOTE_ALL).writerows(rows)
        with closing(Library.open(Path(folder, "library.panggil"), create=True)) as library:
            import_file(library, path)
            yield library


def bm25_vote(rows):
    """The ten best matches vote with their scores."""
    titles = [words(row[TITLE]) for row in rows]
    usual_length = statistics.mean(map(len, titles))
    postings = defaultdict(list)
    for at, title in enumerate(titles):
        for word, count in Counter(title).items():
            damping = 1.2 * (0.25 + 0.75 * len(title) / usual_length)
            postings[word].append((at, count * 2.2 / (count + damping)))

    def classes(row):
        scores, votes = Counter(), Counter()
        for word in dict.fromkeys(words(row[TITLE])):
            found = postings[word]
            rarity = math.log(1 + (len(rows) - len(found) + 0.5) / (len(found) + 0.5))
            for at, weight in found:
                scores[at] += rarity * weight
        for at, score in scores.most_common(10):
            votes[class_of(rows[at])] += score
        return [number for number, _score in votes.most_common(3)]

    return classes


def accuracy(training, held_out):
    def suggested(clues):
        return [one.class_number for one in suggest(library, clues).classes]

    def with_author(row):
        authors = tuple(re.findall(r"<(.+?)>", row[AUTHORS]))
        return suggested(Clues(row[TITLE], authors, row[SERIES]))

    ways = {
        "plain BM25": bm25_vote(training),
        "Panggil, title alone": lambda row: suggested(Clues(row[TITLE])),
        "Panggil, with author and series": with_author,
    }
    with library_of(training) as library:
        return {
            name: 100 * statistics.mean(class_of(row) in way(row) for row in held_out)
            for name, way in ways.items()
        }


def report_accuracy(splits):
    results = [accuracy(*one) for one in splits]
    print(f"{len(splits[0][0])} titles in the library, {len(splits[0][1])} held out")
    for name in results[0]:
        shares = [result[name] for result in results]
        each = " ".join(f"{share:.1f}" for share in shares)
        print(f"{name:32} mean {statistics.mean(shares):.1f}%  ({each})")


def report_speed(training, held_out, size):
    """The titles are repeated, so every word is as common as in a real library, or more."""
    rows = [list(training[at % len(training)]) for at in range(size)]
    for at, row in enumerate(rows):
        row[TITLE], row[ISBN], row[BARCODES] = f"{row[TITLE]} {at}", "", f"<{at}>"
    with library_of(rows) as library:

        def baseline(title):
            query = "SELECT rowid FROM record_search WHERE title MATCH ? ORDER BY rank LIMIT 10"
            any_word = " OR ".join(f'"{word}"' for word in words(title))
            with library.reading() as session:
                session.connection().exec_driver_sql(query, (any_word,)).all()

        titles = [row[TITLE] for row in held_out[:200]]
        for name, way in (
            ("FTS5 BM25", baseline),
            ("Panggil", lambda t: suggest(library, Clues(t))),
        ):
            times = [milliseconds(way, title) for title in titles]
            middle, slow = statistics.median(times), statistics.quantiles(times, n=20)[-1]
            print(f"{name:10} first {times[0]:.0f} ms, median {middle:.0f}, 95% under {slow:.0f}")
        tracemalloc.start()
        for title in titles[:50]:
            suggest(library, Clues(title))
        print(f"Most memory taken while suggesting: {tracemalloc.get_traced_memory()[1] >> 20} MB")


def milliseconds(work, title):
    """Of the processor, so that other programs do not count."""
    start = time.process_time()
    work(title)
    return 1000 * (time.process_time() - start)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--validate", action="store_true", help="split the first training part")
    parser.add_argument("--records", type=int, help="measure speed in a library of this size")
    args = parser.parse_args()
    rows = classed_titles(args.file)
    training, held_out = split(rows, SEEDS[0])
    if args.records:
        report_speed(training, held_out, args.records)
    elif args.validate:
        report_accuracy([split(training, seed) for seed in range(100, 104)])
    else:
        report_accuracy([split(rows, seed) for seed in SEEDS])


if __name__ == "__main__":
    main()
