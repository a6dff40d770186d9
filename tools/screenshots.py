"""Make the guide's pictures, in each language, and the README's, from the invented sample library.

Usage: python -m tools.screenshots [LANGUAGE…]        It needs no display.
"""

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import date
from pathlib import Path

import shiboken6
from PIL import Image, ImageQt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QWidget

from app.common.i18n import LANGUAGES
from app.common.paths import bundled, data_folder, default_library, resource
from app.models.library import Library
from app.sample.library import fill_with_sample
from app.ui import sound, theme
from app.ui.language import use_language
from app.ui.main_window import MainWindow
from app.ui.workspace import Workspace
from tools import scenes

TODAY = date(2026, 9, 15)
GUIDE_SIZE, README_SIZE = (1140, 730), (1366, 740)


def save(widget: QWidget, path: Path) -> None:
    scenes.settle()
    for caption in widget.findChildren(QLabel):
        if str(data_folder()) in caption.text():
            caption.setText(caption.text().replace(str(data_folder()), "…"))
    QTest.qWait(50)
    picture = ImageQt.fromqpixmap(widget.grab()).convert("RGB")
    # An edge, so that the picture stands apart from a white page.
    framed = Image.new("RGB", (picture.width + 2, picture.height + 2), theme.colour("edge").name())
    framed.paste(picture, (1, 1))
    path.parent.mkdir(exist_ok=True)
    few = framed.quantize(96, Image.Quantize.MAXCOVERAGE, kmeans=1, dither=Image.Dither.NONE)
    few.save(path, optimize=True)


@contextmanager
def sample_window(language: str, size: tuple[int, int]) -> Iterator[MainWindow]:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        os.environ["PANGGIL_HOME"] = str(Path(home).resolve())
        theme.set_appearance("light")
        theme.apply_theme(QApplication.instance())
        use_language(language)
        with closing(Library.open(default_library(), create=True)) as library:
            fill_with_sample(library, language, TODAY)
            window = MainWindow(Workspace(library, today=lambda: TODAY))
            window.showNormal()
            window.resize(*size)
            QTest.qWaitForWindowActive(window)
            yield window
            scenes.settle()
            shiboken6.delete(window)


def main(languages: list[str]) -> None:
    application = QApplication(["panggil", "-platform", "offscreen"])
    application.setCursorFlashTime(0)
    sound.play = lambda tone: None
    # Qt would print an error in a slot and go on, leaving a wrong picture.
    sys.excepthook = lambda *error: (sys.__excepthook__(*error), os._exit(1))
    for language in languages:
        with sample_window(language, GUIDE_SIZE) as window:
            for name, widget in scenes.of_the_guide(window):
                save(widget, resource("manual", language, "pictures", f"{name}.png"))
    if "en" in languages:
        with sample_window("en", README_SIZE) as window:
            scenes.describe_thesis(window)
            save(window, bundled("docs", "screenshot.png"))


if __name__ == "__main__":
    main(sys.argv[1:] or list(LANGUAGES))
