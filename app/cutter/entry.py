"""The words that a book is numbered by: its heading's, or else its title's."""

import re
from dataclasses import dataclass

from app.common.articles import ANY_LANGUAGE, articles
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import APOSTROPHES, clean_line, fold, words
from app.cutter.degrees import strip_degrees
from app.cutter.numerals import spell_leading_numeral
from app.cutter.proposal import Request
from app.cutter.word_files import read_sections

_BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_FIRST_WORD = re.compile(r"\W*?('?[a-z]+)([-' ])\s*(?=\W*\w)")
# Not the initial of `A Mohan`, nor the surname of `The, Liang Gie`.
_HEADING_ARTICLE = re.compile(r"((?i:the)(?= +[A-Za-z0-9])|An?(?= +[a-z])) +")
_PLAIN_APOSTROPHES = str.maketrans(dict.fromkeys(APOSTROPHES, "'"))
_LONGEST_TEXT = 500


@dataclass(frozen=True)
class Entry:
    text: str
    """The heading without brackets and degrees, or the title without its article."""
    is_title: bool
    title: str
    """Without its article. Empty when the title is itself the entry."""
    steps: list[str]
    dropped: tuple[str, ...] = ()
    """The words of a heading that `steps` says were left out."""

    @property
    def title_words(self) -> list[str]:
        return latin_words(self.title)


def entry_of(request: Request, *, heading_may_have_article: bool = False) -> Entry:
    heading = clean_line(request.heading[:_LONGEST_TEXT])
    title, article = without_article(clean_line(request.title[:_LONGEST_TEXT]), request.language)
    if words(heading):
        name, dropped = _bare_name(heading)
        require_latin(name)
        if word := "".join(latin_words(request.filed_under)):
            return Entry(_turned(name, word), False, title, left_out(dropped), tuple(dropped))
        if heading_may_have_article and (found := _HEADING_ARTICLE.match(name)):
            name, dropped = name[found.end() :], [*dropped, found[1]]
        return Entry(name, False, title, left_out(dropped), tuple(dropped))
    if not words(title):
        message = _("Type the author or the title first: the mark is made from it.")
        raise RefusedError(message, field="author")
    require_latin(title)
    steps = [_("There is no author, so the title is used.")]
    return Entry(title, True, "", steps + left_out([article] if article else []))


def _bare_name(heading: str) -> tuple[str, list[str]]:
    outside = _BRACKETED.sub(" ", heading)
    if not any(word.isalpha() for word in latin_words(outside)):
        return strip_degrees(heading)[0], []
    name, degrees = strip_degrees(clean_line(outside))
    return name, degrees + _BRACKETED.findall(heading)


def _turned(name: str, word: str) -> str:
    """With the word first and a comma after it, which every scheme takes as the name itself."""
    found = latin_words(name)
    at = found.index(word) if word in found else -1
    rest = found[at + 1 :] + found[:at] if at >= 0 else found
    return f"{word}, {' '.join(rest)}"


def work_letters(entry: Entry, language: str) -> tuple[str, list[str]]:
    """The letters that a work mark is taken from, and the title's words as they then file."""
    title = spell_leading_numeral(entry.title, language)[0]
    found = latin_words(title)
    return "".join(filter(str.isalpha, "".join(found))), found


def left_out(dropped: list[str]) -> list[str]:
    """The step that says so, if anything was."""
    return [_("Left out: {words}").format(words=", ".join(dropped))] if dropped else []


def without_article(title: str, language: str) -> tuple[str, str]:
    """The folded title past its leading article, and the article."""
    plain = fold(title.translate(_PLAIN_APOSTROPHES))
    listed = articles().get(language, articles()[ANY_LANGUAGE])
    found = _FIRST_WORD.match(plain)
    if found and (found[1] + found[2]).strip() in listed.in_book_numbers:
        return plain[found.end() :], found[1].capitalize()
    return plain, ""


def latin_words(text: str) -> list[str]:
    found = (word.encode("ascii", "ignore").decode() for word in words(text))
    return [word for word in found if word]


def in_another_script(text: str) -> bool:
    return any(letter.isalpha() and letter > "\u02ff" for letter in fold(text))


def require_latin(text: str) -> None:
    """A title, an initial or a year beside a name in Jawi is no romanised form of it."""
    found = latin_words(text)
    if in_another_script(text):
        titles = read_sections("cutter", "stop-words.txt")["acquired"]
        not_names = {tuple(latin_words(title)) for title in titles}
        found = [w for w in found if w.isalpha() and len(w) > 1 and (w,) not in not_names]
    if not found:
        raise needs_romanising()


def needs_romanising() -> RefusedError:
    message = _("A mark is made from the letters A to Z. Type the romanised (Rumi) form.")
    return RefusedError(message, field="author")
