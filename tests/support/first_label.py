"""A new user's way to her first label. Run as a program: FOLDER mouse|keyboard [PICTURES].

With the mouse she has no label printer; with the keyboard alone she has one on USB.
"""

import json
import os
import sys
import traceback
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QApplication

from app.launch import main
from app.printing.transports import TRANSPORTS
from app.printing.transports.base import FileConnection, Found
from tests.support.label_decoding import read_barcodes
from tools.wander import hands, sight, stand_ins

PICTURES = sys.argv[3:]
seen = {"clicks": 0, "opened": []}


class ClickCounter(QObject):
    """A window gets each press once, however many widgets it then passes through."""

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.MouseButtonPress and watched.isWindowType():
            seen["clicks"] += 1
        return False


def click(widget, part=None):
    yield from hands.click(sight.spot_on(widget, part))
    yield from hands.let_time_pass()


def keys(*typed):
    """A name in angle brackets is a key."""
    for text in typed:
        yield from hands.press(text[1:-1]) if text.startswith("<") else hands.type_text(text)
        yield from hands.let_time_pass()


def tab_to(widget):
    for _stop in range(30):
        if widget.hasFocus():
            return
        yield from keys("<Tab>")
    raise AssertionError("Tab does not reach it")


def picture(name):
    for folder in PICTURES:
        sight.front_window().grab().save(str(Path(folder, f"{name}.png")))


def way_to_a_label(by_mouse):
    def use(button):
        if by_mouse:
            yield from click(button)
        else:
            yield from tab_to(button)
            yield from keys("<Space>")

    yield from hands.let_time_pass()
    languages = sight.front_window().languages
    yield from click(languages["ms"]) if by_mouse else keys("<Shift+Tab>", "<Right>")
    yield from keys("Pusat Sumber Rekaan")
    picture("1-welcome")
    yield from use(sight.front_window().confirm)
    window = sight.main_window()
    yield from use(window.current.steps["thesis"])
    editor = window.current.editor
    picture("2-empty")
    yield from keys("Chong Wei Jie", "<Tab>", "Pembangunan sistem e-dagang", "<Tab>")
    if by_mouse:
        level = editor.form.level
        yield from click(level)
        yield from click(level.view(), level.findData("Sarjana Muda"))
    else:
        yield from keys("Sarjana M")
    yield from keys("<Tab>", "Sains Komputer", "<Tab>", "2024")
    picture("3-typed")
    yield from click(editor.save_button) if by_mouse else keys("<Ctrl+S>")
    yield from click(window.notice.button) if by_mouse else keys("<F8>")
    picture("4-printer")
    dialog = sight.front_window()
    seen["previewed"] = read_barcodes(dialog.pictures["barcode"].image)
    yield from use(dialog.save)
    picture("5-printed")
    print(json.dumps(seen), flush=True)
    os._exit(0)


def failed(error):
    traceback.print_exception(error)
    os._exit(3)


def run(home, by_mouse):
    stand_ins.unplug()
    stand_ins.move_into(home)
    QDesktopServices.openUrl = lambda address: seen["opened"].append(address.toLocalFile())
    if not by_mouse:

        @contextmanager
        def connect(address):
            with (home / "printer.bin").open("wb") as file:
                yield FileConnection(file)

        usb = TRANSPORTS["usb"]
        usb.available, usb.connect = True, connect
        usb.find = lambda: [Found("Zebra GK420d", "usb", "0a5f:0080")]
    application, counter = QApplication([]), ClickCounter()
    application.installEventFilter(counter)
    hands.play(way_to_a_label(by_mouse), failed)
    del sys.argv[1:]
    main()


if __name__ == "__main__":
    run(Path(sys.argv[1]), sys.argv[2] == "mouse")
