"""Figures that are laid out and drawn without appearing on the screen."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeVar

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QApplication, QWidget

_Figure = TypeVar("_Figure", bound=QWidget)


@contextmanager
def off_screen(figure: _Figure, width: int, height: int) -> Iterator[_Figure]:
    """Give a new figure its size, and delete it afterwards."""
    figure.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    figure.resize(width, height)
    figure.show()
    try:
        yield figure
    finally:
        figure.hide()
        figure.deleteLater()
        QApplication.sendPostedEvents(figure, QEvent.Type.DeferredDelete)


def settle(figure: QWidget) -> None:
    """Paint a few times: axes size themselves to their labels as they are painted."""
    for _ in range(3):
        figure.grab()
        QApplication.processEvents()
