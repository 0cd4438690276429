"""The kind ``demonstration``."""

from railcase.kinds._by_method import ByMethod


class Demonstration(ByMethod):
    """A statistical test of reliability. Its method decides which other fields it takes."""

    name = "demonstration"
    package = "railcase.kinds.ram._methods"


KIND = Demonstration()
