"""What she does to one thing at a time: cataloguing, editing, labelling, lending, trashing."""

from functools import partial

from tools.state_machine.facts import Thing, active_holds
from tools.state_machine.model import Intent
from tools.state_machine.run import Run

AUTHORS = ("Andrea", "Andika", "Budi")
"""Few, so that their marks collide."""
DESCRIBED = ("title", "publisher", "year", "subject")
NUMBERS = ("813 A1", "813 A2", "813 A556", "813 A552", "813 B927")


def books(run: Run, *, trashed: bool = False) -> list[Thing]:
    titles = run.model.things("title", trashed=trashed)
    return [title for title in titles if not run.model.facts[title]["department_id"]]


def catalogue(run: Run) -> None:
    words = ["book", "--class", "813"]
    if run.random.random() < 0.2:
        words = ["thesis", "--level", "S", "--year", "2020", "--department", "Bio"]
    words += ["--author", run.pick(AUTHORS), "--title", f"{run.word()} {run.word()}"]
    run.say("add", *words)
    run.attempt(Intent(may_add=True), partial(run.product.command, "add", *words))


def add_copy(run: Run) -> None:
    title = run.pick(run.model.things("title"))
    run.say("add a copy to", title)
    run.by_hand(run.attempt(Intent(may_add=True), partial(run.product.add_copy, title.id)), title)


def edit_title(run: Run) -> None:
    open_form(run)
    save_form(run, -1)


def open_form(run: Run) -> None:
    title = run.pick(books(run))
    run.say("open", title)
    run.forms.append((title, run.model.facts[title], run.product.open_form(title.id)))


def save_form(run: Run, which: int = 0) -> None:
    run.pick(run.forms)
    title, opened, form = run.forms.pop(which)
    present = run.model.facts[run.pick([one for one in [title] if one in run.model.facts])]
    name, insists, intent = run.pick(DESCRIBED), run.pick([True, False]), Intent()
    value = run.value_for(title, name)
    run.say("save", title, name, value, "insisting" * insists)
    intent.must(title, name, value if insists or present[name] == opened[name] else present[name])
    if any(bool(opened[one]) != bool(present[one]) for one in DESCRIBED) or not opened[name]:
        # A part that comes or goes makes its whole field one thing to choose.
        for one in DESCRIBED if opened != present else ():
            intent.must(title, one, *{present[one], value if one == name else opened[one]})
    save = partial(run.product.save_form, form, name, value, insists=insists)
    run.by_hand(run.attempt(intent, save), title)


def renumber(run: Run) -> None:
    title, number, intent = run.pick(books(run)), run.pick(NUMBERS), Intent()
    run.say("renumber", title, number)
    intent.must(title, "number", number)
    for copy in run.model.copies_of(title):
        intent.may(copy, "labelled")
    save = partial(run.product.save_form, run.product.open_form(title.id), "number", number)
    run.by_hand(run.attempt(intent, save, sure=False), title)


def edit_copy(run: Run) -> None:
    copy, intent = run.pick(run.model.things("copy")), Intent()
    intent.must(copy, "location", place := run.word())
    run.say("move", copy, place)
    edit = partial(run.product.edit_copy, run.model.title_of(copy).id, copy.id, location=place)
    run.by_hand(run.attempt(intent, edit))


def label(run: Run) -> None:
    model, intent = run.model, Intent()
    copy = run.pick([c for c in model.things("copy") if model.facts[model.title_of(c)]["number"]])
    barcode = model.facts[copy]["barcode"]
    run.say("label", copy, barcode)
    intent.must(copy, "labelled", True)
    model.on_label[copy], model.used[copy] = model.facts[model.title_of(copy)]["number"], run.step
    run.stickers[barcode] = model.book_of(copy)
    words = ("labels", "--language", "zpl", "--size", "70x40", "--output", run.file("zpl"), barcode)
    run.by_hand(run.attempt(intent, partial(run.product.command, *words)), copy)


def enrol(run: Run) -> None:
    words = (f"M{run.word()}", run.word(), run.word())
    run.say("member add", *words)
    run.attempt(Intent(may_add=True), partial(run.product.command, "member", "add", *words))


def edit_member(run: Run) -> None:
    member, name = run.pick(run.model.things("member")), run.pick(["phone", "programme", "name"])
    intent, value = Intent(), run.value_for(member, name)
    intent.must(member, name, value)
    run.say("edit", member, name, value)
    run.by_hand(run.attempt(intent, partial(run.product.edit_member, member.id, **{name: value})))


def scan(run: Run) -> None:
    """Whatever the copy needs next: the shelf, a reader, its return; or it is lost."""
    copy, intent = run.pick(run.model.things("copy")), Intent()
    facts, named, sure = run.model.facts[copy], [copy], True
    command = run.product.command
    intent.must(copy, "status", "available", "on_hold")
    intent.must(copy, "borrower", None)
    if facts["status"] in ("available", "on_loan") and run.random.random() < 0.2:
        intent.must(copy, "status", "lost")
        action = partial(run.product.mark_lost, facts["barcode"])
    elif facts["borrower"]:
        action = partial(command, "return", facts["barcode"])
    elif facts["status"] in ("available", "on_hold"):
        named.append(reader := run.pick(run.model.things("member")))
        intent.must(copy, "status", "on_loan")
        intent.must(copy, "borrower", reader.id)
        action, sure = (
            partial(command, "lend", run.model.facts[reader]["card"], facts["barcode"]),
            False,
        )
    else:
        action = partial(command, "shelve", facts["barcode"])
    for other in set(run.model.copies_of(run.model.title_of(copy))) - {copy}:
        if run.model.facts[other]["status"] == "on_hold":
            intent.must(other, "status", "on_hold", "available")
    run.say("scan", copy, *action.args)
    run.by_hand(run.attempt(intent, action, sure=sure), *named)


def hold(run: Run) -> None:
    holds, intent = active_holds(run.product.path), Intent()
    if holds and run.random.random() < 0.5:
        hold_id = run.pick(list(holds))
        named, action = [Thing("title", holds[hold_id])], partial(run.product.cancel_hold, hold_id)
    else:
        named = [run.pick(run.model.things("title")), run.pick(run.model.things("member"))]
        action = partial(run.product.place_hold, named[1].id, named[0].id)
    for copy in run.model.copies_of(named[0]):
        if run.model.facts[copy]["status"] in ("available", "on_hold"):
            intent.must(copy, "status", "available", "on_hold")
    run.say(action.func.__name__, *named)
    run.by_hand(run.attempt(intent, action, sure=False), *named)


def undo_at_the_desk(run: Run) -> None:
    """The desk's own machine knows what it must bring back. Here it must harm nothing else."""
    intent = Intent()
    for copy in run.model.things("copy"):
        intent.may(copy, "status", "borrower")
    run.say("undo at the desk")
    run.by_hand(run.attempt(intent, run.product.undo_at_the_desk, sure=False))


def trash_or_restore(run: Run) -> None:
    kind, trashed, intent = run.pick(["title", "title", "copy"]), run.pick([True, False]), Intent()
    facts = run.model.facts
    thing = run.pick([t for t in facts if t.kind == kind and facts[t]["trashed"] != trashed])
    intent.must(thing, "trashed", trashed)
    run.say("trash" if trashed else "restore", thing)
    action = partial(run.product.set_trashed, *thing, trashed=trashed)
    run.by_hand(run.attempt(intent, action, sure=not trashed), run.model.title_of(thing))
