"""The kind ``assumption``."""

from railcase.kinds.argument._gsn import Setting


class Assumption(Setting):
    """A statement that the argument takes as true without support."""

    name = "assumption"


KIND = Assumption()
