"""The kind ``safety-trend``."""

from railcase.kinds._by_method import ByMethod


class SafetyTrend(ByMethod):
    """Whether two equally long accident records differ. Its method names the test."""

    name = "safety-trend"
    package = "railcase.kinds.risk._trend"


KIND = SafetyTrend()
