"""The kind ``sil-combination``."""

from railcase.kinds._by_method import ByMethod


class SilCombination(ByMethod):
    """Whether an architecture supports a SIL. Its method names the set of rules."""

    name = "sil-combination"
    package = "railcase.kinds.risk._combination"


KIND = SilCombination()
