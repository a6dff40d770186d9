# ruff: noqa: F811
import shutil
import socket
import subprocess
import time
from dataclasses import replace
from urllib.parse import parse_qs, urlsplit

import pytest

from app.assist.isbn_lookup import book_finder
from app.assist.isbn_lookup.book_finder import checked_isbn, look_up
from app.assist.isbn_lookup.servers import PRESET, Server, checked_server, save_servers, servers
from app.assist.isbn_lookup.web_request import MOST_BYTES
from app.common.errors import CancelledError, RefusedError
from app.marc.book import Name
from tests.support.loopback_web import ISBN, ISBN_10, sru_reply, web  # noqa: F401
from tests.support.notation import record

BOOK = record(
    f"020 ## $a {ISBN_10} (pbk.)",
    "050 00 $a GB1343 $b .C3 1998",
    "082 00 $a 551.48/3 $2 21",
    "100 1# $a Carter, Mary Ellen.",
    "245 10 $a Rivers of Borneo : $b an invented survey / $c Mary Ellen Carter.",
    "260 ## $a Kuching : $b Sample Press, $c 1998.",
)
OTHER_BOOK = record("245 00 $a Another book")


def diagnostic(number, message):
    uri = f"<uri>info:srw/diagnostic/1/{number}</uri>"
    return (
        f"<response><diagnostic>{uri}<message>{message}</message></diagnostic></response>".encode()
    )


def refusal(*asked):
    with pytest.raises(RefusedError) as caught:
        look_up(asked, ISBN)
    return str(caught.value)


def test_open_library_gives_a_book(web):
    web.has_the_book()
    book = look_up([web.open_library], "ISBN 0-943210-22-4").book
    assert (book.title, book.subtitle) == ("Rivers of Borneo", "an invented survey")
    assert (book.place, book.publisher, book.year) == ("Kuching", "Sample Press", "1998")
    assert (book.extent, book.class_number) == ("214 p.", "551.483")
    assert [name.written for name in book.names] == ["Mary Ellen Carter"]
    assert book.subjects == ("Rivers", "Borneo -- Geography")
    assert web.asked == [f"/api/books.json?bibkeys=ISBN:{ISBN}&jscmd=data&format=json"]
    assert look_up([web.open_library], ISBN, "lc").book.class_number == "GB1343"


@pytest.mark.parametrize("books_api", [(404, b"gone"), (200, {})])
def test_open_library_s_edition_page_is_the_second_way(web, books_api):
    edition = {
        "title": "Sungai",
        "authors": [{"key": "/authors/OL1A"}, {"key": "/authors/OL2A"}],
        "publishers": ["Contoh"],
        "languages": [{"key": "/languages/ind"}],
        "notes": {"value": "Indeks."},
        "dewey_decimal_class": ["[Fic]"],
    }
    web.pages = {
        "/api/books.json": books_api,
        f"/isbn/{ISBN}.json": lambda request: request.reply(302, b"", Location="/books/OL1M.json"),
        "/books/OL1M.json": (200, edition),
        "/authors/OL1A.json": (200, {"name": "Siti Aminah"}),
    }
    book = look_up([web.open_library], ISBN).book
    assert (book.title, book.publisher, book.language) == ("Sungai", "Contoh", "ind")
    assert (book.responsibility, book.notes, book.class_number) == ("Siti Aminah", ("Indeks.",), "")


def test_values_of_the_wrong_shape_are_passed_over(web):
    odd = {"title": "Air\x00", "authors": 7.5, "publishers": [[None]], "classifications": []}
    web.pages["/api/books.json"] = (200, {f"ISBN:{ISBN}": odd})
    book = look_up([web.open_library], ISBN).book
    assert (book.title, book.names, book.publisher) == ("Air", (), "")


def test_sru_is_asked_for_both_forms_and_the_record_with_the_isbn_wins(web):
    web.pages["/sru"] = (200, sru_reply(OTHER_BOOK, BOOK))
    found = look_up([replace(web.sru, address=f"{web.sru.address}?version=1.2")], ISBN)
    assert found.has_isbn and found.book.names == (Name("Carter, Mary Ellen"),)
    assert (found.book.title, found.book.class_number) == ("Rivers of Borneo", "551.483")
    asked = parse_qs(urlsplit(web.asked[0]).query)
    assert asked["query"] == [f"bath.isbn={ISBN} or bath.isbn={ISBN_10}"]
    assert (asked["version"], asked["recordSchema"]) == (["1.2"], ["marcxml"])


def test_a_server_without_the_isbn_index_is_asked_by_keyword(web):
    def answer(request):
        is_indexed = "bath" in request.path
        request.reply(200, diagnostic(16, "Unsupported index") if is_indexed else sru_reply(BOOK))

    web.pages["/sru"] = answer
    assert look_up([web.sru], ISBN).has_isbn


def test_an_address_may_spell_out_its_own_request(web):
    web.pages["/sru"] = (200, b"<root>" + sru_reply(BOOK) + b"</root>")
    assert look_up([replace(web.sru, address=web.sru.address + "?title={isbn}")], ISBN).has_isbn
    assert web.asked == [f"/sru?title={ISBN}"]


