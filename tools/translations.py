"""Bring resources/locale/*.po up to date with the messages in the source.

Usage: python -m tools.translations
New messages arrive with an empty translation, which fails the tests until it is filled in.
"""

import ast
import io
from collections.abc import Iterator
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from app.common.i18n import LANGUAGES
from app.common.paths import resource

ROOT = Path(__file__).resolve().parent.parent
TRANSLATED = [language for language in LANGUAGES if language != "en"]
_TEXT_ARGUMENTS = {"_": 1, "N_": 1, "ngettext": 2, "pgettext": 2}
_HEADER = r"""# Panggil's messages. The translations are model-written, and no native speaker
# has reviewed them.
msgid ""
msgstr ""
"Language: {language}\n"
"Plural-Forms: nplurals=1; plural=0;\n"
"Content-Type: text/plain; charset=utf-8\n"

"""


def messages_in(source: str, place: str) -> Iterator[tuple[str | None, str | tuple[str, ...]]]:
    """Each (context, message). Read from the syntax tree: Babel does not see into f-strings."""
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        name = getattr(call.func, "id", None) or getattr(call.func, "attr", "")
        if name not in _TEXT_ARGUMENTS:
            continue
        arguments = call.args[: _TEXT_ARGUMENTS[name]]
        texts = [argument.value for argument in arguments if _is_text(argument)]
        if len(texts) == _TEXT_ARGUMENTS[name]:
            if name == "pgettext":
                yield texts[0], texts[1]
            else:
                yield None, tuple(texts) if name == "ngettext" else texts[0]
        elif name == "N_" or any(map(_makes_text, arguments)):
            raise ValueError(f"{place}:{call.lineno}: give {name}() a whole message, as written")


def _is_text(node: ast.expr) -> bool:
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def _makes_text(node: ast.expr) -> bool:
    """A look-up such as `NAMES[key]` gives a message marked elsewhere; these give a new one."""
    match node:
        case ast.IfExp():
            return _makes_text(node.body) or _makes_text(node.orelse)
        case ast.BoolOp():
            return any(map(_makes_text, node.values))
        case ast.Call(func=ast.Attribute(attr="get"), args=[_key, default]):
            return _makes_text(default)
        case ast.Call(func=ast.Attribute(attr="format" | "join")) | ast.JoinedStr() | ast.BinOp():
            return True
    return _is_text(node) and node.value != ""


def source_messages() -> Catalog:
    template = Catalog()
    for path in sorted((ROOT / "app").rglob("*.py")):
        place = path.relative_to(ROOT).as_posix()
        for context, message in messages_in(path.read_text(encoding="utf-8"), place):
            template.add(message, locations=[(place, 0)], context=context)
    for line in resource("locale", "qt-messages.txt").read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            template.add(line.replace("\\n", "\n"), context="Qt")
    return template


def read_catalogue(language: str) -> Catalog:
    with resource("locale", f"{language}.po").open("rb") as file:
        return read_po(file, language)


def write_catalogue(catalogue: Catalog) -> None:
    """Babel's own header is full of placeholders and dates, so a plain one stands in for it."""
    messages = io.BytesIO()
    write_po(
        messages, catalogue, width=0, omit_header=True, ignore_obsolete=True, include_lineno=False
    )
    header = _HEADER.format(language=catalogue.locale).encode()
    resource("locale", f"{catalogue.locale}.po").write_bytes(header + messages.getvalue())


def update() -> None:
    template = source_messages()
    for language in TRANSLATED:
        catalogue = read_catalogue(language)
        catalogue.update(template, no_fuzzy_matching=True, update_creation_date=False)
        write_catalogue(catalogue)
        missing = sum(not any(message.string or "") for message in catalogue)
        print(f"{language}: {len(catalogue)} messages, {missing} to translate")


if __name__ == "__main__":
    update()
