"""Exporting, retyping a file, and importing it at any later time with any choice."""

import csv
from copy import deepcopy
from functools import partial
from pathlib import Path

from tools.state_machine.facts import Thing
from tools.state_machine.hand_steps import AUTHORS, books
from tools.state_machine.model import Intent
from tools.state_machine.run import Export, Listed, Run

SUBJECTS = ("Laut", "Hutan")
PUBLISHERS = ("Mizan", "Bentang")
_CHOICES = ("update", "update", "update", "skip", "add")
_HEADINGS = {
    **{"title": "Title", "author": "Author", "publisher": "Publisher", "year": "Year"},
    **{"subject": "Subjects", "class": "Class number", "barcode": "Barcode"},
    **{"location": "Location", "card": "Member number", "name": "Name"},
    **{"programme": "Programme", "phone": "Phone"},
}
_RETYPED = {
    "title": ("title", "publisher", "year", "subject"),
    "copy": ("location",),
    "member": ("programme", "phone"),
}


def export(run: Run) -> None:
    kind = run.pick(["csv", "csv", "members.csv", "members.csv", "xlsx", "marc", "marcxml"])
    words = ["csv", "--members"] if kind == "members.csv" else [kind]
    run.pick(run.model.things("member" if len(words) > 1 else "title"))
    run.say("export", *words, run.file(kind).name)
    run.attempt(
        Intent(), partial(run.product.command, "export", "--format", *words, run.file(kind))
    )
    kinds = ("member",) if len(words) > 1 else ("title", "copy")
    held = {thing: run.model.facts[thing] for one in kinds for thing in run.model.things(one)}
    run.exports.append(file := Export(run.file(kind), deepcopy(held)))
    if kind.endswith("csv"):
        _retype(run, file)


def _retype(run: Run, file: Export) -> None:
    """Titles are exported in the order in which they came."""
    with file.path.open(encoding="utf-8-sig", newline="") as text:
        rows = list(csv.DictReader(text))
    titles = sorted(thing for thing in file.facts if thing.kind == "title")
    editable = [t for t in file.facts if t.kind != "title" or t in books(run)]
    for thing in run.random.sample(editable, min(len(editable), run.pick([0, 2, 4]))):
        name = run.pick(_RETYPED[thing.kind])
        file.retyped[thing, name] = text_typed = run.value_for(thing, name)
        run.say("  retype", thing, name, text_typed)
        if thing.kind == "member":
            row = next(row for row in rows if row["Member number"] == file.facts[thing]["card"])
        else:
            row = rows[titles.index(title := run.model.title_of(thing))]
        if thing.kind == "copy":
            copies = sorted(copy for copy in run.model.copies_of(title) if copy in file.facts)
            places = (file.retyped.get((c, name), file.facts[c][name]) for c in copies)
            text_typed = " | ".join(places)
        row[_HEADINGS[name]] = text_typed
    _write(file.path, rows)


