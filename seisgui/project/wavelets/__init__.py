"""A project's wavelets: their inputs, recipes and edits, and which of them to trust."""
