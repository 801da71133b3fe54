"""A bench result's charts as one picture, drawn off screen."""

import math
from pathlib import Path

from PySide6.QtCore import QEvent, Qt

from seisgui.compute.bench.results import BenchResult
from seisgui.gui.app import application
from seisgui.gui.plots.chart import ChartFigure
from seisgui.gui.plots.pictures import save_picture

CHART_WIDTH, CHART_HEIGHT = 480, 330


def save_charts(result: BenchResult, path: Path) -> None:
    app, columns = application(), math.ceil(math.sqrt(len(result.charts)))
    figure = ChartFigure(result.title, columns)
    figure.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    figure.resize(CHART_WIDTH * columns, CHART_HEIGHT * math.ceil(len(result.charts) / columns))
    figure.show()
    try:
        figure.show_charts(result.charts)
        for _ in range(3):  # axes size themselves to their labels as they are painted
            figure.grab()
            app.processEvents()
        save_picture(figure, path)
    finally:
        figure.hide()
        figure.deleteLater()
        app.sendPostedEvents(figure, QEvent.Type.DeferredDelete)
