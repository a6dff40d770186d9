"""The sample library behind `--demo`. Everything in it is invented."""

import json
from datetime import date

from app.catalogue.copies import plain_copies
from app.catalogue.list_editing import save_entry
from app.catalogue.profile import Profile, save_profile
from app.catalogue.theses import add_thesis
from app.common.i18n import _
from app.common.paths import resource
from app.marc.thesis import Thesis
from app.models.library import Library
from app.sample.books import fill_books
from app.sample.desk import fill_desk
from app.sample.serials import fill_serials


def fill_with_sample(library: Library, language: str, today: date) -> None:
    sample = json.loads(resource("sample", "library.json").read_bytes())
    with library.writing():
        country = "ID" if language == "id" else "MY"
        save_profile(library, Profile(_("Sample library"), language, country))
        for code, name in sample["departments"].items():
            save_entry(library, "department", code, name)
        for values in sample["theses"]:
            copies = plain_copies(values.pop("copies", 1))
            values["year"] = str(today.year - values.pop("years_ago"))
            for name in ("keywords", "supervisors"):
                values[name] = tuple(values[name])
            add_thesis(library, Thesis(**values), copies, today)
        fill_books(library, today)
        fill_serials(library, today)
        fill_desk(library, today)
