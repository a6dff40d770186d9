"""Two sides' edits to one record."""

from hypothesis import given
from hypothesis import strategies as st

from app.marc.merging import merged, slots_of
from app.marc.record import Field, Record

LEADER = "00000nam a2200000   4500"
subjects = st.lists(st.sampled_from("abcde"), unique=True)


def about(words):
    return Record(LEADER, tuple(Field.build("650", " 4", [("a", word)]) for word in words))


@given(subjects, subjects, subjects, st.booleans())
def test_a_side_that_wins_loses_no_edit_and_nothing_is_doubled(opened, edited, present, is_edited):
    result = merged(about(opened), about(edited), about(present), lambda *_clash: is_edited)
    words, winner = [field.value("a") for field in result.fields], edited if is_edited else present
    assert len(words) == len(set(words)) and set(words) <= {*edited, *present}
    assert (set(winner) - set(opened)) | (set(edited) & set(present)) <= set(words)
    assert not set(words) & set(opened) - set(winner)


def test_a_second_main_entry_never_comes_of_a_merge(make):
    opened, edited, present = (
        make(line) for line in ("100 1#$aAli", "110 2#$aBadan", "100 1#$aAbu")
    )
    for answer, winner in ((True, edited), (False, present)):
        result = merged(opened, edited, present, lambda *_clash, answer=answer: answer)
        assert slots_of(result) == slots_of(winner)
