"""How a step of the workflow declares its panels and commands, and the docks that show them."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QDockWidget, QMainWindow, QTabWidget, QWidget

from seisgui.gui.guard import guarded
from seisgui.gui.panel import Panel
from seisgui.gui.session import Session
from seisgui.gui.widgets import boxed, row


@dataclass(frozen=True)
class Command:
    """A menu entry. Panels trigger it as `session.actions[name]`.

    `menu` is "File", "Export" or "View", or else the step's own. With `item` it is also in the
    project tree's menu for that kind of item, which is made current first.
    """

    name: str
    text: str
    help: str
    run: Callable[[Session, QWidget], object]
    enabled: Callable[[Session], object] = lambda session: True
    shortcut: str = ""
    menu: str = ""
    item: Literal["", "seismic", "well", "horizon", "wavelet", "result"] = ""


@dataclass(frozen=True)
class Dock:
    """A panel's place. It is built when it is first shown. `manual` is its page under docs/."""

    name: str
    title: str
    build: Callable[[Session], Panel]
    manual: str = ""
    # A dock that has nothing to say of this project gives its room to the others.
    relevant: Callable[[Session], object] = lambda session: True


@dataclass(frozen=True)
class Step:
    """An arrangement: `main` docks in tabs, with `side` docks in tabs beside or below them."""

    name: str
    title: str
    manual: str
    settings: Callable[[Session], Panel]
    main: tuple[Dock, ...]
    side: tuple[Dock, ...] = ()
    side_place: Literal["right", "right stacked", "below"] = "right"
    side_share: float = 0.3
    commands: tuple[Command, ...] = ()


class PanelDock(QDockWidget):
    def __init__(self, dock: Dock, session: Session) -> None:
        super().__init__(dock.title)
        self.setObjectName(dock.name)
        self.dock, self._session = dock, session
        self.panel: Panel | None = None
        self.setWidget(QWidget())
        self.setMinimumSize(150, 130)
        self.visibilityChanged.connect(self._uncover)
        self._relevant = True

    def follow_project(self) -> bool:
        """Come or go as the project requires, and say whether that happened."""
        relevant = bool(self.dock.relevant(self._session))
        changed, self._relevant = relevant != self._relevant, relevant
        if changed:
            self.setVisible(relevant)
        return changed

    def _uncover(self, on_top: bool) -> None:
        # Qt keeps covered tabs "visible" off screen; hiding their panels spares them the work.
        if on_top and self.panel is None:
            placeholder, self.panel = self.widget(), self.dock.build(self._session)
            self.setWidget(self.panel)
            if placeholder is not None:
                placeholder.deleteLater()
        if self.panel is not None:
            self.panel.setVisible(on_top)


class Arrangement(QMainWindow):
    """The docks of one step."""

    def __init__(self, step: Step, session: Session, saved: QByteArray) -> None:
        super().__init__()
        self.setWindowFlags(Qt.WindowType.Widget)
        self.setDockNestingEnabled(True)
        self.setAnimated(False)
        self.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        self.setDocumentMode(True)
        self.step = step
        self.docks = {dock.name: PanelDock(dock, session) for dock in step.main + step.side}
        main, side = ([self.docks[dock.name] for dock in group] for group in (step.main, step.side))
        self.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, main[0])
        below = step.side_place == "below"
        self._orientation = Qt.Orientation.Vertical if below else Qt.Orientation.Horizontal
        self._leaders = main[:1] + side[:1]
        if side:
            self.splitDockWidget(main[0], side[0], self._orientation)
        for dock in main[1:]:
            self.tabifyDockWidget(main[0], dock)
        for above, dock in pairwise(side):
            if step.side_place == "right stacked":
                self.splitDockWidget(above, dock, Qt.Orientation.Vertical)
            else:
                self.tabifyDockWidget(side[0], dock)
        for dock in self._leaders:
            dock.raise_()
        self._sized = not saved.isEmpty() and self.restoreState(saved)
        for dock in self.docks.values():
            if dock.dock.relevant is not Dock.relevant:
                dock.show()  # it may have been saved while hidden for another project

    def follow_project(self) -> None:
        changed = [dock.follow_project() for dock in self.docks.values()]
        if any(changed) and self.step.side_place == "right stacked":
            side = [self.docks[dock.name] for dock in self.step.side]
            heights = [self.height() // len(side)] * len(side)
            self.resizeDocks(side, heights, Qt.Orientation.Vertical)

    def lock(self, locked: bool) -> None:
        """Locked docks drop their title bars, which would cost the plots a line each."""
        for dock in self.docks.values():
            old = dock.titleBarWidget()
            dock.setTitleBarWidget(boxed(row()) if locked and not dock.isFloating() else None)  # type: ignore[arg-type]
            if old is not None:
                old.deleteLater()

    def uncover(self, name: str) -> Panel | None:
        self.docks[name].show()
        self.docks[name].raise_()
        return self.docks[name].panel

    @guarded
    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not self._sized and self.step.side:
            extent = self.height() if self.step.side_place == "below" else self.width()
            share = round(extent * self.step.side_share)
            self.resizeDocks(self._leaders, [extent - share, share], self._orientation)
        self._sized = True
