"""Servers on loopback for the ISBN look-up, and a guard that keeps tests off the internet."""

import json
import socket
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

import pytest

from app.assist.isbn_lookup.servers import Server
from app.formats.marc import marcxml

ISBN, ISBN_10 = "9780943210223", "0943210224"
OPEN_LIBRARY_BOOK = {
    "title": "Rivers of Borneo",
    "subtitle": "an invented survey",
    "authors": [{"name": "Mary Ellen Carter", "url": "unused"}],
    "publishers": [{"name": "Sample Press"}],
    "publish_places": [{"name": "Kuching"}],
    "publish_date": "March 3, 1998",
    "number_of_pages": 214,
    "classifications": {"dewey_decimal_class": ["551.48/3"], "lc_classifications": ["GB1343 .C3"]},
    "subjects": [{"name": "Rivers"}, {"name": "Borneo -- Geography"}],
}


@pytest.fixture(autouse=True)
def only_loopback(monkeypatch):
    """No name is looked up, and no proxy is used, so no public service can be reached."""
    real, refused = socket.getaddrinfo, []

    def look_up(host, *rest, **options):
        if host not in ("127.0.0.1", "localhost", "::1"):
            refused.append(host)
            raise socket.gaierror(socket.EAI_NONAME, "tests stay on loopback")
        return real(host, *rest, **options)

    monkeypatch.setattr(socket, "getaddrinfo", look_up)
    monkeypatch.setenv("no_proxy", "*")
    yield
    assert not refused, f"the test tried to reach {refused}"


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        page = self.server.pages.get(urlsplit(self.path).path, (404, b"<html>Not found</html>"))
        with suppress(ConnectionError):
            page(self) if callable(page) else self.reply(*page)

    def reply(self, status, body, **headers):
        body = body if isinstance(body, bytes) else json.dumps(body).encode()
        self.send_response(status)
        for name, value in {"Content-Length": len(body), **headers}.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *unused):
        pass


class Web(ThreadingHTTPServer):
    """`pages` maps a path to (status, bytes or JSON), or to a function of the request."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.pages, self.asked, self.released = {}, [], threading.Event()
        self.address = f"http://127.0.0.1:{self.server_port}"
        self.open_library = Server("Test Library", "openlibrary", self.address)
        self.sru = Server("Test SRU", "sru", f"{self.address}/sru")

    def has_the_book(self, *, held_back=False):
        def answer(request):
            if held_back:
                self.released.wait(20)
            request.reply(200, {f"ISBN:{ISBN}": OPEN_LIBRARY_BOOK})

        self.pages["/api/books.json"] = answer


@pytest.fixture
def web():
    with Web() as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.released.set()
        server.shutdown()


def sru_reply(*records):
    wrapped = b"".join(
        b"<zs:record><zs:recordData>" + marcxml.write(one) + b"</zs:recordData></zs:record>"
        for one in records
    )
    return (
        b'<zs:searchRetrieveResponse xmlns:zs="http://www.loc.gov/zing/srw/"><zs:numberOfRecords>'
        b"%d</zs:numberOfRecords><zs:records>%s</zs:records></zs:searchRetrieveResponse>"
    ) % (len(records), wrapped)
