"""The kind ``societal-risk``."""

from railcase.kinds._by_method import ByMethod


class SocietalRisk(ByMethod):
    """The risk to a group, and its F-N curve. Its method decides where the curve comes from."""

    name = "societal-risk"
    package = "railcase.kinds.risk._societal"


KIND = SocietalRisk()
