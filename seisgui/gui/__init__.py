"""The window. Only this package imports Qt."""

import os

# pyqtgraph takes the first Qt binding it finds unless one is named.
os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"