def test_the_next_server_is_asked_after_a_failure_or_a_doubtful_record(web):
    web.has_the_book()
    for page in ((500, b""), (200, sru_reply(OTHER_BOOK))):
        web.pages["/sru"] = page
        assert look_up([web.sru, web.open_library], ISBN).server == "Test Library"
    assert not look_up([web.sru], ISBN).has_isbn


def test_not_found_names_every_server(web):
    web.pages = {"/sru": (200, sru_reply()), "/api/books.json": (200, {})}
    assert refusal(web.open_library, web.sru) == (
        "Test Library does not have this ISBN. Test SRU does not have this ISBN."
    )


def drip(request):
    request.wfile.write(b"HTTP/1.0 200 OK\r\n\r\n")
    while not request.server.released.wait(0.02):
        request.wfile.write(b" ")


def elsewhere(request):
    request.reply(302, b"", Location=f"http://localhost:{request.server.server_port}/sign-in")


@pytest.mark.parametrize("kind", ["sru", "open_library"])
@pytest.mark.parametrize(
    ("page", "said"),
    [
        ((503, b"<html>Busy</html>"), "error page (503)"),
        ((200, b"<html>Please sign in</html>"), "not a catalogue record"),
        ((200, b""), "not a catalogue record"),
        ((200, b"[" * 50_000), "not a catalogue record"),
        ((200, b'<!DOCTYPE r [<!ENTITY a "b">]>' + sru_reply(BOOK)), "not a catalogue record"),
        ((200, sru_reply(BOOK)[:400]), "not a catalogue record"),
        ((200, b" " * (MOST_BYTES + 1)), "far too much"),
        (lambda request: request.reply(200, b"{", **{"Content-Length": 99}), "broken off"),
        (lambda request: request.server.released.wait(20), "took too long"),
        (drip, "took too long"),
        (elsewhere, "another address"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_failure_gets_a_plain_message(web, monkeypatch, kind, page, said):
    if said == "took too long":
        monkeypatch.setattr(book_finder, "SECONDS_PER_SERVER", 0.2)
    web.pages = {"/sru": page, "/api/books.json": page}
    assert said in refusal(getattr(web, kind))
    assert "/sign-in" not in web.asked


def test_a_diagnostic_is_quoted(web):
    web.pages["/sru"] = (200, diagnostic(66, "Unknown schema"))
    assert refusal(web.sru) == "Test SRU refused the search: Unknown schema"


def test_no_connection_and_no_safe_connection(web):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        closed = Server("Closed", "sru", f"http://127.0.0.1:{deaf.getsockname()[1]}")
        assert "Check the internet connection" in refusal(closed)
    plain = replace(web.sru, address=web.sru.address.replace("http", "https"))
    assert "No safe connection" in refusal(plain)


def test_stop_does_not_wait_for_the_server(web):
    web.has_the_book(held_back=True)

    def stop_once_asked(done, total):
        if web.asked:
            raise CancelledError

    with pytest.raises(CancelledError):
        look_up([web.open_library], ISBN, progress=stop_once_asked)


@pytest.mark.parametrize("typed", ["", "12345", "0-943210-22-5", "9780943210224", "x or y"])
def test_a_wrong_isbn_is_never_sent(web, typed):
    with pytest.raises(RefusedError) as caught:
        look_up([web.sru], typed)
    assert caught.value.field == "isbns" and not web.asked


@pytest.mark.parametrize("typed", ["0 943210 22 4 (pbk.)", "ISBN-13: 978–0–943210–22–3", ISBN])
def test_an_isbn_is_read_as_printed(typed):
    assert checked_isbn(typed) == ISBN


def test_servers_are_kept_in_the_library(library, web):
    assert servers(library) == list(PRESET)
    save_servers(library, [Server(" ", "sru", " 127.0.0.1:9/db ")])
    assert servers(library) == [Server("127.0.0.1:9", "sru", "https://127.0.0.1:9/db")]
    save_servers(library, [])
    assert "Add one in Settings" in refusal(*servers(library))


@pytest.mark.parametrize("address", ["", "ftp://a.example", "http://", "two words", "a.example:x"])
def test_only_a_web_address_is_accepted(address):
    with pytest.raises(RefusedError, match="web address"):
        checked_server(Server("Name", "sru", address))


@pytest.fixture
def ztest(tmp_path):
    if not shutil.which("yaz-ztest"):
        pytest.skip("yaz-ztest (Debian's yaz) is not installed")
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    command = ["yaz-ztest", "-S", "-l", tmp_path / "log", f"tcp:127.0.0.1:{port}"]
    with subprocess.Popen(command, cwd=tmp_path) as server:
        try:
            for _try in range(250):
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.02)
            assert server.poll() is None
            yield f"http://127.0.0.1:{port}"
        finally:
            server.kill()


def test_a_real_sru_server(ztest):
    # It answers any search with the same sample records. A number as the query sets how many.
    found = look_up([Server("YAZ", "sru", f"{ztest}/Default")], ISBN)
    assert found.book.title == "How to program a computer" and not found.has_isbn
    assert found.book.names[0].heading == "Jack Collins"
    nothing = f"{ztest}/Default?operation=searchRetrieve&version=1.1&query=0&x-isbn={{isbn}}"
    assert "does not have" in refusal(Server("YAZ", "sru", nothing))
    assert "YAZ" in refusal(Server("YAZ", "sru", f"{ztest}/NoSuchDatabase"))
