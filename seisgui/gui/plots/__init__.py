"""Plot widgets that panels share."""
