"""The kind ``thr``."""

from railcase.kinds._by_method import ByMethod


class Thr(ByMethod):
    """Derives a tolerable hazard rate. Its method decides which other fields it takes."""

    name = "thr"
    package = "railcase.kinds.risk._thr"


KIND = Thr()
