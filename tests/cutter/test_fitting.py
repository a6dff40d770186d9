import random
from statistics import mean

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.cutter.call_numbers import clean_mark, join
from app.cutter.fitting import UNIQUE_POLICIES, Shelved, fit
from app.cutter.order import shelf_key
from app.cutter.proposal import Request
from app.cutter.schemes import SCHEMES, propose

TITLES = ["Analisis data", "Kajian kes", "Kesan suhu", "Pengaruh media", "Sistem pakar", "Zat besi"]
SETUPS = [*((scheme, {}) for scheme in SCHEMES), ("sanborn", {"work_marks": True})]


def shelve(policy, proposals):
    shelf = []
    for proposal in proposals:
        shelf.append(Shelved(fit(policy, proposal, tuple(shelf)).mark, proposal.filing_key))
    return shelf


def place(book):
    return shelf_key(join("364.1", book.mark, "dewey"), "dewey")


def check(policy, shelf):
    assert len({place(book) for book in shelf}) == len(shelf)
    if policy == "alphabetical" and shelf and shelf[0].mark[1:2].isdigit():
        filed = [book.filing_key for book in sorted(shelf, key=place)]
        assert filed == sorted(filed)


def test_the_papers_example():
    proposal = propose("malay", Request("Scha Adam", "Kajian"))
    assert fit("table", proposal, []).reason == ""
    shelf = [Shelved("S33", "a"), Shelved("S34", "b")]
    found = fit("table", proposal, shelf)
    assert found.mark == "S33A3"
    assert "S33 is taken" in found.reason
    shelf.append(Shelved(" .s33 a3", ""))
    assert fit("table", proposal, shelf).mark == "S33A33"
    shelf.append(Shelved("S33A33", ""))
    assert fit("table", proposal, shelf).mark == "S33K3"


@pytest.mark.parametrize(("name", "mark"), [("Colby, Simeon", "C6865"), ("Colby, John", "C6855")])
def test_a_namesake_goes_half_a_step_away(name, mark):
    shelf = shelve("alphabetical", [propose("sanborn", Request("Colby, Richard"))])
    found = fit("alphabetical", propose("sanborn", Request(name)), shelf)
    assert found.mark == mark
    assert "C686" in found.reason


def test_order_is_kept_where_the_table_would_break_it():
    shelf = shelve("alphabetical", [propose("lc", Request(name)) for name in ("Kerr", "Khalid")])
    assert [book.mark for book in shelf] == ["K47", "K475"]


def test_an_author_keeps_one_number_when_work_marks_tell_his_titles_apart():
    books = [("Colby, R", "Main"), ("Colby, S", "Zoo"), ("Colby, R", "Moon"), ("Colby, S", "Art")]
    proposals = [propose("sanborn", Request(*book, options={"work_marks": True})) for book in books]
    marks = [book.mark for book in shelve("alphabetical", proposals)]
    assert marks == ["C686m", "C6865z", "C686mo", "C6865a"]


def test_letters_take_a_second_letter_of_the_title():
    proposals = [propose("letters", Request("Romli", title)) for title in ("Teori", "Tindak")]
    assert [book.mark for book in shelve("table", proposals)] == ["ROM t", "ROM ti"]


def test_one_misfiled_book_does_not_drag_a_new_one_after_it():
    filed = {"M22": "musa", "M33": "mad", "M35": "malik", "M87": "murad"}
    shelf = [Shelved(mark, name) for mark, name in filed.items()]
    assert fit("alphabetical", propose("lc", Request("Mokhtar")), shelf).mark == "M65"


def test_a_book_fits_between_marks_that_the_other_policy_gave():
    shelf = [Shelved("A46", "ahmad ali"), Shelved("A46Z3", "ahmad zaki")]
    proposal = propose("malay", Request("Ahmad Kamal"))
    check("alphabetical", [*shelf, Shelved(fit("alphabetical", proposal, shelf).mark, "ahmad k")])


@pytest.mark.parametrize("policy", UNIQUE_POLICIES)
@pytest.mark.parametrize(("scheme", "options"), SETUPS)
@given(
    books=st.lists(
        st.tuples(
            st.sampled_from(
                ["", "Ali", "Ali Abu", "Alia", "Al", "Azwan", "Kerr", "Khalid", "Pena"]
            ),
            st.sampled_from(["Pengantar", "Penyakit", "Pena", "Aa", "Ab", "Zz", "7 hari", "Ali"]),
        ),
        max_size=25,
    )
)
def test_any_order_of_arrival(policy, scheme, options, books):
    proposals = [propose(scheme, Request(*book, options=options)) for book in books]
    shelf = shelve(policy, proposals)
    check(policy, shelf)
    assert shelve(policy, proposals[:5]) == shelf[:5]
    assert all(clean_mark(book.mark, "dewey") == book.mark for book in shelf)


@pytest.mark.parametrize("policy", UNIQUE_POLICIES)
@pytest.mark.parametrize("scheme", SCHEMES)
@given(
    shelf=st.lists(
        st.builds(Shelved, st.text("Aa4603 .LIv²é", max_size=7), st.text("alz ", max_size=3))
    )
)
def test_a_free_mark_is_found_on_any_shelf(policy, scheme, shelf):
    proposal = propose(scheme, Request("Ali", "Ilmu"))
    shelf = [*shelf, Shelved(proposal.mark, "")]
    found = fit(policy, proposal, shelf)
    assert place(Shelved(found.mark, "")) not in {place(book) for book in shelf}
    assert found.reason


@pytest.mark.parametrize("policy", UNIQUE_POLICIES)
@pytest.mark.parametrize(("scheme", "options"), SETUPS)
def test_the_same_book_many_times_over(policy, scheme, options):
    shelf = shelve(policy, [propose(scheme, Request("Ali", "Ilmu", options=options))] * 100)
    check(policy, shelf)
    assert max(len(book.mark) for book in shelf) <= 15


@pytest.mark.parametrize("policy", UNIQUE_POLICIES)
@pytest.mark.parametrize("arrival", ["random", "ascending", "descending"])
def test_marks_stay_short_with_100_real_names_a_class(policy, arrival, real_names):
    chance = random.Random(1)
    for _class in range(10):
        names = chance.sample(real_names, 100)
        proposals = [propose("malay", Request(name, chance.choice(TITLES))) for name in names]
        if arrival != "random":
            proposals.sort(key=lambda one: one.filing_key, reverse=arrival == "descending")
        shelf = shelve(policy, proposals)
        check(policy, shelf)
        assert mean(len(book.mark) for book in shelf) <= 4
        assert max(len(book.mark) for book in shelf) <= 7
        assert not any(book.mark.endswith(("0", "1")) for book in shelf)
