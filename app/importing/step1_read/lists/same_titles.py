"""The rows of one title in an accession book, which were not all typed alike."""

from collections import defaultdict
from collections.abc import Sequence

from app.formats.spreadsheets.grid import Row

_ALWAYS_TYPED = ("title", "subtitle", "author", "edition", "series")
_OFTEN_SKIPPED = ("publisher", "place", "year", "isbn", "pages", "size", "class", "call_number")
_MOST_VARIANTS = 30


def typed_alike(rows: Sequence[Row], meanings: Sequence[str]) -> list[Row]:
    """Rows that differ only in capitals, or in a cell that one left empty, are made the same."""
    always = [at for at, meaning in enumerate(meanings) if meaning in _ALWAYS_TYPED]
    places = always + [at for at, meaning in enumerate(meanings) if meaning in _OFTEN_SKIPPED]
    variants: dict[tuple[str, ...], list[dict[int, str]]] = defaultdict(list)
    chosen = []
    for row in rows:
        ours = {at: row.cell(at) for at in places if row.cell(at)}
        known = variants[tuple(_folded(row.cell(at)) for at in always)]
        same = next((theirs for theirs in known[:_MOST_VARIANTS] if _agree(ours, theirs)), None)
        if same is None:
            known.append(same := ours)
        same |= ours | same
        chosen.append(same)
    return [_with(row, cells) for row, cells in zip(rows, chosen, strict=True)]


def _folded(cell: str) -> str:
    return " ".join(cell.casefold().split())


def _agree(ours: dict[int, str], theirs: dict[int, str]) -> bool:
    return all(_folded(cell) == _folded(theirs[at]) for at, cell in ours.items() if at in theirs)


def _with(row: Row, cells: dict[int, str]) -> Row:
    if all(row.cell(at) == cell for at, cell in cells.items()):
        return row
    width = max(len(row.cells), max(cells) + 1)
    return Row(row.number, [cells.get(at) or row.cell(at) for at in range(width)])
