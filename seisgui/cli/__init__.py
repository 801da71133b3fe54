"""Thin commands over `seisgui.project`."""
