"""One module a format: files in, plain data out, and back."""
