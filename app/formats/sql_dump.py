"""A database's backup as SQL, which is recognised only so that it is never read as a table."""

import re

from app.common.errors import RefusedError
from app.common.i18n import _
from app.formats.source import Source

_TAR_HEADER = 512
_FIRST_STATEMENT = re.compile(
    rb"(?>(?:\s++|(?:--|\#)[^\r\n]*+|/\*(?!!).*?\*/;?)*)"
    rb"(?:/\*!\d{5}"
    rb"|(?:create|drop)\ (?:table|database|schema)\ (?:if\ |[`\"\[]|[\w.]+\s*[(;])"
    rb"|(?:insert|replace)\ (?:ignore\ )?into\ \S+\s*(?:\(|values)"
    rb"|set\ (?:names\ \w+|[@\w]+\s*=)|use\ \S+;|pragma\ \w+\s*="
    rb"|(?:start|begin)\ transaction;|lock\ tables\ \S+\ write)",
    re.IGNORECASE | re.DOTALL | re.VERBOSE,
)
_OF_SLIMS = re.compile(rb"\b(?:biblio(?:_author)?|mst_\w+|backup_log|senayan)\b", re.IGNORECASE)
_ZIPPED = re.compile(rb"PK\x03\x04.{26}[^\0]{1,200}?\.sql", re.DOTALL)


def refuse_if_dump(source: Source) -> None:
    """SLiMS packs its backup with tar, and phpMyAdmin with zip."""
    head = source.text_head.replace("\xa0".encode(), b" ")
    if source.head[257:262] == b"ustar":
        head = source.head[_TAR_HEADER:]
    if not (_FIRST_STATEMENT.match(head) or _ZIPPED.match(source.head)):
        return
    if _OF_SLIMS.search(head):
        message = _(
            "{file} is a backup of SLiMS, which Panggil cannot read. In SLiMS, use Data Export and"
            " Item Export under Bibliography, and Data Export under Membership. Import those files."
        )
    else:
        message = _(
            "{file} is a database's backup (SQL), which Panggil cannot read. Export the list as CSV"
            " or Excel from the program that made it, and import that."
        )
    raise RefusedError(message.format(file=source.path.name))
