"""The PDF report: `seisgui.project.report` says what is in it, and this package draws it."""
