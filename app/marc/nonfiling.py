"""Leading articles, and how many characters of a title a catalogue skips when it files it."""

import re

from app.common.articles import ANY_LANGUAGE, Articles, articles
from app.common.text import fold

MAX_COUNT = 9  # An indicator is one digit.

_FIRST_WORD = re.compile(r"[\W_]*([^\W\d_]+)([ '’-])[\W_]*(?=[^\W_])")
_NOT_AN_ARTICLE = re.compile(
    r"\W*(a (to z|b c|& |and [b-z]\b|is for|priori|posteriori|la |level)|el (ni[nñ]|salvador)"
    r"|la (paz|ni[nñ])|las vegas|los (alamos|angeles)|l?o que\b)",
    re.IGNORECASE,
)


def _counted(language: str) -> frozenset[str]:
    return articles().get(language, Articles()).nonfiling


def _spelling(found: re.Match[str]) -> str:
    return found[1].lower() + found[2].strip().replace("’", "'")


def nonfiling_count(title: str, language: str = "") -> int:
    """The article with the marks and spaces around it: 4 for `The sea`, 3 for `Al-Quran`, else 0.

    `language` is a MARC code (`eng`, `may`, `ind`). English articles also count in Malay and
    Indonesian records, whose titles are often English.
    """
    found = _FIRST_WORD.match(title)
    if not found or _NOT_AN_ARTICLE.match(title):
        return 0
    word = _spelling(found)
    if language in {"", "may", "ind"}:
        # Only what is an article wherever it starts a title: not "Di", "De" or "An-".
        counted = _counted(ANY_LANGUAGE) | _counted(language)
    else:
        counted = _counted(language) | {"the"}
    return found.end() if word in counted and found.end() <= MAX_COUNT else 0


def could_be_article(text: str) -> bool:
    """Whether `text`, the start of a title, is an article in any language."""
    text = fold(text)
    found = _FIRST_WORD.match(text + "x")
    if not found or found.end() != len(text):
        return False
    word = _spelling(found)
    return any(word in listed.nonfiling for listed in articles().values())
