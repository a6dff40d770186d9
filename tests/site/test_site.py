import json
from dataclasses import replace

import pytest

from app.catalogue.profile import Profile, save_profile
from app.catalogue.record_rows import listed
from app.catalogue.records import load_record, save_record, trash_records
from app.catalogue.search.ranked_search import search
from app.circulation.holds import place_hold
from app.circulation.loans import lend
from app.common.errors import CancelledError
from app.marc.linked_file import with_linked_file
from app.site.site_folder import publish, site_folder_in
from tests.support import books
from tests.support.browser import CHROMIUM, drive, serving
from tests.support.desk import enrol, shelved
from tests.support.records import TODAY, add

MARKUP = "</script><img src=x onerror=\"document.title='run'\"> & $name"
QUERIES = [
    *("sukarno", "JAKARTA", "soeharto", "mas’ud", "elearning", "e-learn", "cafe", "图书"),
    *("mohd", "zarina banjir", "constructor", "dibuang", "t.ph99", "kilat"),
]
needs_chromium = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")


@pytest.fixture
def catalogue(library, tmp_path):
    save_profile(library, Profile(MARKUP, institution="Universiti Ujian"))
    add(library, "Soekarno", "Djakarta dan Suharto", year="1999")
    add(library, "Muhammad Mas'ud", "E-learning dan café: 图书馆", abstract="Tentang kilat")
    add(library, "Zul", MARKUP, abstract=MARKUP)
    shelved(library, "Banjir kilat", supervisors=("Dr Zarina",))
    trash_records(library, [add(library, "Tan", "Sudah dibuang").record_id])
    out = shelved(library, "Sedang dipinjam")
    lend(library, enrol(library, "KAD7788", "Rahsiawati"), out.barcodes[0], TODAY)
    place_hold(library, enrol(library, "KAD9900", "Sulitman"), out.record_id, TODAY)
    draft = load_record(library, out.record_id)
    linked = with_linked_file(draft.record, tmp_path / "peribadi" / "tesis.pdf")
    save_record(library, replace(draft, record=linked))
    return library


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_it_holds_no_member_no_path_no_trash_and_no_markup(catalogue, panggil, tmp_path):
    assert panggil("publish", tmp_path / "site", "--json").json["records"] == 5
    everything = b"".join(files_in(tmp_path / "site").values()).decode().lower()
    assert "sedang dipinjam" in everything
    hidden = ["rahsiawati", "sulitman", "kad7788", "peribadi", tmp_path.name, "dibuang", "<img"]
    assert [text for text in hidden if text in everything] == []


def test_publishing_again_replaces_only_the_site_and_a_failure_keeps_it(catalogue, tmp_path):
    def cancel(done, total):
        raise CancelledError

    folder = tmp_path / "site"
    publish(catalogue, folder, TODAY)
    (folder / "logo.png").write_bytes(b"hers")
    before = files_in(folder)
    with pytest.raises(CancelledError):
        publish(catalogue, folder, TODAY, cancel)
    assert files_in(folder) == before
    publish(catalogue, site_folder_in(folder), TODAY)
    assert len(files_in(folder)) == len(before) and (folder / "logo.png").exists()


def test_another_site_or_a_file_is_never_overwritten(library, panggil, tmp_path):
    (tmp_path / "index.html").write_bytes(b"hers")
    assert "another web site" in panggil("publish", tmp_path).err
    assert "could not be written" in panggil("publish", tmp_path / "index.html").err
    assert files_in(tmp_path) == {tmp_path / "index.html": b"hers"}
    assert site_folder_in(tmp_path) == tmp_path / "catalogue"


@needs_chromium
def test_from_a_stick_it_finds_what_the_program_finds(catalogue, tmp_path):
    steps = f"""
        const found = [];
        for (const words of {json.dumps(QUERIES)}) found.push(await enter("q", words));
        const marked = await enter("q", "onerror");
        const shown = [one("h1").textContent, one("li p").textContent, document.images.length];
        await enter("q", "");
        const old = await enter("year", "-2000");
        await enter("year", "");
        return {{ found, marked, shown, old, available: await enter("available") }};
    """
    seen = drive(publish(catalogue, tmp_path / "a stick #1", TODAY).page, steps)
    expected = [[r.title for r in listed(catalogue, search(catalogue, q))] for q in QUERIES]
    assert seen == {
        "found": expected,
        "marked": [MARKUP],
        "shown": [MARKUP, MARKUP, 0],
        "old": ["Djakarta dan Suharto"],
        "available": ["Banjir kilat"],
    }
    assert sum(map(bool, expected)) == len(QUERIES) - 2


@needs_chromium
def test_on_a_host_it_pages_and_browses_the_shelf(library, tmp_path):
    for year in range(1950, 1995):
        add(library, title=f"Laporan {year}", year=str(year))
    books.add(library)
    page = publish(library, tmp_path / "deep", TODAY).page
    steps = """
        const pages = [titles().length];
        while (!one("#more").hidden) pages.push((await after(() => one("#more").click())).length);
        await enter("q", "1952");
        const shelf = await after(() => one("li button").click());
        return { pages, shelf, back: await after(() => history.back()) };
    """
    with serving(tmp_path) as address:
        seen = drive(page, steps, f"{address}/deep")
    shelf = [f"Laporan {year}" for year in range(1950, 1961)]
    assert seen == {"pages": [20, 40, 46], "shelf": shelf, "back": ["Laporan 1952"]}
