"""The kind ``context``."""

from railcase.kinds.argument._gsn import Setting


class Context(Setting):
    """The scope, or the meaning of a term, within which a claim is made."""

    name = "context"


KIND = Context()
