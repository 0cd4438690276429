"""The kind ``justification``."""

from railcase.kinds.argument._gsn import Setting


class Justification(Setting):
    """The reason why a claim or strategy is adequate."""

    name = "justification"


KIND = Justification()
