import pytest

from app.catalogue.collection_editing import save_collection
from app.catalogue.collections import collections
from app.catalogue.house_style.following import as_shelved, follows_shelf
from app.catalogue.house_style.sentence import house_style
from app.catalogue.profile import Profile, save_profile
from app.catalogue.record_rows import listed, record_ids
from app.cutter.proposal import Request
from app.cutter.schemes import propose
from app.importing.pipeline import preview_file
from app.models.lists import CollectionRow
from app.models.log import log
from app.models.settings import SettingRow
from app.undo.operations import latest
from app.undo.taking_back import undo
from tests.support.books import add, stored, use_rules
from tests.support.shelves import BOOKS, bring_in, by_first_name, by_last_name, numbered, shelf_file


def books_home(library):
    return collections(library, form="book")[0]


def next_mark(library, author="Suryadi Nugraha", title="Pasar malam"):
    return add(library, author, title).call_number.removeprefix("899 ")


def from_table(scheme, **options):
    return lambda author, title: propose(scheme, Request(author, title, options=options)).mark


def as_the_release_left_it(library):
    with library.writing() as session:
        session.query(SettingRow).filter(SettingRow.key.like("%shelf%")).delete()
        row = session.get_one(CollectionRow, books_home(library).id)
        row.scheme, row.policy, row.options = "sanborn", "alphabetical", {}


@pytest.mark.parametrize(
    ("mark_of", "expected"),
    [
        (by_last_name, "NUG p"),
        (by_first_name, "SUR p"),
        (lambda author, title: by_last_name(author, title).title(), "Nug P"),
        (lambda author, title: author[:3].lower(), "sur"),
        (from_table("lc"), "S87"),
        (from_table("sanborn", work_marks=True), "S963p"),
        (lambda author, title: from_table("sanborn")(author.split()[-1], title), "N968"),
    ],
)
def test_a_new_book_is_numbered_like_the_shelf(library, mark_of, expected):
    bring_in(library, numbered(mark_of))
    assert next_mark(library) == expected


def test_the_import_numbers_its_own_rows_in_the_files_style(library):
    bring_in(library, [("Defoe, Daniel", "Robinson Crusoe", "813"), *numbered(by_last_name)])
    assert "813 DEF r" in [row.call_number for row in listed(library, record_ids(library))]


def test_a_new_heading_is_turned_as_the_shelf_files_unless_she_has_chosen_rules(library):
    bring_in(library, numbered(by_last_name))
    assert stored(library, add(library, "Suryadi Nugraha, S.Pd.").record_id).names[0].heading == (
        "Nugraha, Suryadi"
    )
    assert next_mark(library, "Jamil bin Sapri") == "JAM p"
    assert next_mark(library, "Tan Ah Kow") == "TAN p"
    assert next_mark(library, "Wahid al-Barjani") == "BAR p"
    use_rules(library, "perpusnas")
    saved = add(library, "Teguh Purnomo")
    assert stored(library, saved.record_id).names[0].heading == "Teguh Purnomo"
    assert saved.call_number == "899 PUR s"


@pytest.mark.parametrize(("clan_mark", "expected"), [(by_first_name, "MER"), (by_last_name, "SIR")])
def test_clan_names_follow_the_shelfs_other_clan_names(library, clan_mark, expected):
    clans = [(f"Togar {clan}", "Danau") for clan in ("Nasution", "Simatupang", "Lubis")]
    bring_in(library, numbered(by_first_name) + numbered(clan_mark, clans, "900"))
    assert next_mark(library, "Merari Siregar") == f"{expected} p"


def test_a_close_vote_reads_every_name(library):
    plain = [(author, f"Jilid {n}") for n in range(60) for author, _title in BOOKS]
    clans = [("Togar Nasution", f"Danau {n}") for n in range(41)]
    mixed = numbered(by_first_name, clans[:21]) + numbered(by_last_name, clans[21:])
    bring_in(library, numbered(by_first_name, plain) + mixed)
    assert next_mark(library, "Merari Siregar") == "MER p"


