"""The `{acute}` names by which MARCMaker and MarcEdit write characters in plain ASCII."""

import re
import unicodedata
from functools import cache
from html.entities import html5

from app.formats import marc8

# In the order of their MARC-8 codes; a dash is a code with no character.
_NAMES_FROM = {
    0x8D: "joiner nonjoin",
    0xA1: "Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn Ohorn Uhorn "
    "mlrhring - mllhring lstrok ostrok dstrok thorn aelig oelig hardsign inodot pound eth - "
    "ohorn uhorn - - deg scriptl phono copy sharp iquest iexcl eszett euro",
    0xE0: "hooka grave acute circ tilde macr breve dot uml caron ring llig rlig rcommaa dblac "
    "candra cedil ogon dotb dbldotb ringb dblunder under commab rcedil breveb ldbltil rdbltil - - "
    "commaa",
}
_ESCAPES = {"$": "dollar", "\\": "bsol", "{": "lcub", "}": "rcub"}
_OTHERS = {"curren": "$", "spcirc": "^", "spundscr": "_", "spgrave": "`", "sptilde": "~"}
_TOKEN = re.compile(r"\{([\w+]{2,12})\}|.", re.DOTALL)
_NEEDS_ESCAPE = re.compile(r"[$\\{}\x00-\x1e]")


@cache
def _characters() -> dict[str, str]:
    ansel = marc8.character_set(ord("E"))
    named = {
        name: ansel[code & 0x7F][0]
        for first, names in _NAMES_FROM.items()
        for code, name in enumerate(names.split(), first)
        if name != "-"
    }
    aliases = {"diaer": named["uml"], "hacek": named["caron"]}
    return named | aliases | _OTHERS | {name: plain for plain, name in _ESCAPES.items()}


def _character(name: str) -> tuple[str | None, bool]:
    """The character, and whether it is an accent that stands before its letter."""
    if re.fullmatch(r"U\+[0-9A-Fa-f]{4,5}", name):
        text = marc8.expand_references(f"&#x{name[2:]};")
        return (text if len(text) == 1 else None), False
    if re.fullmatch("[A-F][0-9A-F]", name):
        return marc8.character_set(ord("E")).get(int(name, 16) & 0x7F, (None, False))
    if known := _characters().get(name):
        return known, bool(unicodedata.combining(known))
    letter = html5.get(name + ";", "")  # MarcEdit also has {eacute} and its like.
    return (letter if letter.isalpha() and letter < "\u0250" else None), False


def expand(text: str) -> str:
    """A name that is not known stays as it is written."""
    if "{" not in text:
        return text
    result, accents = [], ""
    for token in _TOKEN.finditer(text):
        character, is_accent = _character(token[1]) if token[1] else (None, False)
        if character and is_accent:
            accents += character
        elif token[0] == "\x1f":
            result.append(accents + token[0])
            accents = ""
        else:
            result.append((character or token[0]) + accents)
            accents = ""
    return marc8.join_double_marks("".join(result) + accents)


def escape(text: str) -> str:
    return _NEEDS_ESCAPE.sub(lambda m: "{" + _ESCAPES.get(m[0], f"U+{ord(m[0]):04X}") + "}", text)
