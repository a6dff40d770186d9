"""A dialog with one of each fault that the careless user looks for. Run as a program: FOLDER."""

import json
import os
import sqlite3
import sys
from contextlib import closing
from pathlib import Path

from PySide6.QtCore import QDate
from PySide6.QtWidgets import (
    QComboBox,
    QDateEdit,
    QDialog,
    QLineEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from tools.wander import sight
from tools.wander.steps import Step
from tools.wander.visit import Visits, new_user

STEPS = [
    Step("fill", "box “Note”", "Banamaq"),
    Step("click", "button “Discard”"),
    Step("click", "button “Fail”"),
    Step("fill", "box “Note”", "Ketupaq"),
    Step("click", "button “Wipe”"),
    Step("double-click", "button “Write”"),
    Step("fill", "box “Day”", "25/11/2026"),
    Step("click", "button “Choose”"),
    Step("type", text="Pelitaq"),
    Step("click", "button “Hide”"),
    Step("type", text="Sinaraq"),
    Step("click", "button “Spoil”"),
    Step("click", "button “Crash”"),
]


def faulty_dialog(library):
    def run(statement):
        with closing(sqlite3.connect(library)) as connection, connection:
            connection.execute(statement)

    dialog = QDialog(sight.main_window(), windowTitle="Faults", modal=True)
    shut = QWidget(dialog)
    note, unseen, choice = QLineEdit(accessibleName="Note"), QLineEdit(shut), QComboBox()
    choice.addItems(["Tesis", "Prosiding"])
    day = QDateEdit(accessibleName="Day", displayFormat="dd/MM/yyyy")
    day.setMaximumDate(QDate(2020, 1, 1))
    day.day = day.date().toPython
    shut.hide()
    layout = QVBoxLayout(dialog)
    for widget in (note, choice, day):
        layout.addWidget(widget)
    logged = "INSERT INTO log (at, action, detail) VALUES ('2026-01-01 00:00:00', 'note', '{}')"
    for text, action in {
        "Discard": note.clear,
        "Wipe": note.clear,
        "Fail": lambda: 1 / 0,
        "Write": lambda: run(logged),
        "Choose": choice.setFocus,
        "Hide": unseen.setFocus,
        "Spoil": lambda: run("UPDATE copies SET status = 'on_loan'"),
        "Crash": lambda: os._exit(9),
    }.items():
        button = QPushButton(text, autoDefault=False)
        button.clicked.connect(lambda _checked=False, action=action: action())
        layout.addWidget(button)
    dialog.show()
    return dialog


def meet_the_faults(stored, tell):
    from app.ui.widgets import click_guard, focus_keeper

    click_guard.ClickGuard._take_press = lambda *given: None
    focus_keeper._rescue_focus = focus_keeper._is_put_away = lambda *given: None
    user, dialog = new_user(stored, tell), faulty_dialog(stored.library)
    yield from user.take(Step("wait"))
    for step in STEPS:
        yield from user.take(step)
        if sight.front() is not dialog:
            yield from user.take(Step("press", text="Escape"))


if __name__ == "__main__":
    outcome = Visits(Path(sys.argv[1])).visit(meet_the_faults)
    found = {}
    for count, fault in outcome.faults.values():
        found.setdefault(fault.check, str(outcome.steps[count - 1]))
    print(json.dumps(found))
