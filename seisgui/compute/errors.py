"""The one error that users are meant to read."""


class InputError(ValueError):
    """A file, setting or array cannot be used.

    The message is shown as it is, with no traceback, so it names the thing, the cause and the
    remedy in a geophysicist's words.
    """