def _write(path: Path, rows: list[dict[str, str]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as text:
        writer = csv.DictWriter(text, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)


def import_export(run: Run) -> None:
    file, choice, model = run.pick(run.exports), run.pick(_CHOICES), run.model
    intent = Intent(brings_numbers=True)
    for thing in model.facts if choice == "update" else ():
        if file.path.suffix.startswith(".marc"):
            _expect_a_whole_record(run, intent, file, thing)
        for (retyped, name), value in file.retyped.items():
            present = model.facts[thing].get(name)
            if retyped.kind != thing.kind or present != file.facts[retyped][name]:
                continue
            if thing == retyped and not model.is_trashed(model.title_of(thing)):
                intent.must(thing, name, *([value] if _is_alone(run, thing) else [value, present]))
            elif _identity(file.facts, retyped) == _identity(model.facts, thing):
                intent.values[thing, name] = {*_allowed(intent, thing, name), present, value}
    is_whole = (
        choice != "add"
        and not set(file.facts) & model.spare
        and set(file.facts) <= set(model.facts)
    )
    _bring(run, intent, file.path, choice, may_add=not is_whole)


def _allowed(intent: Intent, thing: Thing, name: str) -> set[str]:
    allowed = intent.values.get((thing, name))
    return allowed if isinstance(allowed, set) else set()


def _identity(facts: dict[Thing, dict[str, str]], thing: Thing) -> str:
    """The same for a thing and its second coming, after a restore or by "Add it again"."""
    values = facts[thing]
    return values.get("card") or values.get("barcode") or values["title"].split()[0]


def _is_alone(run: Run, thing: Thing) -> bool:
    if thing.kind == "member":
        return True
    titles = [one for one in run.model.facts if one.kind == "title"]
    return sum(run.model.book_of(one) == run.model.book_of(thing) for one in titles) == 1


def _expect_a_whole_record(run: Run, intent: Intent, file: Export, thing: Thing) -> None:
    """A MARC file may bring back what another file replaced, but nothing that she typed."""
    for exported in (one for one in file.facts if one.kind == thing.kind == "title"):
        if _identity(file.facts, exported) == run.model.book_of(thing):
            for name in (one for one in _RETYPED["title"] if not run.model.is_typed(thing, one)):
                given = {run.model.facts[thing][name], file.facts[exported][name]}
                intent.values[thing, name] = given | _allowed(intent, thing, name)


def list_of_books(run: Run) -> None:
    """Some new, and some that the library has, described anew."""
    model, rows = run.model, []
    known = [copy for copy in model.things("copy") if model.title_of(copy) in books(run)]
    picked = run.random.sample(known, min(len(known), run.pick([0, 1, 2])))
    for copy in {model.book_of(copy): copy for copy in picked}.values():
        title = model.facts[model.title_of(copy)]
        same = {"title": title["title"], "author": title["author"]}
        row = _book_row(run) | same | {"barcode": model.facts[copy]["barcode"]}
        rows.append(row | {"publisher": run.word(), "class": "813"})
    rows += [_book_row(run) for _row in range(run.pick([0, 1, 2]) if rows else 2)]
    _save_list(run, "title", rows)


def _book_row(run: Run) -> dict[str, str]:
    return {
        "title": f"{run.word()} {run.word()}",
        "author": run.pick(AUTHORS),
        "publisher": run.pick(PUBLISHERS),
        "year": run.pick(["2005", "2010"]),
        "subject": run.pick(SUBJECTS),
        "class": run.pick(["813", "813", ""]),
        "barcode": run.pick(["", f"B{run.word()}"]),
        "location": run.word(),
    }


def list_of_members(run: Run) -> None:
    """In some rows a number that the library has given out belongs to another person."""
    members, rows = run.model.things("member"), []
    for member in run.random.sample(members, min(len(members), 2)):
        known = run.model.facts[member]
        name = run.pick([known["name"], known["name"], f"{run.word()} {run.word()}"])
        rows.append({"card": known["card"], "name": name, "programme": run.word()})
    rows.append({"card": f"M{run.word()}", "name": f"{run.word()} {run.word()}", "programme": "7A"})
    _save_list(run, "member", rows)


def _save_list(run: Run, kind: str, rows: list[dict[str, str]]) -> None:
    _write(run.file("csv"), [{_HEADINGS[name]: text for name, text in row.items()} for row in rows])
    run.say("a list arrives:", *rows)
    run.lists.append(Listed(run.file("csv"), kind, rows))
    import_list(run, -1)


def import_list(run: Run, which: int | None = None) -> None:
    listed = run.pick(run.lists) if which is None else run.lists[which]
    choice, model, intent = run.pick(_CHOICES), run.model, Intent()
    for row in listed.rows if choice == "update" else ():
        for thing in model.facts:
            if listed.kind == "member":
                is_it = all(model.facts[thing].get(name) == row[name] for name in ("card", "name"))
            else:
                is_it = thing.kind != "member" and model.book_of(thing) == row["title"].split()[0]
                is_it &= model.facts[thing].get("barcode", row["barcode"]) == row["barcode"]
            for name in row.keys() & _RETYPED[thing.kind] if is_it else ():
                present = model.facts[thing][name]
                if model.is_typed(thing, name):
                    continue
                # What nothing has touched must be updated, or a list that did nothing would pass.
                is_plain = which and thing not in model.touched and _is_alone(run, thing)
                is_plain = is_plain and not model.is_trashed(thing)
                intent.must(thing, name, row[name], *([] if is_plain else [present]))
    _bring(run, intent, listed.path, choice, may_add=True)


def _bring(run: Run, intent: Intent, path: Path, choice: str, *, may_add: bool) -> None:
    model = run.model
    intent.may_add, intent.may_vanish = may_add, set(model.spare)
    for title in model.things("title"):
        if choice == "update" and not model.facts[title]["number"]:
            intent.may(title, "number")
            for copy in model.copies_of(title):
                intent.may(copy, "labelled")
    run.say("import", path.name, choice)
    done = run.attempt(intent, partial(run.product.import_file, path, choice))
    assert done
    model.operations.append(done)
    for thing in model.facts if choice == "update" else ():
        if thing not in done.added:
            model.maybe_touched[thing] = run.step
