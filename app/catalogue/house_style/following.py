"""A collection follows its shelf until she chooses a style for it. Her choice is never replaced."""

import json
from dataclasses import replace
from typing import Any

from sqlalchemy.orm import Session

from app.catalogue.collections import Collection, collections
from app.catalogue.house_style.learning import learn, sample_of
from app.catalogue.profile import profile
from app.cutter.fitting import SHARED
from app.models.library import Library
from app.models.lists import CollectionRow
from app.models.quick_reads import quick_rows, quick_value
from app.models.settings import get_setting, put_setting

_FOLLOWING = "following_shelf"
"""By collection, the style last learnt. One that has any other was given it by her."""
_SEEN = "shelf_seen"
"""The country and the newest record when the shelves were last read."""
_ALWAYS_READ = 200
_GROWTH = 1.05
_AS_MADE = {
    "thesis": ("malay", "table"),
    "book": ("sanborn", "alphabetical"),
    "serial": ("letters", "table"),
}
_SAVED_BY_HER = "SELECT detail FROM log WHERE action = 'save_collection'"


def follow_shelf(library: Library, *, afresh: bool = False) -> None:
    """Bring the collections that follow their shelves up to date. Numbers given stay as they are.

    A large library is read again only when it has grown, or `afresh`.
    """
    with library.reading() as session:
        seen = _now(library, session)
        if not afresh and _is_fresh(session, seen):
            return
        learnt = _learnt(library, session)
        changed = [home for home in learnt if home not in collections(library)]
    if changed or seen[1] > _ALWAYS_READ:
        with library.writing() as session:
            following = _following(library, session)
            for home in (home for home in changed if str(home.id) in following):
                row = session.get_one(CollectionRow, home.id)
                row.scheme, row.policy, row.prefix, row.options = style_of(home)
                following[str(home.id)] = style_of(home)
            put_setting(session, _FOLLOWING, following)
            put_setting(session, _SEEN, seen)


def as_shelved(library: Library) -> list[Collection]:
    """The collections as `follow_shelf` would leave them, for those who only read."""
    with library.reading() as session:
        is_fresh = _is_fresh(session, _now(library, session))
        learnt = {} if is_fresh else {home.id: home for home in _learnt(library, session)}
        return [learnt.get(home.id, home) for home in collections(library)]


def follows_shelf(library: Library, collection_id: int) -> bool:
    with library.reading() as session:
        return str(collection_id) in _following(library, session)


def set_following(library: Library, home: Collection, *, follows: bool) -> None:
    with library.writing() as session:
        following = _following(library, session)
        following.pop(str(home.id), None)
        put_setting(
            session, _FOLLOWING, following | ({str(home.id): style_of(home)} if follows else {})
        )


def style_from_shelf(library: Library, home: Collection) -> Collection:
    """What the collection would be if it followed its shelf."""
    with library.reading() as session:
        books = sample_of(session, home)
        if learnt := learn(session, home, books):
            return learnt
    if not all(book.is_by_hand for book in books):
        return home
    scheme, policy = _AS_MADE[home.form]
    if home.form == "book" and home.shelf_order == "dewey" and profile(library).country == "ID":
        scheme, policy = "letters", SHARED
    return replace(home, scheme=scheme, policy=policy, prefix="", options={})


def style_of(home: Collection) -> list[Any]:
    return [home.scheme, home.policy, home.prefix, home.options]


def _learnt(library: Library, session: Session) -> list[Collection]:
    following = _following(library, session)
    return [style_from_shelf(library, h) for h in collections(library) if str(h.id) in following]


def _following(library: Library, session: Session) -> dict[str, list[Any]]:
    homes = collections(library)
    stored = get_setting(session, _FOLLOWING)
    if stored is None:
        # Earlier versions kept no such list. She may have chosen the very scheme that was there.
        saved = {json.loads(row[0])["collection"] for row in quick_rows(session, _SAVED_BY_HER)}
        stored = {str(h.id): [*_AS_MADE[h.form], "", {}] for h in homes if h.id not in saved}
    return {str(h.id): style_of(h) for h in homes if stored.get(str(h.id)) == style_of(h)}


def _now(library: Library, session: Session) -> list[Any]:
    return [profile(library).country, quick_value(session, "SELECT max(id) FROM records") or 0]


def _is_fresh(session: Session, now: list[Any]) -> bool:
    country, newest = get_setting(session, _SEEN, ["", 0])
    return bool(country == now[0] and _ALWAYS_READ < newest <= now[1] <= newest * _GROWTH)
