"""The catalogues that this library asks, in order."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from urllib.parse import urlsplit

from app.common.errors import RefusedError
from app.common.i18n import N_, _
from app.common.text import clean_line
from app.models.library import Library
from app.models.log import log
from app.models.settings import get_setting, put_setting

KINDS = {"sru": N_("A library catalogue (SRU)"), "openlibrary": N_("Open Library")}
_SETTING = "lookup_servers"


@dataclass(frozen=True)
class Server:
    name: str
    kind: str
    """A key of `KINDS`."""
    address: str


PRESET = (
    Server("Open Library", "openlibrary", "https://openlibrary.org"),
    Server("Library of Congress", "sru", "https://lx2.loc.gov/sru/lcdb"),
)


def servers(library: Library) -> list[Server]:
    with library.reading() as session:
        saved = get_setting(session, _SETTING)
    return list(PRESET) if saved is None else [Server(**one) for one in saved]


def save_servers(library: Library, chosen: Sequence[Server]) -> None:
    checked = [checked_server(server) for server in chosen]
    with library.writing() as session:
        put_setting(session, _SETTING, [asdict(server) for server in checked])
        log(session, "save_lookup_servers", names=[server.name for server in checked])


def checked_server(server: Server) -> Server:
    """A bare address is taken as https, and a server without a name gets its host's."""
    address = clean_line(server.address)
    address = address if "://" in address else f"https://{address}"
    try:
        parts = urlsplit(address)
        host = (parts.hostname or "").encode("idna")
        is_web = parts.scheme in ("http", "https") and parts.port != 0 and bool(host)
    except ValueError:
        is_web = False
    if not is_web or " " in parts.netloc or "@" in parts.netloc:
        message = _("Type a web address, such as https://catalogue.example.org/sru.")
        raise RefusedError(message, field="address")
    return replace(server, name=clean_line(server.name) or parts.netloc, address=address)
