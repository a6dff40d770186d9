"""The mappings that the user has saved. They travel with the library."""

from pathlib import Path

from app.common.errors import RefusedError
from app.common.i18n import _
from app.formats.isis.mapping import PRESETS, IsisMapping, preset, read_mapping
from app.models.library import Library
from app.models.settings import get_setting, put_setting

_KEY = "isis_mappings"


def all_mappings(library: Library) -> list[IsisMapping]:
    with library.reading() as session:
        saved = get_setting(session, _KEY, {})
    return [*map(preset, PRESETS), *map(IsisMapping.from_json, saved.values())]


def save_mapping(library: Library, mapping: IsisMapping) -> None:
    """It takes the place of one with the same name."""
    if not mapping.name.strip() or mapping.name in PRESETS:
        raise RefusedError(_("Give the mapping a name of its own."), field="name")
    with library.writing() as session:
        saved = get_setting(session, _KEY, {})
        put_setting(session, _KEY, {**saved, mapping.name: mapping.to_json()})


def find_mapping(library: Library, name: str) -> IsisMapping:
    """A preset, a saved mapping, or a JSON file."""
    known = {mapping.name: mapping for mapping in all_mappings(library)}
    if name in known:
        return known[name]
    if Path(name).is_file():
        return read_mapping(Path(name))
    message = _("There is no mapping “{name}”. Give a JSON file, or one of: {names}.")
    raise RefusedError(message.format(name=name, names=", ".join(known)))
