"""What a person did for a book, and the words that say so."""

import re
from dataclasses import dataclass

from app.common.i18n import N_
from app.common.text import words


@dataclass(frozen=True)
class Role:
    label: str
    relator: str
    """The MARC relator code, for $4."""
    said: str = ""
    """How a title page or a list says it, in words without case or punctuation."""


ROLES = {
    "author": Role(N_("Author"), "aut", "author|pengarang|penulis|ditulis"),
    "editor": Role(
        N_("Editor"),
        "edt",
        "eds?|edt|editors?|edited|peny|pnyt|penyunting|disunting|suntingan|diedit|red|redaktur",
    ),
    "compiler": Role(
        N_("Compiler"),
        "com",
        "comps?|compilers?|compiled|penyusun|penghimpun|pengumpul|dihimpun|penyelenggara",
    ),
    "translator": Role(
        N_("Translator"),
        "trl",
        "tr|trans|transl|translat(?:ors?|ed)|terj|pent|pen[ts]?erjemah|terjemahan|diterjemahkan"
        "|alih ?bahasa|pengalih ?bahasa",
    ),
    "illustrator": Role(
        N_("Illustrator"), "ill", "ill?|ill?us|ill?ustrat(?:ors?|ed|ions)|ilustrasi|pelukis"
    ),
    "photographer": Role(
        N_("Photographer"), "pht", "photograph(?:er|s)|foto|fotografer|juru ?(?:gambar|foto)"
    ),
    "foreword": Role(
        N_("Writer of the foreword"), "aui", "foreword|introduction|(?:kata )?pengantar|prakata"
    ),
    "issuer": Role(N_("Issuing body"), "isb", "issuing body|penerbit"),
    "sponsor": Role(N_("Sponsor"), "spn", "sponsor|penaja"),
    "contributor": Role(N_("Other contributor"), "ctb"),
}
# Each has the words for the role and the name. `Ed Young` and `Young, Ed` are not editors.
_PLACES = tuple(
    re.compile(pattern)
    for pattern in (
        r"(?P<name>.+?)[ ,]*[(\[](?P<said>[^()\[\]]+)[)\]]\.?",
        r"[(\[](?P<said>[^()\[\]]+)[)\]] *(?P<name>.+)",
        r"(?P<said>[^:,]+?) *(?::|\b(?i:by|oleh)\b:?) *(?P<name>.+)",
        r"(?P<said>[^:,]{6,}?), *(?P<name>.+)",
        r"(?P<said>(?i:editor|penyunting|penyusun|pen[t]?erjemah|ilustrator)) +(?P<name>.+)",
        r"(?P<name>.+), *(?P<said>[^,]{6,}|[a-z]+\.?)",
    )
)


def split_role(typed: str) -> tuple[str, str]:
    """`Taufik Abdullah (ed.)` is the name and `editor`. The role is empty if none is said."""
    for place in _PLACES:
        if found := place.fullmatch(typed.strip()):
            said = " ".join(words(found["said"]))
            for key, role in ROLES.items():
                if role.said and re.fullmatch(role.said, said) and words(found["name"]):
                    return found["name"].strip(), key
    return typed, ""
