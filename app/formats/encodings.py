"""Telling a record's encoding from its bytes, because what a file says of itself is often wrong.

Valid UTF-8 is UTF-8. Anything else is decoded in each likely way, and the way that gives the most
word-like words over the whole file wins.
"""

import codecs
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, lru_cache
from itertools import islice, pairwise

from app.common.errors import RefusedError
from app.common.i18n import N_, _
from app.formats import marc8

UTF8, MARC8, WESTERN = "utf-8", "marc-8", "cp1252"
ENCODINGS = {
    UTF8: N_("Unicode (UTF-8)"),
    MARC8: N_("MARC-8"),
    WESTERN: N_("Western (Windows)"),
    "cp850": N_("DOS Western (850)"),
    "cp437": N_("DOS United States (437)"),
    "cp1256": N_("Arabic and Jawi (Windows-1256)"),
    "cp1251": N_("Cyrillic (Windows-1251)"),
    "cp1250": N_("Central European (Windows-1250)"),
    "gb18030": N_("Chinese, simplified (GB 18030)"),
    "big5": N_("Chinese, traditional (Big5)"),
}
CODE_PAGES = (WESTERN, "cp850", "cp1256", "cp1251")

_SAMPLE_WORDS = 3000
_SAMPLE_RECORDS = 20_000
_WORD = re.compile(rb"[\x1f^$].|([A-Za-z\x80-\xff]{1,40})")
_EVERYDAY = frozenset("àáâãäåæçèéêëíîïñóôõöøùúûüßœāīūōḥṣṭḍẓḳṿʻʼʹłı")
_PUNCTUATION = frozenset("‘’“”–—…«»°©®£¿¡·ºª±♭♯\xa0")
_MARC8_READ_AS_WESTERN = re.compile("[áâäåè][aeiouy]|ò[hkstvdz]")


def checked_encoding(name: str) -> str:
    """The name by which we know an encoding that the user typed."""
    if re.fullmatch(r"marc[-_ ]?8|ansel", name, re.IGNORECASE):
        return MARC8
    try:
        if b"245 ^a$a#\x1e\x1f".decode(name) == "245 ^a$a#\x1e\x1f":
            return codecs.lookup(name).name
    except (LookupError, ValueError):
        pass
    message = _("“{name}” is not an encoding that can be used here. Try one of: {names}.")
    raise RefusedError(message.format(name=name, names=", ".join(ENCODINGS)), field="encoding")


def decode_as(raw: bytes, encoding: str) -> str:
    return marc8.decode(raw) if encoding == MARC8 else raw.decode(encoding, errors="replace")


class Decoder:
    """Decodes the records of one file. `records` reads them afresh, if a guess is ever needed."""

    def __init__(
        self,
        chosen: str | None,
        records: Callable[[], Iterable[bytes]],
        likely: Sequence[str] = (MARC8, *CODE_PAGES),
    ) -> None:
        self._chosen = checked_encoding(chosen) if chosen else None
        self._records = records
        self._likely = likely
        self.used: Counter[str] = Counter()

    def decode(self, raw: bytes, notes: list[str], *, said_to_be_utf8: bool = False) -> str:
        # Plain bytes with an escape fit both UTF-8 and MARC-8, so here alone the label is heard.
        believed = said_to_be_utf8 and not self.used[MARC8] and self._chosen != MARC8
        if raw.isascii() and (believed or b"\x1b" not in raw):
            return raw.decode("ascii")
        encoding = self._chosen or self._detect(raw)
        self.used[encoding] += 1
        text = decode_as(raw, encoding)
        if text.count(marc8.UNKNOWN) > raw.count(marc8.UNKNOWN.encode()):
            notes.append(_("Some letters could not be read, and are shown as �."))
        return text

    def _detect(self, raw: bytes) -> str:
        may_be_marc8 = MARC8 in self._likely
        if not raw.isascii() and _is_utf8(raw):
            return UTF8
        if may_be_marc8 and marc8.ESCAPE.search(raw):
            return MARC8
        if raw.isascii():
            return UTF8
        usual = self._usual
        if not may_be_marc8 or usual not in (MARC8, WESTERN):
            return usual
        # Files gathered from several libraries mix these two from record to record.
        words = _accented_words(raw)
        as_marc8, as_western = _score(words, MARC8), _score(words, WESTERN)
        if usual == WESTERN:
            return MARC8 if as_marc8 > as_western + 3 else WESTERN
        return WESTERN if as_marc8 <= 0 and as_western > as_marc8 + 3 else MARC8

    @cached_property
    def _usual(self) -> str:
        records = islice(self._records(), _SAMPLE_RECORDS)
        found = (
            word
            for raw in records
            if not raw.isascii() and not _is_utf8(raw)
            for word in _accented_words(raw)
        )
        words = list(islice(found, _SAMPLE_WORDS))
        scores = {encoding: _score(words, encoding) for encoding in self._likely}
        if MARC8 in scores and scores[MARC8] > max(scores.values()) / 2:
            # Its rare letters score low, but other text seldom reads as MARC-8 without nonsense.
            nonsense = sum(_word_score(word, MARC8) < 0 for word in words)
            if nonsense <= len(words) / 25:
                return MARC8
        return max(scores, key=scores.__getitem__)


def _is_utf8(raw: bytes) -> bool:
    """True also for UTF-8 with a spoilt byte here and there."""
    try:
        raw.decode()
    except UnicodeDecodeError:
        text = raw.decode(errors="replace")
        bad = text.count(marc8.UNKNOWN)
        return len(text) - len(text.encode("ascii", errors="ignore")) - bad > bad
    return True


def _accented_words(raw: bytes) -> list[bytes]:
    return [word for word in _WORD.findall(raw) if not word.isascii()]


def _score(words: Iterable[bytes], encoding: str) -> float:
    return sum(_word_score(word, encoding) for word in words)


@lru_cache(maxsize=20_000)
def _word_score(raw: bytes, encoding: str) -> float:
    word = unicodedata.normalize("NFC", decode_as(raw, encoding))
    scripts = {unicodedata.name(c, "?").split()[0] for c in word if c.isalpha()} - {"MODIFIER"}
    all_accents = scripts == {"LATIN"} and len(word) > 2 and not any(map(str.isascii, word))
    if len(scripts) > 1 or all_accents:
        return -2.0 * sum(byte > 0x7F for byte in raw)
    score = sum(_letter_score(c, scripts) for c in word if not c.isascii())
    score -= 2 * sum(a.islower() and b.isupper() for a, b in pairwise(word))
    return score - (len(_MARC8_READ_AS_WESTERN.findall(word)) if encoding != MARC8 else 0)


def _letter_score(character: str, scripts: set[str]) -> float:
    if character == "\u0361":  # The tie of romanised Russian, which takes two bytes.
        return 4
    if character.lower() in _EVERYDAY or character in _PUNCTUATION:
        return 2
    if character.isalpha():
        return 1 if scripts == {"LATIN"} else 1.5
    return -1 if unicodedata.combining(character) else -3


def undo_double_encoding(text: str) -> str:
    """`Ã©` back to `é`: UTF-8 that some program took for Latin-1 and encoded again."""
    while not text.isascii():
        try:
            text = text.encode("latin-1").decode()
        except UnicodeError:
            break
    return text
