"""Fetching one reply, within a time and a size, with a plain message for each way it can fail."""

import ssl
import threading
import time
from concurrent.futures import Future, wait
from http import HTTPStatus
from http.client import HTTPException, IncompleteRead
from typing import Any
from urllib import request
from urllib.error import HTTPError, URLError
from urllib.parse import quote, urlsplit

from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress

MOST_BYTES = 2_000_000
_HEADERS = {"User-Agent": "Panggil (library cataloguing program)"}
_SECONDS_BETWEEN_LOOKS = 0.05
_THIS_PC = ("localhost", "127.0.0.1", "::1")


class NoSuchPageError(RefusedError):
    """HTTP 404, which some services use for an unknown book."""


class Visit:
    """All the requests to one server for one book. They share one time limit."""

    def __init__(self, name: str, seconds: float, progress: Progress) -> None:
        self.name, self._progress = name, progress
        self._ends_at = time.monotonic() + seconds

    def get(self, url: str) -> bytes:
        """Finding a host cannot be interrupted, so a thread fetches and this one may walk away."""
        reply: Future[bytes] = Future()
        given_up = threading.Event()
        self._progress(0, 0)
        threading.Thread(target=self._fetch, args=(url, reply, given_up), daemon=True).start()
        try:
            while not wait([reply], _SECONDS_BETWEEN_LOOKS).done:
                self._progress(0, 0)
                if time.monotonic() > self._ends_at:
                    raise TimeoutError
            return reply.result()
        except (OSError, HTTPException, ValueError) as error:
            raise self._explained(error) from error
        finally:
            given_up.set()

    def unreadable(self) -> RefusedError:
        message = _("{server} sent a page that is not a catalogue record. Try again later.")
        return RefusedError(message.format(server=self.name))

    def _fetch(self, url: str, reply: Future[bytes], given_up: threading.Event) -> None:
        try:
            reply.set_result(self._read(url, given_up))
        except Exception as error:
            reply.set_exception(error)

    def _read(self, url: str, given_up: threading.Event) -> bytes:
        proxies = request.ProxyHandler({} if urlsplit(url).hostname in _THIS_PC else None)
        opener = request.build_opener(proxies, _SameHostOnly(self.name))
        asked = request.Request(quote(url, safe="%/:=&?~+!$,;'@()*[]"), headers=_HEADERS)
        body = bytearray()
        with opener.open(asked, timeout=max(0.01, self._ends_at - time.monotonic())) as response:
            while not given_up.is_set() and (chunk := response.read1(65536)):
                body += chunk
                if len(body) > MOST_BYTES:
                    message = _("{server} sent far too much for one book, so it was not read.")
                    raise RefusedError(message.format(server=self.name))
            if response.length:
                raise IncompleteRead(b"")
        return bytes(body)

    def _explained(self, error: Exception) -> RefusedError:
        if isinstance(error, HTTPError):
            error.close()
            kind = NoSuchPageError if error.code == HTTPStatus.NOT_FOUND else RefusedError
            message = _("{server} answered with an error page ({code}). Try again later.")
            return kind(message.format(server=self.name, code=error.code))
        cause = error.reason if isinstance(error, URLError) else error
        if isinstance(cause, TimeoutError):
            message = _("{server} took too long to answer.")
        elif isinstance(cause, ssl.SSLError):
            message = _("No safe connection to {server} could be made. Check this PC's date.")
        elif isinstance(cause, HTTPException):
            message = _("The answer from {server} was broken off. Try again later.")
        else:
            message = _("{server} could not be reached. Check the internet connection.")
        return RefusedError(message.format(server=self.name))


class _SameHostOnly(request.HTTPRedirectHandler):
    """Only the hosts in Settings are ever asked."""

    max_redirections = 4

    def __init__(self, name: str) -> None:
        self._name = name

    def redirect_request(
        self, req: request.Request, fp: Any, code: int, msg: str, headers: Any, newurl: str
    ) -> request.Request | None:
        fp.close()  # Or its body would be read whole, however long.
        old, new = urlsplit(req.full_url), urlsplit(newurl)
        if new.hostname != old.hostname or new.scheme not in (old.scheme, "https"):
            message = _(
                "{server} points to another address. It may have moved, or this network may "
                "want you to sign in first."
            )
            raise RefusedError(message.format(server=self._name))
        return super().redirect_request(req, fp, code, msg, headers, newurl)
