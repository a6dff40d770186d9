"""Replacing, renaming, renumbering, undoing, backing up and restoring."""

from copy import deepcopy
from functools import partial

from tools.state_machine.facts import Thing
from tools.state_machine.hand_steps import books
from tools.state_machine.model import Intent, Model, Operation
from tools.state_machine.run import Run


def replace_text(run: Run) -> None:
    """A publisher, or a department, which must not leave its theses behind."""
    model, intent, new = run.model, Intent(), run.word()
    titles = model.things("title")
    old = run.pick([model.facts[t]["publisher"] or "Bio" for t in titles])
    for title in titles:
        if model.facts[title]["publisher"] == old:
            intent.must(title, "publisher", new)
    run.say("replace", old, new)
    action = partial(run.product.replace_text, [title.id for title in titles], old, new)
    _keep(run, run.attempt(intent, action, sure=old != "Bio"))


def rename(run: Run) -> None:
    model, intent, new = run.model, Intent(), run.word()
    old = run.pick([subject for t in books(run) if (subject := model.facts[t]["subject"])])
    for thing, values in model.facts.items():
        if values.get("subject") == old:
            intent.must(thing, "subject", new)
    run.say("rename", old, new)
    _keep(run, run.attempt(intent, partial(run.product.rename_subject, old, new)))


def renumber_all(run: Run) -> None:
    model, intent, with_labelled = run.model, Intent(), run.pick([True, False])
    titles = model.things("title")
    for title in titles:
        copies = [copy for copy in model.copies_of(title) if not model.is_trashed(copy)]
        if with_labelled or not any(model.facts[copy]["labelled"] for copy in copies):
            intent.may(title, "number")
            for copy in model.copies_of(title):
                intent.may(copy, "labelled")
    run.say("renumber all", "with the labelled" * with_labelled)
    action = partial(run.product.renumber, [t.id for t in titles], with_labelled=with_labelled)
    _keep(run, run.attempt(intent, action, sure=False))


def _keep(run: Run, done: Operation | None) -> None:
    if done:
        run.by_hand(done)
        run.model.operations.append(done)


def undo(run: Run) -> None:
    model, intent = run.model, Intent()
    operation = run.pick([*model.operations, *model.operations[-2:] * 2])
    for (thing, name), (old, new) in operation.changes.items():
        if thing in model.facts:
            _expect_back(model, operation, intent, thing, name, (old, new))
    added = [thing for thing in operation.added if thing in model.facts]
    for thing in added:
        if thing.kind != "copy" or model.title_of(thing) not in operation.added:
            _expect_gone(model, operation, intent, thing)
    members = [thing for thing in intent.may_vanish if _is_untouched(model, operation, [thing])]
    run.say("undo step", operation.step)
    if done := run.attempt(intent, partial(run.product.undo, operation.handle)):
        model.operations.remove(operation)
        model.spare.update(thing for (thing, name) in done.changes if name == "trashed")
        model.spare -= {
            thing for (thing, name) in done.changes if name != "trashed" and thing.kind == "title"
        }
        assert not set(members) & model.facts.keys(), f"{members} should have been removed"


def _expect_back(
    model: Model,
    operation: Operation,
    intent: Intent,
    thing: Thing,
    name: str,
    values: tuple[str, str],
) -> None:
    (old, new), present = values, model.facts[thing][name]
    if name == "labelled":
        intent.may(thing, name)
    elif present != new:
        return
    elif name != "number":
        # A part that comes or goes makes its whole field one thing, which stays if she edited it.
        is_exact = all(
            all(pair) for (one, _name), pair in operation.changes.items() if one == thing
        )
        is_exact = is_exact and all(
            model.facts[thing].get(part, True) for part in ("publisher", "year")
        )
        is_sure = is_exact or model.touched[thing] == operation.step
        intent.must(thing, name, old, *([] if is_sure else [new]))
    elif not any(model.used.get(copy, 0) > operation.step for copy in model.copies_of(thing)):
        intent.must(thing, name, old, *([new] if old else []))
        for copy in model.copies_of(thing):
            intent.may(copy, "labelled")


def _expect_gone(model: Model, operation: Operation, intent: Intent, thing: Thing) -> None:
    """It must stay if it differs or has a sticker, must go if untouched, and else may do either."""
    whole = [thing, *(copy for copy in model.copies_of(thing) if copy not in model.spare)]
    differs = any(
        model.facts[one] | {"labelled": None} != operation.added.get(one, {}) | {"labelled": None}
        for one in whole
    )
    if differs or any(model.used.get(one, 0) > operation.step for one in whole):
        return
    if thing.kind == "member":
        if all(values.get("borrower") != thing.id for values in model.facts.values()):
            intent.may_vanish.add(thing)
    else:
        intent.must(
            thing, "trashed", True, *([] if _is_untouched(model, operation, whole) else [False])
        )


def _is_untouched(model: Model, operation: Operation, things: list[Thing]) -> bool:
    steps = (kind.get(one, 0) for one in things for kind in (model.touched, model.maybe_touched))
    return max(steps) <= operation.step


def back_up(run: Run) -> None:
    run.say("backup")
    run.attempt(Intent(), partial(run.product.command, "backup", run.file("panggil")))
    run.backups.append((run.file("panggil"), deepcopy(run.model)))


def restore(run: Run) -> None:
    path, model = run.pick(run.backups[-2:])
    run.say("restore", path.name)
    run.product.command("restore", path)
    run.forms.clear()  # The window starts afresh.
    run.go_back_to(model)
