"""Matching against many records with one title."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.importing.pipeline import import_file
from app.importing.step2_match import record_matcher
from app.importing.step2_match.namesakes import Namesakes
from app.importing.step2_match.same_book import Identity, looks_alike, same_book

texts, numbers = st.sampled_from(["", "a", "b"]), st.frozensets(st.sampled_from("12"), max_size=1)
years, title = st.sampled_from([None, 2001, 2002]), st.just("laporan")
books = st.builds(
    Identity, texts, texts, title, texts, years, texts, numbers, numbers, st.tuples(texts)
)


@given(st.lists(books, max_size=30), books)
def test_the_index_misses_nothing_that_comparing_with_all_would_find(ours, theirs):
    index = Namesakes(dict(enumerate(ours)))
    others = {key for key, one in enumerate(ours) if not one.number or one.number != theirs.number}
    assert {key for key in others if same_book(ours[key], theirs)} <= {
        *index.maybe_the_same(theirs)
    }
    alike = {key for key, one in enumerate(ours) if looks_alike(one, theirs)}
    assert alike <= {*index.maybe_alike(theirs)}


@pytest.mark.parametrize(
    "lines",
    [
        ("100 1#$aPenulis {}", "260 ##$bBalai,$c2001"),
        ("100 1#$aAli", "260 ##$bBalai,$c{}"),
        ("100 1#$aAli", "260 ##$bBalai,$c2001", "250 ##$aEd. {}"),
        ("100 1#$aAli", "260 ##$bBalai,$c2001", "500 ##$a{}"),
    ],
)
def test_the_comparisons_grow_no_faster_than_the_file(library, make, marc_file, monkeypatch, lines):
    def bring(first):
        made = ([line.format(n) for line in lines] for n in range(first, first + 150))
        import_file(library, marc_file(*(make("245 10$aLaporan", *one) for one in made)))

    def counted(compare):
        return lambda *pair, **how: compared.append(pair) or compare(*pair, **how)

    compared = []
    bring(1500)
    monkeypatch.setattr(record_matcher, "same_book", counted(same_book))
    monkeypatch.setattr(record_matcher, "looks_alike", counted(looks_alike))
    bring(1700)
    assert len(compared) <= 2 * 150
