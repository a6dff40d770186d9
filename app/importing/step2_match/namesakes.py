"""The library's records with one title, indexed so that a row is compared with few of them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from heapq import merge

from app.importing.step2_match.same_book import Identity, foreign_number

_Ids = dict[int, None]
"""A set that keeps its order."""


def _traits(book: Identity) -> dict[str, tuple[object, ...]]:
    """Two books that both have one of these, and share no value of it, are two books."""
    single = {"author": book.author, "year": book.year, "publisher": book.publisher}
    single |= {"number": foreign_number(book)}
    single |= {f"particular {at}": text for at, text in enumerate(book.particulars)}
    return {name: (value,) if value else () for name, value in single.items()} | {
        "isbn": tuple(book.isbns)
    }


class Namesakes:
    def __init__(self, books: Mapping[int, Identity]) -> None:
        self.books = books
        self._rank = {record_id: rank for rank, record_id in enumerate(books)}
        self._with: dict[tuple[str, object], _Ids] = defaultdict(dict)
        for record_id in books:
            for key in self._keys(record_id):
                self._with[key][record_id] = None

    def forget(self, record_id: int) -> None:
        for key in self._keys(record_id):
            self._with[key].pop(record_id, None)

    def maybe_the_same(self, theirs: Identity) -> Iterator[int]:
        """All for which `same_book` can hold without a shared barcode or control number."""
        sources = [self._with["isbn", one] for one in theirs.isbns]
        sources += [self._with["network", one] for one in theirs.network_numbers]
        if theirs.author:
            sources += self._narrowest(_traits(theirs), must_have={"author"})
        return merge(*sources, key=self._rank.__getitem__)

    def maybe_alike(self, theirs: Identity) -> Iterator[int]:
        """All for which `looks_alike` can hold."""
        if not (theirs.publisher and theirs.year):
            return iter(())
        traits = _traits(theirs) | {"author": (), "number": ()}
        return merge(*self._narrowest(traits, {"publisher", "year"}), key=self._rank.__getitem__)

    def _narrowest(self, traits: dict[str, tuple[object, ...]], must_have: set[str]) -> list[_Ids]:
        choices = (
            [
                self._with[name, value]
                for value in (values if name in must_have else (*values, None))
            ]
            for name, values in traits.items()
            if values
        )
        return min(choices, key=lambda sources: sum(map(len, sources)))

    def _keys(self, record_id: int) -> list[tuple[str, object]]:
        book = self.books[record_id]
        traits = _traits(book) | {"network": tuple(book.network_numbers)}
        return [(name, value) for name, values in traits.items() for value in values or (None,)]