def test_titles_share_a_number_unless_the_shelf_tells_them_apart(library):
    bring_in(library, numbered(by_last_name))
    assert [next_mark(library, title=title) for title in ("Pasar", "Pelangi")] == ["NUG p"] * 2
    told_apart = [(a, f"{t} lagi", f"{n}{t[1]}") for a, t, n in numbered(by_last_name)]
    bring_in(library, told_apart)
    assert next_mark(library, title="Pintu") == "NUG pi"


def test_prefixes_are_named_and_one_that_every_book_has_is_given(library):
    bring_in(library, numbered(by_last_name, class_number="B 813"))
    assert add(library).call_number == "B 899 ROS s"
    assert len(collections(library, form="book")) == 1
    bring_in(library, numbered(by_last_name, [(a, f"{t} 2") for a, t in BOOKS], "R 030"))
    assert "(some begin with B, R)" in house_style(library, books_home(library)).sentence
    assert next_mark(library) == "NUG p"


def test_an_empty_library_starts_by_its_country(library):
    assert as_shelved(library) == collections(library)
    save_profile(library, Profile("Perpustakaan", "id", "ID"))
    assert [next_mark(library, title=title) for title in ("Pasar", "Pelangi")] == ["SUR p"] * 2


def test_a_few_strangers_do_not_change_a_shelf(library):
    for author, title in BOOKS:
        add(library, author, f"{title} lama")
    save_profile(library, Profile("Perpustakaan", "id", "ID"))
    bring_in(library, numbered(by_last_name)[:4])
    assert next_mark(library) == "S963"


def test_codes_that_look_like_marks_teach_nothing(library):
    bring_in(library, numbered(lambda author, title: f"RAK {len(author)}"))
    assert house_style(library, books_home(library)) is None
    assert next_mark(library) == "S963"


def test_a_chosen_scheme_is_never_replaced_even_if_it_is_the_default(library):
    save_collection(library, books_home(library))
    bring_in(library, numbered(by_last_name))
    assert next_mark(library) == "S963"
    assert house_style(library, books_home(library)).is_overruled
    save_collection(library, books_home(library), follows_shelf=True)
    assert next_mark(library, "Teguh Purnomo") == "PUR p"


@pytest.mark.parametrize(("was_saved", "expected"), [(False, "NUG p"), (True, "S963")])
def test_a_released_library_follows_its_shelf_unless_she_saved_it(library, was_saved, expected):
    bring_in(library, numbered(by_last_name))
    as_the_release_left_it(library)
    if was_saved:
        with library.writing() as session:
            log(session, "save_collection", collection=books_home(library).id)
    assert (as_shelved(library)[1].scheme == "letters") != was_saved
    assert next_mark(library) == expected


def test_a_scheme_set_by_the_release_after_we_had_learnt_one_is_her_choice(library):
    bring_in(library, numbered(by_last_name))
    with library.writing() as session:
        session.get_one(CollectionRow, books_home(library).id).scheme = "lc"
    assert not follows_shelf(library, books_home(library).id)


def test_undoing_the_import_forgets_its_style(library):
    before = collections(library)
    bring_in(library, numbered(by_last_name))
    undo(library, latest(library, "import").id)
    assert as_shelved(library) == before
    assert next_mark(library) == "S963"


def test_the_preview_says_the_style_with_three_books_and_changes_nothing(library, tmp_path):
    before = collections(library)
    style = preview_file(library, shelf_file(tmp_path, numbered(by_last_name))).house_style
    assert style.sentence.startswith(
        "In “Books”, the mark is three capital letters from the author's last name with the "
        "title's first letter, and titles may share a number, as in "
    )
    shown = [f"{n} for “{t}” by {a}" in style.sentence for a, t, n in numbered(by_last_name)]
    assert sum(shown) == 3
    assert collections(library) == before


def test_the_command_line_follows_the_shelf(panggil, tmp_path):
    book = ("add", "book", "--author", "Merari Siregar", "--title", "Azab", "--class", "813")
    said = panggil("import", shelf_file(tmp_path, numbered(by_last_name)))
    assert "three capital letters" in said.out
    assert panggil(*book, "--json").json["call_number"] == "813 SIR a"
    assert panggil(*book, "--json").json["call_number"] == "813 SIR a"
    assert panggil("check").code == 0
