"""The kind ``life-data``."""

from railcase.kinds._by_method import ByMethod


class LifeData(ByMethod):
    """A rate or a life from records. Its method decides which other fields it takes."""

    name = "life-data"
    package = "railcase.kinds.ram._life"


KIND = LifeData()
